; Twice the argument, less one.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x 1 (+ N N) (- N N)))))
(declare-var x Int)
(constraint (= (+ (f x) 1) (* 2 x)))
(check-synth)
