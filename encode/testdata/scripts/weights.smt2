; Written by sygus2smt. A model is an answer to the synthesis problem in which each body takes
; at most 5 rule applications, and unsat means only that there is none so small.
; Give the solver's whole output to `sygus2smt decode`.
; Note: the solver reports the objectives' values, and does not optimize them.
(set-option :produce-models true)
(set-logic ALL)

; The rules for f.
;   f_unit_782642                N -> V
;   f_mul_347988                 N -> (* 2 N)
;   f_add_713595                 N -> (+ N N)
;   f_x_803121                   V -> x
(declare-datatypes ((f_Operator 0)) (((f_Operator_none) (f_unit_782642) (f_mul_347988) (f_add_713595))))
(declare-datatypes ((f_Int 0))
  (((f_Int_none) (f_x_803121) (f_Int_at_1) (f_Int_at_2) (f_Int_at_3) (f_Int_at_4))))

; The table for f: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_node_1 f_Operator)
(declare-const f_node_1_Int_1 f_Int)
(declare-const f_node_2 f_Operator)
(declare-const f_node_2_Int_1 f_Int)
(declare-const f_node_2_Int_2 f_Int)
(declare-const f_node_3 f_Operator)
(declare-const f_node_3_Int_1 f_Int)
(declare-const f_node_3_Int_2 f_Int)
(declare-const f_node_4 f_Operator)
(declare-const f_node_4_Int_1 f_Int)
(declare-const f_node_4_Int_2 f_Int)
(declare-const f_root f_Int)
; The choices spell a term, and nothing else is used.
(assert
  (not
    (or
      (= f_node_1_Int_1 f_Int_at_1)
      (= f_node_1_Int_1 f_Int_at_2)
      (= f_node_1_Int_1 f_Int_at_3)
      (= f_node_1_Int_1 f_Int_at_4))))
(assert (not (or (= f_node_2_Int_1 f_Int_at_2) (= f_node_2_Int_1 f_Int_at_3) (= f_node_2_Int_1 f_Int_at_4))))
(assert
  (not
    (or
      (= f_node_2_Int_2 f_x_803121)
      (= f_node_2_Int_2 f_Int_at_2)
      (= f_node_2_Int_2 f_Int_at_3)
      (= f_node_2_Int_2 f_Int_at_4))))
(assert (not (or (= f_node_3_Int_1 f_Int_at_3) (= f_node_3_Int_1 f_Int_at_4))))
(assert (not (or (= f_node_3_Int_2 f_x_803121) (= f_node_3_Int_2 f_Int_at_3) (= f_node_3_Int_2 f_Int_at_4))))
(assert (not (= f_node_4_Int_1 f_Int_at_4)))
(assert (not (or (= f_node_4_Int_2 f_x_803121) (= f_node_4_Int_2 f_Int_at_4))))
(assert (not (or (= f_root f_x_803121) (= f_root f_Int_at_1) (= f_root f_Int_at_2) (= f_root f_Int_at_3))))
(assert (not (or (= f_node_1 f_mul_347988) (= f_node_1 f_add_713595))))
(assert
  (=
    (not (= f_node_1 f_Operator_none))
    (or
      (= f_node_2_Int_1 f_Int_at_1)
      (= f_node_2_Int_2 f_Int_at_1)
      (= f_node_3_Int_1 f_Int_at_1)
      (= f_node_3_Int_2 f_Int_at_1)
      (= f_node_4_Int_1 f_Int_at_1)
      (= f_node_4_Int_2 f_Int_at_1))))
(assert (= (not (= f_node_1_Int_1 f_Int_none)) (= f_node_1 f_unit_782642)))
(assert
  (=
    (not (= f_node_2 f_Operator_none))
    (or
      (= f_node_3_Int_1 f_Int_at_2)
      (= f_node_3_Int_2 f_Int_at_2)
      (= f_node_4_Int_1 f_Int_at_2)
      (= f_node_4_Int_2 f_Int_at_2))))
(assert
  (=
    (not (= f_node_2_Int_1 f_Int_none))
    (or (= f_node_2 f_unit_782642) (= f_node_2 f_mul_347988) (= f_node_2 f_add_713595))))
(assert (= (not (= f_node_2_Int_2 f_Int_none)) (= f_node_2 f_add_713595)))
(assert
  (= (not (= f_node_3 f_Operator_none)) (or (= f_node_4_Int_1 f_Int_at_3) (= f_node_4_Int_2 f_Int_at_3))))
(assert
  (=
    (not (= f_node_3_Int_1 f_Int_none))
    (or (= f_node_3 f_unit_782642) (= f_node_3 f_mul_347988) (= f_node_3 f_add_713595))))
(assert (= (not (= f_node_3_Int_2 f_Int_none)) (= f_node_3 f_add_713595)))
(assert (= (not (= f_node_4 f_Operator_none)) (= f_root f_Int_at_4)))
(assert
  (=
    (not (= f_node_4_Int_1 f_Int_none))
    (or (= f_node_4 f_unit_782642) (= f_node_4 f_mul_347988) (= f_node_4 f_add_713595))))
