; One grammar calls another function, and a universal variable is a function.
(set-logic ALL)
(set-feature :fwd-decls true)
(synth-fun next ((x Int)) Int ((N Int)) ((N Int (x 1 (+ x 3)))))
(synth-fun hop ((x Int)) Int ((N Int)) ((N Int (x (next N)))))
(declare-var g (-> Int Int))
(declare-var x Int)
(constraint (= (hop (g x)) (+ (g x) 6)))
(check-synth)
