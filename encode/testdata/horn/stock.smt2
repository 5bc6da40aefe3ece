; Horn clauses written by sygus2smt. `sygus2smt decode` reads a solver's reply.
(set-logic HORN)

(declare-fun p1_shopping_ (Int Int) Bool)
(declare-fun p2_at_till_ (Int) Bool)
(declare-fun p3_closed_ () Bool)
(declare-fun violation_ () Bool)

(assert
  (forall ((s Int) (a Int))
    (=> (and (<= 0 s) (= a 0))
        (p1_shopping_ s a))))
(assert
  (forall ((s Int) (b Int) (a_2 Int) (a_3 Int))
    (=> (and (p1_shopping_ s b)
             (and (< 0 s) (= a_2 (- s 1)) (= a_3 (+ b 1))))
        (p1_shopping_ a_2 a_3))))
(assert
  (forall ((s Int) (b Int))
    (=> (and (p1_shopping_ s b))
        (p2_at_till_ b))))
(assert
  (forall ((s Int) (b Int))
    (=> (and (p1_shopping_ s b)
             (not (<= 0 s)))
        violation_)))
(assert
  (forall ((b Int))
    (=> (and p3_closed_
             (not (<= 0 b)))
        violation_)))
(assert
  (forall ((b Int))
    (=> (and (p2_at_till_ b)
             (not (<= 0 b)))
        violation_)))
(assert
  (forall ((unused_ Bool))
    (=> (and violation_)
        false)))

(check-sat)
(get-model)
(exit)