(assert (= (not (= f_node_4_Int_2 f_Int_none)) (= f_node_4 f_add_713595)))
(assert (not (= f_root f_Int_none)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> (= f_node_2 f_Operator_none) (= f_node_1 f_Operator_none)))
(assert
  (=> (= f_node_3 f_add_713595) (not (and (= f_node_3_Int_1 f_Int_at_2) (= f_node_3_Int_2 f_Int_at_1)))))
(assert
  (let ((t!1 (or (= f_node_2_Int_1 f_Int_at_1) (= f_node_2_Int_2 f_Int_at_1)))
        (t!2 (or (= f_node_3_Int_1 f_Int_at_2) (= f_node_3_Int_2 f_Int_at_2))))
  (let ((t!3 (or (= f_node_3_Int_1 f_Int_at_1) (= f_node_3_Int_2 f_Int_at_1) t!2)))
    (and
      (=> (= f_node_3 f_Operator_none) (= f_node_2 f_Operator_none))
      (=> t!1 t!3)
      (=>
        (and (not t!2) (=> t!3 t!1))
        (not
          (or
            (and (= f_node_2 f_mul_347988) (= f_node_3 f_unit_782642))
            (and (= f_node_2 f_add_713595) (or (= f_node_3 f_unit_782642) (= f_node_3 f_mul_347988))))))))))
(assert
  (=>
    (= f_node_4 f_add_713595)
    (not
      (or
        (and (= f_node_4_Int_1 f_Int_at_2) (= f_node_4_Int_2 f_Int_at_1))
        (and (= f_node_4_Int_1 f_Int_at_3) (or (= f_node_4_Int_2 f_Int_at_1) (= f_node_4_Int_2 f_Int_at_2)))))))
(assert
  (let ((t!1 (or (= f_node_3_Int_1 f_Int_at_2) (= f_node_3_Int_2 f_Int_at_2)))
        (t!2 (or (= f_node_4_Int_1 f_Int_at_3) (= f_node_4_Int_2 f_Int_at_3))))
  (let ((t!3 (or (= f_node_3_Int_1 f_Int_at_1) (= f_node_3_Int_2 f_Int_at_1) t!1))
        (t!4 (or (= f_node_4_Int_1 f_Int_at_2) (= f_node_4_Int_2 f_Int_at_2) t!2)))
  (let ((t!5 (or (= f_node_4_Int_1 f_Int_at_1) (= f_node_4_Int_2 f_Int_at_1) t!4)))
    (and
      (=> (= f_node_4 f_Operator_none) (= f_node_3 f_Operator_none))
      (=> t!3 t!5)
      (=> t!1 t!4)
      (=>
        (and (not t!2) (=> t!5 t!3) (=> t!4 t!1))
        (not
          (or
            (and (= f_node_3 f_mul_347988) (= f_node_4 f_unit_782642))
            (and (= f_node_3 f_add_713595) (or (= f_node_4 f_unit_782642) (= f_node_4 f_mul_347988)))))))))))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(define-fun f_node_4_Int_1_size_as_V () Int (ite (= f_node_4_Int_1 f_x_803121) 1 6))
(define-fun f_node_2_Int_1_size_as_V () Int (ite (= f_node_2_Int_1 f_x_803121) 1 6))
(define-fun f_node_2_Int_1_size_as_N () Int (ite (= f_node_2_Int_1 f_x_803121) 6 2))
(define-fun f_node_2_size_as_N () Int
  (ite (= f_node_2 f_unit_782642) (+ f_node_2_Int_1_size_as_V 1)
  (ite (= f_node_2 f_mul_347988) (+ f_node_2_Int_1_size_as_N 1) (+ f_node_2_Int_1_size_as_N 3))))
(define-fun f_node_3_Int_1_size_as_V () Int (ite (= f_node_3_Int_1 f_x_803121) 1 6))
(define-fun f_node_3_Int_1_size_as_N () Int
  (ite (= f_node_3_Int_1 f_x_803121) 6 (ite (= f_node_3_Int_1 f_Int_at_1) 2 f_node_2_size_as_N)))
(define-fun f_node_3_Int_2_size_as_N () Int (ite (= f_node_3_Int_2 f_Int_at_1) 2 f_node_2_size_as_N))
(define-fun f_node_3_size_as_N () Int
  (ite (= f_node_3 f_unit_782642) (+ f_node_3_Int_1_size_as_V 1)
  (ite (= f_node_3 f_mul_347988) (+ f_node_3_Int_1_size_as_N 1)
    (+ f_node_3_Int_1_size_as_N f_node_3_Int_2_size_as_N 1))))
(define-fun f_node_4_Int_1_size_as_N () Int
  (ite (= f_node_4_Int_1 f_x_803121) 6
  (ite (= f_node_4_Int_1 f_Int_at_1) 2
  (ite (= f_node_4_Int_1 f_Int_at_2) f_node_2_size_as_N f_node_3_size_as_N))))
(define-fun f_node_4_Int_2_size_as_N () Int
  (ite (= f_node_4_Int_2 f_Int_at_1) 2
  (ite (= f_node_4_Int_2 f_Int_at_2) f_node_2_size_as_N f_node_3_size_as_N)))
