; The tightest bounds on a sensor's reading, the upper one first.
(set-logic LRA)
(synth-fun high () Real)
(synth-fun low () Real)
(declare-var volts Real)
(define-fun reading ((v Real)) Real (- (/ v 3.0) 1.0))
(constraint (=> (<= 0.5 volts 5.0) (<= low (reading volts) high)))
(optimize-synth ((! high :min) (! low :max)) :lexico)
