; Multiply by 119 in the fewest cycles, on a machine where a multiplication
; takes 6, and an addition, a subtraction or a shift takes 1.
(set-logic BV)
(set-feature :weights true)
(declare-weight cycles)
(synth-fun times119 ((x (_ BitVec 16))) (_ BitVec 16)
  ((Word (_ BitVec 16)) (Shift (_ BitVec 16)))
  ((Word (_ BitVec 16)
     (x
      (! (bvmul Word #x0077) :cycles 6)
      (! (bvadd Word Word) :cycles 1)
      (! (bvsub Word Word) :cycles 1)
      (! (bvshl Word Shift) :cycles 1)))
   (Shift (_ BitVec 16) (#x0001 #x0002 #x0003 #x0004 #x0005 #x0006 #x0007))))
(declare-var x (_ BitVec 16))
(constraint (= (times119 x) (bvmul x #x0077)))
(optimize-synth ((! (_ cycles times119) :min)))
