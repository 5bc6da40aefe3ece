; Every small term passes any test but one, which only a solver finds.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 0 1 (+ I I)))))
(declare-var x Int)
(declare-var y Int)
(constraint (=> (and (= (+ (* 7 x) (* 3 y)) 90001) (= (- x y) 1003)) (= (f x) (+ x x 1))))
(check-synth)
