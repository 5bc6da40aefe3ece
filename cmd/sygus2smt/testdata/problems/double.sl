; The only answer of size 3 is (+ x x), and only a solver can prove it.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I)))))
(declare-var x Int)
(constraint (= (f x) (* 2 x)))
(check-synth)
