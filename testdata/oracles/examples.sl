; The same formula from examples alone, which the solver asks for as it needs them.
(set-logic LIA)
(set-feature :oracles true)
(synth-fun price ((kilos Int)) Int
  ((I Int) (B Bool))
  ((I Int (kilos 1 2 5 (+ I I) (ite B I I)))
   (B Bool ((<= I I)))))
(oracle-constraint-io price postage)
(check-synth)
