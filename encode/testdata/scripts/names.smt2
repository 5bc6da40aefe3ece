; Written by sygus2smt. A model is an answer to the synthesis problem in which each body takes
; at most 5 rule applications, and unsat means only that there is none so small.
; Give the solver's whole output to `sygus2smt decode`.
(set-option :produce-models true)
(set-logic ALL)

; The rules for f.
;   f_a__assert_false__036553    |;"(| -> |a\u{a}(assert false)|
;   f__b_307908                  |;"(| -> .b
;   f__u_540d__582293            |;"(| -> "\u{540d}"
;   f_f_root_967018              |;"(| -> (f_root |;"(|)
(declare-datatypes ((f_Operator 0)) (((f_Operator_none) (f_f_root_967018))))
(declare-datatypes ((f____ 0))
  (((f_____none)
    (f_a__assert_false__036553)
    (f__b_307908)
    (f__u_540d__582293)
    (f_____at_1)
    (f_____at_2)
    (f_____at_3)
    (f_____at_4))))

; The table for f: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_node_1 f_Operator)
(declare-const f_node_1_____1 f____)
(declare-const f_node_2 f_Operator)
(declare-const f_node_2_____1 f____)
(declare-const f_node_3 f_Operator)
(declare-const f_node_3_____1 f____)
(declare-const f_node_4 f_Operator)
(declare-const f_node_4_____1 f____)
(declare-const f_root f____)
; The choices spell a term, and nothing else is used.
(assert
  (not
    (or
      (= f_node_1_____1 f_____at_1)
      (= f_node_1_____1 f_____at_2)
      (= f_node_1_____1 f_____at_3)
      (= f_node_1_____1 f_____at_4))))
(assert (not (or (= f_node_2_____1 f_____at_2) (= f_node_2_____1 f_____at_3) (= f_node_2_____1 f_____at_4))))
(assert (not (or (= f_node_3_____1 f_____at_3) (= f_node_3_____1 f_____at_4))))
(assert (not (= f_node_4_____1 f_____at_4)))
(assert (not (or (= f_root f_____at_1) (= f_root f_____at_2) (= f_root f_____at_3))))
(assert
  (=
    (not (= f_node_1 f_Operator_none))
    (or (= f_node_2_____1 f_____at_1) (= f_node_3_____1 f_____at_1) (= f_node_4_____1 f_____at_1))))
(assert (= (not (= f_node_1_____1 f_____none)) (= f_node_1 f_f_root_967018)))
(assert
  (= (not (= f_node_2 f_Operator_none)) (or (= f_node_3_____1 f_____at_2) (= f_node_4_____1 f_____at_2))))
(assert (= (not (= f_node_2_____1 f_____none)) (= f_node_2 f_f_root_967018)))
(assert (= (not (= f_node_3 f_Operator_none)) (= f_node_4_____1 f_____at_3)))
(assert (= (not (= f_node_3_____1 f_____none)) (= f_node_3 f_f_root_967018)))
(assert (= (not (= f_node_4 f_Operator_none)) (= f_root f_____at_4)))
(assert (= (not (= f_node_4_____1 f_____none)) (= f_node_4 f_f_root_967018)))
(assert (not (= f_root f_____none)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> (= f_node_2 f_Operator_none) (= f_node_1 f_Operator_none)))
(assert
  (and
    (=> (= f_node_3 f_Operator_none) (= f_node_2 f_Operator_none))
    (=> (= f_node_2_____1 f_____at_1) (or (= f_node_3_____1 f_____at_1) (= f_node_3_____1 f_____at_2)))))
(assert
  (let ((t!1 (or (= f_node_4_____1 f_____at_2) (= f_node_4_____1 f_____at_3))))
    (and
      (=> (= f_node_4 f_Operator_none) (= f_node_3 f_Operator_none))
      (=>
        (or (= f_node_3_____1 f_____at_1) (= f_node_3_____1 f_____at_2))
        (or (= f_node_4_____1 f_____at_1) t!1))
      (=> (= f_node_3_____1 f_____at_2) t!1))))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(define-fun f_node_2_____1_size_as____ () Int
  (ite
    (or
      (= f_node_2_____1 f_a__assert_false__036553)
      (= f_node_2_____1 f__b_307908)
      (= f_node_2_____1 f__u_540d__582293))
    1 2))
