; A formula for what the program postage charges, proved for every parcel up to 30 kilos.
(set-logic LIA)
(set-feature :oracles true)
(declare-oracle-fun postage (Int) Int postage)
(synth-fun price ((kilos Int)) Int
  ((I Int) (B Bool))
  ((I Int (kilos 1 2 5 (+ I I) (ite B I I)))
   (B Bool ((<= I I)))))
(declare-var kilos Int)
(assume (<= 0 kilos 30))
(constraint (= (price kilos) (postage kilos)))
(check-synth)
