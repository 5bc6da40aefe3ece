; A loop counts from 0 to 10.
(set-logic LIA)
(synth-fun inv ((i Int)) Bool)
(define-fun pre ((i Int)) Bool (= i 0))
(define-fun step ((i Int) (j Int)) Bool (and (< i 10) (= j (+ i 1))))
(define-fun post ((i Int)) Bool (<= i 10))
(inv-constraint inv pre step post)
(check-synth)
