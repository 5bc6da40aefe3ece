; Written by sygus2smt. A model is an answer to the synthesis problem in which each body takes
; at most 5 rule applications, and unsat means only that there is none so small.
; Give the solver's whole output to `sygus2smt decode`.
(set-option :produce-models true)
(set-logic ALL)

; The rules for next.
;   next_x_803121                N -> x
;   next_1_564510                N -> 1
;   next_add_829465              N -> (+ x 3)
(declare-datatypes ((next_N_ 0)) (((next_N_none_) (next_x_803121) (next_1_564510) (next_add_829465))))

; The table for next: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const next_root_ next_N_)
; The choices spell a term, and nothing else is used.
(assert (not (= next_root_ next_N_none_)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(assert (<= 1 5))
; The term's value.
(define-fun next_ ((x Int)) Int
  (ite (= next_root_ next_x_803121) x (ite (= next_root_ next_1_564510) 1 (+ x 3))))

; The rules for hop.
;   hop_x_803121                 N -> x
;   hop_next_451190              N -> (next N)
(declare-datatypes ((hop_Operator_ 0)) (((hop_Operator_none_) (hop_next_451190))))
(declare-datatypes ((hop_N_ 0))
  (((hop_N_none_) (hop_x_803121) (hop_N_at_1) (hop_N_at_2) (hop_N_at_3) (hop_N_at_4))))

; The table for hop: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const hop_node_1 hop_Operator_)
(declare-const hop_node_1_N_1 hop_N_)
(declare-const hop_node_2 hop_Operator_)
(declare-const hop_node_2_N_1 hop_N_)
(declare-const hop_node_3 hop_Operator_)
(declare-const hop_node_3_N_1 hop_N_)
(declare-const hop_node_4 hop_Operator_)
(declare-const hop_node_4_N_1 hop_N_)
(declare-const hop_root_ hop_N_)
; The choices spell a term, and nothing else is used.
(assert
  (not
    (or
      (= hop_node_1_N_1 hop_N_at_1)
      (= hop_node_1_N_1 hop_N_at_2)
      (= hop_node_1_N_1 hop_N_at_3)
      (= hop_node_1_N_1 hop_N_at_4))))
(assert (not (or (= hop_node_2_N_1 hop_N_at_2) (= hop_node_2_N_1 hop_N_at_3) (= hop_node_2_N_1 hop_N_at_4))))
(assert (not (or (= hop_node_3_N_1 hop_N_at_3) (= hop_node_3_N_1 hop_N_at_4))))
(assert (not (= hop_node_4_N_1 hop_N_at_4)))
(assert (not (or (= hop_root_ hop_N_at_1) (= hop_root_ hop_N_at_2) (= hop_root_ hop_N_at_3))))
(assert
  (=
    (not (= hop_node_1 hop_Operator_none_))
    (or (= hop_node_2_N_1 hop_N_at_1) (= hop_node_3_N_1 hop_N_at_1) (= hop_node_4_N_1 hop_N_at_1))))
(assert (= (not (= hop_node_1_N_1 hop_N_none_)) (= hop_node_1 hop_next_451190)))
(assert
  (= (not (= hop_node_2 hop_Operator_none_)) (or (= hop_node_3_N_1 hop_N_at_2) (= hop_node_4_N_1 hop_N_at_2))))
(assert (= (not (= hop_node_2_N_1 hop_N_none_)) (= hop_node_2 hop_next_451190)))
(assert (= (not (= hop_node_3 hop_Operator_none_)) (= hop_node_4_N_1 hop_N_at_3)))
(assert (= (not (= hop_node_3_N_1 hop_N_none_)) (= hop_node_3 hop_next_451190)))
(assert (= (not (= hop_node_4 hop_Operator_none_)) (= hop_root_ hop_N_at_4)))
(assert (= (not (= hop_node_4_N_1 hop_N_none_)) (= hop_node_4 hop_next_451190)))
(assert (not (= hop_root_ hop_N_none_)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> (= hop_node_2 hop_Operator_none_) (= hop_node_1 hop_Operator_none_)))
(assert
  (and
    (=> (= hop_node_3 hop_Operator_none_) (= hop_node_2 hop_Operator_none_))
    (=> (= hop_node_2_N_1 hop_N_at_1) (or (= hop_node_3_N_1 hop_N_at_1) (= hop_node_3_N_1 hop_N_at_2)))))
(assert
  (let ((t!1 (or (= hop_node_4_N_1 hop_N_at_2) (= hop_node_4_N_1 hop_N_at_3))))
    (and
      (=> (= hop_node_4 hop_Operator_none_) (= hop_node_3 hop_Operator_none_))
      (=>
        (or (= hop_node_3_N_1 hop_N_at_1) (= hop_node_3_N_1 hop_N_at_2))
        (or (= hop_node_4_N_1 hop_N_at_1) t!1))
      (=> (= hop_node_3_N_1 hop_N_at_2) t!1))))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(define-fun hop_node_2_N_1_size_as_N_ () Int (ite (= hop_node_2_N_1 hop_x_803121) 1 2))
(define-fun hop_node_2_size_as_N_ () Int (+ hop_node_2_N_1_size_as_N_ 1))
(define-fun hop_node_3_N_1_size_as_N_ () Int
  (ite (= hop_node_3_N_1 hop_x_803121) 1 (ite (= hop_node_3_N_1 hop_N_at_1) 2 hop_node_2_size_as_N_)))
(define-fun hop_node_3_size_as_N_ () Int (+ hop_node_3_N_1_size_as_N_ 1))
(define-fun hop_node_4_N_1_size_as_N_ () Int
  (ite (= hop_node_4_N_1 hop_x_803121) 1
  (ite (= hop_node_4_N_1 hop_N_at_1) 2
  (ite (= hop_node_4_N_1 hop_N_at_2) hop_node_2_size_as_N_ hop_node_3_size_as_N_))))
(define-fun hop_node_4_size_as_N_ () Int (+ hop_node_4_N_1_size_as_N_ 1))
(define-fun hop_root_size_as_N_ () Int (ite (= hop_root_ hop_x_803121) 1 hop_node_4_size_as_N_))
(assert (<= hop_root_size_as_N_ 5))
; The term's value.
(define-fun hop_ ((x Int)) Int
  (let ((hop_node_1_N_ (next_ x)))
  (let ((hop_node_2_N_1_value_ (ite (= hop_node_2_N_1 hop_x_803121) x hop_node_1_N_)))
  (let ((hop_node_2_N_ (next_ hop_node_2_N_1_value_)))
  (let ((hop_node_3_N_1_value_
          (ite (= hop_node_3_N_1 hop_x_803121) x
          (ite (= hop_node_3_N_1 hop_N_at_1) hop_node_1_N_ hop_node_2_N_))))
  (let ((hop_node_3_N_ (next_ hop_node_3_N_1_value_)))
  (let ((hop_node_4_N_1_value_
          (ite (= hop_node_4_N_1 hop_x_803121) x
          (ite (= hop_node_4_N_1 hop_N_at_1) hop_node_1_N_
          (ite (= hop_node_4_N_1 hop_N_at_2) hop_node_2_N_ hop_node_3_N_)))))
  (let ((hop_node_4_N_ (next_ hop_node_4_N_1_value_))) (ite (= hop_root_ hop_x_803121) x hop_node_4_N_)))))))))

; The specification.
(assert (forall ((x Int)) (= (hop_ x) (+ x 6))))

; The query. Unless it is sat, the solver will say that it has no values.
(check-sat)
(echo "(sygus2smt :format 1 :size 5 :operands (() (1 1 1 1)))")
(get-value
  (next_root_ hop_root_ hop_node_1 hop_node_1_N_1 hop_node_2 hop_node_2_N_1 hop_node_3 hop_node_3_N_1
    hop_node_4 hop_node_4_N_1))
