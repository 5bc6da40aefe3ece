; Bring a number into the range from 0 to 100. With no grammar, any linear term will do.
(set-logic LIA)
(synth-fun clamp ((x Int)) Int)
(declare-var x Int)
(constraint (<= 0 (clamp x) 100))
(constraint (=> (<= 0 x 100) (= (clamp x) x)))
(constraint (=> (< x 0) (= (clamp x) 0)))
(constraint (=> (> x 100) (= (clamp x) 100)))
(check-synth)
