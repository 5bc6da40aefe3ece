; The grammar has two terms, and neither will do.
(set-logic LIA)
(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1))))
(constraint (= (f 3) 7))
(check-synth)
