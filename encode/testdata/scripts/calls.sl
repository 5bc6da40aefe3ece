; One grammar calls another function.
(set-logic ALL)
(set-feature :fwd-decls true)
(synth-fun next ((x Int)) Int ((N Int)) ((N Int (x 1 (+ x 3)))))
(synth-fun hop ((x Int)) Int ((N Int)) ((N Int (x (next N)))))
(declare-var x Int)
(constraint (= (hop x) (+ x 6)))
(check-synth)