(define-fun f_node_2_size_as____ () Int (+ f_node_2_____1_size_as____ 1))
(define-fun f_node_3_____1_size_as____ () Int
  (ite
    (or
      (= f_node_3_____1 f_a__assert_false__036553)
      (= f_node_3_____1 f__b_307908)
      (= f_node_3_____1 f__u_540d__582293))
    1
  (ite (= f_node_3_____1 f_____at_1) 2 f_node_2_size_as____)))
(define-fun f_node_3_size_as____ () Int (+ f_node_3_____1_size_as____ 1))
(define-fun f_node_4_____1_size_as____ () Int
  (ite
    (or
      (= f_node_4_____1 f_a__assert_false__036553)
      (= f_node_4_____1 f__b_307908)
      (= f_node_4_____1 f__u_540d__582293))
    1
  (ite (= f_node_4_____1 f_____at_1) 2
  (ite (= f_node_4_____1 f_____at_2) f_node_2_size_as____ f_node_3_size_as____))))
(define-fun f_node_4_size_as____ () Int (+ f_node_4_____1_size_as____ 1))
(define-fun f_root_size_as____ () Int
  (ite (or (= f_root f_a__assert_false__036553) (= f_root f__b_307908) (= f_root f__u_540d__582293)) 1
    f_node_4_size_as____))
(assert (<= f_root_size_as____ 5))
; The term's value.
(define-fun f_root_2 ((abs_ String)) String (str.++ abs_ ")\u{a}(assert false)"))
(define-fun f ((a__assert_false_ String) (v_b String)) String
  (let ((f_node_1_____1_value
          (ite (= f_node_1_____1 f_a__assert_false__036553) a__assert_false_
          (ite (= f_node_1_____1 f__b_307908) v_b "\u{540d}"))))
  (let ((f_node_1____ (f_root_2 f_node_1_____1_value)))
  (let ((f_node_2_____1_value
          (ite (= f_node_2_____1 f_a__assert_false__036553) a__assert_false_
          (ite (= f_node_2_____1 f__b_307908) v_b
          (ite (= f_node_2_____1 f__u_540d__582293) "\u{540d}" f_node_1____)))))
  (let ((f_node_2____ (f_root_2 f_node_2_____1_value)))
  (let ((f_node_3_____1_value
          (ite (= f_node_3_____1 f_a__assert_false__036553) a__assert_false_
          (ite (= f_node_3_____1 f__b_307908) v_b
          (ite (= f_node_3_____1 f__u_540d__582293) "\u{540d}"
          (ite (= f_node_3_____1 f_____at_1) f_node_1____ f_node_2____))))))
  (let ((f_node_3____ (f_root_2 f_node_3_____1_value)))
  (let ((f_node_4_____1_value
          (ite (= f_node_4_____1 f_a__assert_false__036553) a__assert_false_
          (ite (= f_node_4_____1 f__b_307908) v_b
          (ite (= f_node_4_____1 f__u_540d__582293) "\u{540d}"
          (ite (= f_node_4_____1 f_____at_1) f_node_1____
          (ite (= f_node_4_____1 f_____at_2) f_node_2____ f_node_3____)))))))
  (let ((f_node_4____ (f_root_2 f_node_4_____1_value)))
    (ite (= f_root f_a__assert_false__036553) a__assert_false_
    (ite (= f_root f__b_307908) v_b (ite (= f_root f__u_540d__582293) "\u{540d}" f_node_4____))))))))))))

; The specification.
(define-fun f_node_1_2 () String "y")
(assert (= (f "x" f_node_1_2) (f_root_2 f_node_1_2)))

; The query. Unless it is sat, the solver will say that it has no values.
(check-sat)
(echo "(sygus2smt :format 1 :size 5 :operands ((1 1 1 1)))")
(get-value
  (f_root f_node_1 f_node_1_____1 f_node_2 f_node_2_____1 f_node_3 f_node_3_____1 f_node_4 f_node_4_____1))
