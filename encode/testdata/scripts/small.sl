; The least answer takes seven rules.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x (+ N N)))))
(declare-var x Int)
(constraint (= (f x) (* 4 x)))
(check-synth)
