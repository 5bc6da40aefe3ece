; Written by sygus2smt. A model is an answer to the synthesis problem in which each body takes
; at most 5 rule applications, and unsat means only that there is none so small.
; Give the solver's whole output to `sygus2smt decode`.
(set-option :produce-models true)
(set-logic ALL)

; The rules for f.
;   f_x_803121                   N -> x
;   f_add_713595                 N -> (+ N N)
(declare-datatypes ((f_Operator 0)) (((f_Operator_none) (f_add_713595))))
(declare-datatypes ((f_N 0)) (((f_N_none) (f_x_803121) (f_N_at_1) (f_N_at_2))))

; The table for f: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_node_1 f_Operator)
(declare-const f_node_1_N_1 f_N)
(declare-const f_node_1_N_2 f_N)
(declare-const f_node_2 f_Operator)
(declare-const f_node_2_N_1 f_N)
(declare-const f_node_2_N_2 f_N)
(declare-const f_root f_N)
; The choices spell a term, and nothing else is used.
(assert (not (or (= f_node_1_N_1 f_N_at_1) (= f_node_1_N_1 f_N_at_2))))
(assert (not (or (= f_node_1_N_2 f_N_at_1) (= f_node_1_N_2 f_N_at_2))))
(assert (not (= f_node_2_N_1 f_N_at_2)))
(assert (not (= f_node_2_N_2 f_N_at_2)))
(assert (not (= f_root f_N_at_1)))
(assert (= (not (= f_node_1 f_Operator_none)) (or (= f_node_2_N_1 f_N_at_1) (= f_node_2_N_2 f_N_at_1))))
(assert (= (not (= f_node_1_N_1 f_N_none)) (= f_node_1 f_add_713595)))
(assert (= (not (= f_node_1_N_2 f_N_none)) (= f_node_1 f_add_713595)))
(assert (= (not (= f_node_2 f_Operator_none)) (= f_root f_N_at_2)))
(assert (= (not (= f_node_2_N_1 f_N_none)) (= f_node_2 f_add_713595)))
(assert (= (not (= f_node_2_N_2 f_N_none)) (= f_node_2 f_add_713595)))
(assert (not (= f_root f_N_none)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> (= f_node_2 f_add_713595) (not (and (= f_node_2_N_1 f_N_at_1) (= f_node_2_N_2 f_x_803121)))))
(assert (=> (= f_node_2 f_Operator_none) (= f_node_1 f_Operator_none)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(define-fun f_node_2_N_1_size_as_N () Int (ite (= f_node_2_N_1 f_x_803121) 1 3))
(define-fun f_node_2_N_2_size_as_N () Int (ite (= f_node_2_N_2 f_x_803121) 1 3))
(define-fun f_node_2_size_as_N () Int (+ f_node_2_N_1_size_as_N f_node_2_N_2_size_as_N 1))
(define-fun f_root_size_as_N () Int (ite (= f_root f_x_803121) 1 f_node_2_size_as_N))
(assert (<= f_root_size_as_N 5))
; The term's value.
(define-fun f ((x Int)) Int
  (let ((f_node_1_N (+ x x)))
  (let ((f_node_2_N_1_value (ite (= f_node_2_N_1 f_x_803121) x f_node_1_N)))
  (let ((f_node_2_N_2_value (ite (= f_node_2_N_2 f_x_803121) x f_node_1_N)))
  (let ((f_node_2_N (+ f_node_2_N_1_value f_node_2_N_2_value))) (ite (= f_root f_x_803121) x f_node_2_N))))))

; The specification.
(assert (forall ((x Int)) (= (f x) (* 4 x))))

; The query. Unless it is sat, the solver will say that it has no values.
(check-sat)
(echo "(sygus2smt :format 1 :size 5 :operands ((2 2)))")
(get-value (f_root f_node_1 f_node_1_N_1 f_node_1_N_2 f_node_2 f_node_2_N_1 f_node_2_N_2))
