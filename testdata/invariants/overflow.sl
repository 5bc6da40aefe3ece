; A till takes 3 coins for each ticket, and starts with 7. It is not meant to hold more than 15.
(set-logic LIA)
(synth-fun inv ((sold Int) (coins Int)) Bool)
(define-fun start ((sold Int) (coins Int)) Bool (and (= sold 0) (= coins 7)))
(define-fun step ((sold Int) (coins Int) (sold! Int) (coins! Int)) Bool
  (and (= sold! (+ sold 1)) (= coins! (+ coins 3))))
(define-fun safe ((sold Int) (coins Int)) Bool (<= coins 15))
(inv-constraint inv start step safe)
(check-synth)
