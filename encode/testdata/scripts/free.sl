; No grammar is given.
(set-logic BV)
(synth-fun f ((a Bool) (b Bool)) Bool)
(declare-var a Bool)
(declare-var b Bool)
(constraint (= (f a b) (not (=> a b))))
(check-synth)