(define-fun f_node_4_size_as_N () Int
  (ite (= f_node_4 f_unit_782642) (+ f_node_4_Int_1_size_as_V 1)
  (ite (= f_node_4 f_mul_347988) (+ f_node_4_Int_1_size_as_N 1)
    (+ f_node_4_Int_1_size_as_N f_node_4_Int_2_size_as_N 1))))
(assert (<= f_node_4_size_as_N 5))
; The term's value.
(define-fun f ((x Int)) Int
  (let ((f_node_2_Int (ite (= f_node_2 f_unit_782642) x (ite (= f_node_2 f_mul_347988) (* 2 x) (+ x x)))))
  (let ((f_node_3_Int_1_value
          (ite (or (= f_node_3_Int_1 f_x_803121) (= f_node_3_Int_1 f_Int_at_1)) x f_node_2_Int)))
  (let ((f_node_3_Int_2_value (ite (= f_node_3_Int_2 f_Int_at_1) x f_node_2_Int)))
  (let ((f_node_3_Int
          (ite (= f_node_3 f_unit_782642) f_node_3_Int_1_value
          (ite (= f_node_3 f_mul_347988) (* 2 f_node_3_Int_1_value)
            (+ f_node_3_Int_1_value f_node_3_Int_2_value)))))
  (let ((f_node_4_Int_1_value
          (ite (or (= f_node_4_Int_1 f_x_803121) (= f_node_4_Int_1 f_Int_at_1)) x
          (ite (= f_node_4_Int_1 f_Int_at_2) f_node_2_Int f_node_3_Int))))
  (let ((f_node_4_Int_2_value
          (ite (= f_node_4_Int_2 f_Int_at_1) x (ite (= f_node_4_Int_2 f_Int_at_2) f_node_2_Int f_node_3_Int))))
    (ite (= f_node_4 f_unit_782642) f_node_4_Int_1_value
    (ite (= f_node_4 f_mul_347988) (* 2 f_node_4_Int_1_value) (+ f_node_4_Int_1_value f_node_4_Int_2_value))))))))))

; The specification.
(define-fun f_node_2_Int_1_cost () Int
  (ite (or (= f_node_2_Int_1 f_x_803121) (= f_node_2_Int_1 f_Int_none)) 0 1))
(define-fun f_node_2_Int_2_cost () Int (ite (= f_node_2_Int_2 f_Int_at_1) 1 0))
(define-fun f_node_2_cost () Int
  (+
    (ite (= f_node_2 f_unit_782642) 1 (ite (= f_node_2 f_mul_347988) 5 0))
    f_node_2_Int_1_cost f_node_2_Int_2_cost))
(define-fun f_node_3_Int_1_cost () Int
  (ite (or (= f_node_3_Int_1 f_x_803121) (= f_node_3_Int_1 f_Int_none)) 0
  (ite (= f_node_3_Int_1 f_Int_at_1) 1 f_node_2_cost)))
(define-fun f_node_3_Int_2_cost () Int
  (ite (= f_node_3_Int_2 f_Int_at_1) 1 (ite (= f_node_3_Int_2 f_Int_at_2) f_node_2_cost 0)))
(define-fun f_node_3_cost () Int
  (+
    (ite (= f_node_3 f_unit_782642) 1 (ite (= f_node_3 f_mul_347988) 5 0))
    f_node_3_Int_1_cost f_node_3_Int_2_cost))
(define-fun f_node_4_Int_1_cost () Int
  (ite (or (= f_node_4_Int_1 f_x_803121) (= f_node_4_Int_1 f_Int_none)) 0
  (ite (= f_node_4_Int_1 f_Int_at_1) 1 (ite (= f_node_4_Int_1 f_Int_at_2) f_node_2_cost f_node_3_cost))))
(define-fun f_node_4_Int_2_cost () Int
  (ite (= f_node_4_Int_2 f_Int_at_1) 1
  (ite (= f_node_4_Int_2 f_Int_at_2) f_node_2_cost (ite (= f_node_4_Int_2 f_Int_at_3) f_node_3_cost 0))))
(define-fun f_node_4_cost () Int
  (+
    (ite (= f_node_4 f_unit_782642) 1 (ite (= f_node_4 f_mul_347988) 5 0))
    f_node_4_Int_1_cost f_node_4_Int_2_cost))
(define-fun f_root_cost () Int (ite (= f_root f_Int_at_4) f_node_4_cost 0))
(define-fun cost_of_f_ () Int f_root_cost)
(assert (forall ((x Int)) (and (= (f x) (+ x x)) (< cost_of_f_ 3))))

; The objectives.
(define-fun objective_1 () Int cost_of_f_)

; The query. Unless it is sat, the solver will say that it has no values.
(check-sat)
(echo "(sygus2smt :format 1 :size 5 :operands ((1 2 2 2)))")
(get-value
  (f_root f_node_1 f_node_1_Int_1 f_node_2 f_node_2_Int_1 f_node_2_Int_2 f_node_3 f_node_3_Int_1
    f_node_3_Int_2 f_node_4 f_node_4_Int_1 f_node_4_Int_2 objective_1))
