; Any term that is larger than its argument. There are many.
(set-logic LIA)
(synth-fun above ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I)))))
(declare-var x Int)
(constraint (> (above x) x))
(check-synth)
