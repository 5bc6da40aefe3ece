; Written by sygus2smt. It covers every answer to the synthesis problem in which each body
; takes at most 5 rule applications, and unsat means only that there is none so small.
; A model is an answer.
; Give the solver's whole output to `sygus2smt decode`.
; For z3.
(set-option :tactic.default_tactic |(or-else (then (then split-clause (or-else (try-for (then propagate-values propagate-values simplify default fail-if-undecided) 2000) skip)) fail-if-undecided) (then (then split-clause (or-else (try-for (then propagate-values propagate-values simplify default fail-if-undecided) 20000) skip)) fail-if-undecided) default)|)
(set-option :produce-models true)
(set-logic ALL)

; One of these stages holds the answer. The last covers the whole size, and the others are quicker.
(declare-const stage_1 Bool)
(declare-const stage_2 Bool)
(declare-const stage_3 Bool)
(declare-const stage_4 Bool)
(declare-const stage_5 Bool)
(declare-const stage_6 Bool)
(assert (or stage_1 stage_2 stage_3 stage_4 stage_5 stage_6))
(assert (not (and stage_1 stage_2)))
(assert (not (and stage_1 stage_3)))
(assert (not (and stage_1 stage_4)))
(assert (not (and stage_1 stage_5)))
(assert (not (and stage_1 stage_6)))
(assert (not (and stage_2 stage_3)))
(assert (not (and stage_2 stage_4)))
(assert (not (and stage_2 stage_5)))
(assert (not (and stage_2 stage_6)))
(assert (not (and stage_3 stage_4)))
(assert (not (and stage_3 stage_5)))
(assert (not (and stage_3 stage_6)))
(assert (not (and stage_4 stage_5)))
(assert (not (and stage_4 stage_6)))
(assert (not (and stage_5 stage_6)))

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
    (f_____at_4)
    (f_____at_1)
    (f_____at_2)
    (f_____at_3))))

; A table for f, which holds a small term. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_1_root_is_0 Bool)
(declare-const f_table_1_root_is_1 Bool)
(declare-const f_table_1_root_is_2 Bool)
(declare-const f_table_1_root_is_3 Bool)
(define-fun f_table_1_root () f____
  (ite f_table_1_root_is_0 f_a__assert_false__036553
  (ite f_table_1_root_is_1 f__b_307908
  (ite f_table_1_root_is_2 f__u_540d__582293 (ite f_table_1_root_is_3 f_____at_1 f_____none)))))
(declare-const f_table_1_node_1_is_0 Bool)
(define-fun f_table_1_node_1 () f_Operator (ite f_table_1_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_1_node_1_____1_is_0 Bool)
(declare-const f_table_1_node_1_____1_is_1 Bool)
(declare-const f_table_1_node_1_____1_is_2 Bool)
(define-fun f_table_1_node_1_____1 () f____
  (ite f_table_1_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_1_node_1_____1_is_1 f__b_307908 (ite f_table_1_node_1_____1_is_2 f__u_540d__582293 f_____none))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_1
    (not
      (or
        (and f_table_1_node_1_____1_is_0 f_table_1_node_1_____1_is_1)
        (and (or f_table_1_node_1_____1_is_0 f_table_1_node_1_____1_is_1) f_table_1_node_1_____1_is_2)))))
(assert
  (=> stage_1
    (not
      (or
        (and f_table_1_root_is_0 f_table_1_root_is_1)
        (and (or f_table_1_root_is_0 f_table_1_root_is_1) f_table_1_root_is_2)
        (and (or (or f_table_1_root_is_0 f_table_1_root_is_1) f_table_1_root_is_2) f_table_1_root_is_3)))))
(assert (=> stage_1 (= f_table_1_node_1_is_0 f_table_1_root_is_3)))
(assert
  (=> stage_1
    (=
      (or f_table_1_node_1_____1_is_0 f_table_1_node_1_____1_is_1 f_table_1_node_1_____1_is_2)
      f_table_1_node_1_is_0)))
(assert (=> stage_1 (or f_table_1_root_is_0 f_table_1_root_is_1 f_table_1_root_is_2 f_table_1_root_is_3)))
; The grammar derives the term within the size.
(assert
  (=> stage_1
    (or f_table_1_root_is_0 f_table_1_root_is_1 f_table_1_root_is_2
      (and f_table_1_root_is_3
        (and f_table_1_node_1_is_0
          (or f_table_1_node_1_____1_is_0 f_table_1_node_1_____1_is_1 f_table_1_node_1_____1_is_2))))))

; A table for f, which holds a small term. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_2_root_is_0 Bool)
(declare-const f_table_2_root_is_1 Bool)
(declare-const f_table_2_root_is_2 Bool)
(declare-const f_table_2_root_is_3 Bool)
(define-fun f_table_2_root () f____
  (ite f_table_2_root_is_0 f_a__assert_false__036553
  (ite f_table_2_root_is_1 f__b_307908
  (ite f_table_2_root_is_2 f__u_540d__582293 (ite f_table_2_root_is_3 f_____at_2 f_____none)))))
(declare-const f_table_2_node_1_is_0 Bool)
(define-fun f_table_2_node_1 () f_Operator (ite f_table_2_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_2_node_1_____1_is_0 Bool)
(declare-const f_table_2_node_1_____1_is_1 Bool)
(declare-const f_table_2_node_1_____1_is_2 Bool)
(define-fun f_table_2_node_1_____1 () f____
  (ite f_table_2_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_2_node_1_____1_is_1 f__b_307908 (ite f_table_2_node_1_____1_is_2 f__u_540d__582293 f_____none))))
(declare-const f_table_2_node_2_is_0 Bool)
(define-fun f_table_2_node_2 () f_Operator (ite f_table_2_node_2_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_2_node_2_____1_is_0 Bool)
(declare-const f_table_2_node_2_____1_is_1 Bool)
(declare-const f_table_2_node_2_____1_is_2 Bool)
(declare-const f_table_2_node_2_____1_is_3 Bool)
(define-fun f_table_2_node_2_____1 () f____
  (ite f_table_2_node_2_____1_is_0 f_a__assert_false__036553
  (ite f_table_2_node_2_____1_is_1 f__b_307908
  (ite f_table_2_node_2_____1_is_2 f__u_540d__582293 (ite f_table_2_node_2_____1_is_3 f_____at_1 f_____none)))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_2
    (not
      (or
        (and f_table_2_node_1_____1_is_0 f_table_2_node_1_____1_is_1)
        (and (or f_table_2_node_1_____1_is_0 f_table_2_node_1_____1_is_1) f_table_2_node_1_____1_is_2)))))
(assert
  (=> stage_2
    (not
      (or
        (and f_table_2_node_2_____1_is_0 f_table_2_node_2_____1_is_1)
        (and (or f_table_2_node_2_____1_is_0 f_table_2_node_2_____1_is_1) f_table_2_node_2_____1_is_2)
        (and
          (or (or f_table_2_node_2_____1_is_0 f_table_2_node_2_____1_is_1) f_table_2_node_2_____1_is_2)
          f_table_2_node_2_____1_is_3)))))
(assert
  (=> stage_2
    (not
      (or
        (and f_table_2_root_is_0 f_table_2_root_is_1)
        (and (or f_table_2_root_is_0 f_table_2_root_is_1) f_table_2_root_is_2)
        (and (or (or f_table_2_root_is_0 f_table_2_root_is_1) f_table_2_root_is_2) f_table_2_root_is_3)))))
(assert (=> stage_2 (= f_table_2_node_1_is_0 f_table_2_node_2_____1_is_3)))
(assert
  (=> stage_2
    (=
      (or f_table_2_node_1_____1_is_0 f_table_2_node_1_____1_is_1 f_table_2_node_1_____1_is_2)
      f_table_2_node_1_is_0)))
(assert (=> stage_2 (= f_table_2_node_2_is_0 f_table_2_root_is_3)))
(assert
  (=> stage_2
    (=
      (or f_table_2_node_2_____1_is_0 f_table_2_node_2_____1_is_1 f_table_2_node_2_____1_is_2
        f_table_2_node_2_____1_is_3)
      f_table_2_node_2_is_0)))
(assert (=> stage_2 (or f_table_2_root_is_0 f_table_2_root_is_1 f_table_2_root_is_2 f_table_2_root_is_3)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> stage_2 (=> (not f_table_2_node_2_is_0) (not f_table_2_node_1_is_0))))
; The grammar derives the term within the size.
(assert
  (=> stage_2
    (or f_table_2_root_is_0 f_table_2_root_is_1 f_table_2_root_is_2
      (and f_table_2_root_is_3
        (and f_table_2_node_2_is_0
          (or f_table_2_node_2_____1_is_0 f_table_2_node_2_____1_is_1 f_table_2_node_2_____1_is_2
            (and f_table_2_node_2_____1_is_3
              (and f_table_2_node_1_is_0
                (or f_table_2_node_1_____1_is_0 f_table_2_node_1_____1_is_1 f_table_2_node_1_____1_is_2)))))))))

; A table for f, which holds a term of depth 2. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_3_root_is_0 Bool)
(declare-const f_table_3_root_is_1 Bool)
(declare-const f_table_3_root_is_2 Bool)
(declare-const f_table_3_root_is_3 Bool)
(define-fun f_table_3_root () f____
  (ite f_table_3_root_is_0 f_a__assert_false__036553
  (ite f_table_3_root_is_1 f__b_307908
  (ite f_table_3_root_is_2 f__u_540d__582293 (ite f_table_3_root_is_3 f_____at_2 f_____none)))))
(declare-const f_table_3_node_1_is_0 Bool)
(define-fun f_table_3_node_1 () f_Operator (ite f_table_3_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_3_node_1_____1_is_0 Bool)
(declare-const f_table_3_node_1_____1_is_1 Bool)
(declare-const f_table_3_node_1_____1_is_2 Bool)
(define-fun f_table_3_node_1_____1 () f____
  (ite f_table_3_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_3_node_1_____1_is_1 f__b_307908 (ite f_table_3_node_1_____1_is_2 f__u_540d__582293 f_____none))))
(declare-const f_table_3_node_2_is_0 Bool)
(define-fun f_table_3_node_2 () f_Operator (ite f_table_3_node_2_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_3_node_2_____1_is_0 Bool)
(declare-const f_table_3_node_2_____1_is_1 Bool)
(declare-const f_table_3_node_2_____1_is_2 Bool)
(declare-const f_table_3_node_2_____1_is_3 Bool)
(define-fun f_table_3_node_2_____1 () f____
  (ite f_table_3_node_2_____1_is_0 f_a__assert_false__036553
  (ite f_table_3_node_2_____1_is_1 f__b_307908
  (ite f_table_3_node_2_____1_is_2 f__u_540d__582293 (ite f_table_3_node_2_____1_is_3 f_____at_1 f_____none)))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_3
    (not
      (or
        (and f_table_3_node_1_____1_is_0 f_table_3_node_1_____1_is_1)
        (and (or f_table_3_node_1_____1_is_0 f_table_3_node_1_____1_is_1) f_table_3_node_1_____1_is_2)))))
(assert
  (=> stage_3
    (not
      (or
        (and f_table_3_node_2_____1_is_0 f_table_3_node_2_____1_is_1)
        (and (or f_table_3_node_2_____1_is_0 f_table_3_node_2_____1_is_1) f_table_3_node_2_____1_is_2)
        (and
          (or (or f_table_3_node_2_____1_is_0 f_table_3_node_2_____1_is_1) f_table_3_node_2_____1_is_2)
          f_table_3_node_2_____1_is_3)))))
(assert
  (=> stage_3
    (not
      (or
        (and f_table_3_root_is_0 f_table_3_root_is_1)
        (and (or f_table_3_root_is_0 f_table_3_root_is_1) f_table_3_root_is_2)
        (and (or (or f_table_3_root_is_0 f_table_3_root_is_1) f_table_3_root_is_2) f_table_3_root_is_3)))))
(assert (=> stage_3 (= f_table_3_node_1_is_0 f_table_3_node_2_____1_is_3)))
(assert
  (=> stage_3
    (=
      (or f_table_3_node_1_____1_is_0 f_table_3_node_1_____1_is_1 f_table_3_node_1_____1_is_2)
      f_table_3_node_1_is_0)))
(assert (=> stage_3 (= f_table_3_node_2_is_0 f_table_3_root_is_3)))
(assert
  (=> stage_3
    (=
      (or f_table_3_node_2_____1_is_0 f_table_3_node_2_____1_is_1 f_table_3_node_2_____1_is_2
        f_table_3_node_2_____1_is_3)
      f_table_3_node_2_is_0)))
(assert (=> stage_3 (or f_table_3_root_is_0 f_table_3_root_is_1 f_table_3_root_is_2 f_table_3_root_is_3)))
; The grammar derives the term within the size.
(assert
  (=> stage_3
    (or f_table_3_root_is_0 f_table_3_root_is_1 f_table_3_root_is_2
      (and f_table_3_root_is_3
        (and f_table_3_node_2_is_0
          (or f_table_3_node_2_____1_is_0 f_table_3_node_2_____1_is_1 f_table_3_node_2_____1_is_2
            (and f_table_3_node_2_____1_is_3
              (and f_table_3_node_1_is_0
                (or f_table_3_node_1_____1_is_0 f_table_3_node_1_____1_is_1 f_table_3_node_1_____1_is_2)))))))))

; A table for f, which holds a small term. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_4_root_is_0 Bool)
(declare-const f_table_4_root_is_1 Bool)
(declare-const f_table_4_root_is_2 Bool)
(declare-const f_table_4_root_is_3 Bool)
(define-fun f_table_4_root () f____
  (ite f_table_4_root_is_0 f_a__assert_false__036553
  (ite f_table_4_root_is_1 f__b_307908
  (ite f_table_4_root_is_2 f__u_540d__582293 (ite f_table_4_root_is_3 f_____at_3 f_____none)))))
(declare-const f_table_4_node_1_is_0 Bool)
(define-fun f_table_4_node_1 () f_Operator (ite f_table_4_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_4_node_1_____1_is_0 Bool)
(declare-const f_table_4_node_1_____1_is_1 Bool)
(declare-const f_table_4_node_1_____1_is_2 Bool)
(define-fun f_table_4_node_1_____1 () f____
  (ite f_table_4_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_4_node_1_____1_is_1 f__b_307908 (ite f_table_4_node_1_____1_is_2 f__u_540d__582293 f_____none))))
(declare-const f_table_4_node_2_is_0 Bool)
(define-fun f_table_4_node_2 () f_Operator (ite f_table_4_node_2_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_4_node_2_____1_is_0 Bool)
(declare-const f_table_4_node_2_____1_is_1 Bool)
(declare-const f_table_4_node_2_____1_is_2 Bool)
(declare-const f_table_4_node_2_____1_is_3 Bool)
(define-fun f_table_4_node_2_____1 () f____
  (ite f_table_4_node_2_____1_is_0 f_a__assert_false__036553
  (ite f_table_4_node_2_____1_is_1 f__b_307908
  (ite f_table_4_node_2_____1_is_2 f__u_540d__582293 (ite f_table_4_node_2_____1_is_3 f_____at_1 f_____none)))))
(declare-const f_table_4_node_3_is_0 Bool)
(define-fun f_table_4_node_3 () f_Operator (ite f_table_4_node_3_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_4_node_3_____1_is_0 Bool)
(declare-const f_table_4_node_3_____1_is_1 Bool)
(declare-const f_table_4_node_3_____1_is_2 Bool)
(declare-const f_table_4_node_3_____1_is_3 Bool)
(declare-const f_table_4_node_3_____1_is_4 Bool)
(define-fun f_table_4_node_3_____1 () f____
  (ite f_table_4_node_3_____1_is_0 f_a__assert_false__036553
  (ite f_table_4_node_3_____1_is_1 f__b_307908
  (ite f_table_4_node_3_____1_is_2 f__u_540d__582293
  (ite f_table_4_node_3_____1_is_3 f_____at_1 (ite f_table_4_node_3_____1_is_4 f_____at_2 f_____none))))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_4
    (not
      (or
        (and f_table_4_node_1_____1_is_0 f_table_4_node_1_____1_is_1)
        (and (or f_table_4_node_1_____1_is_0 f_table_4_node_1_____1_is_1) f_table_4_node_1_____1_is_2)))))
(assert
  (=> stage_4
    (not
      (or
        (and f_table_4_node_2_____1_is_0 f_table_4_node_2_____1_is_1)
        (and (or f_table_4_node_2_____1_is_0 f_table_4_node_2_____1_is_1) f_table_4_node_2_____1_is_2)
        (and
          (or (or f_table_4_node_2_____1_is_0 f_table_4_node_2_____1_is_1) f_table_4_node_2_____1_is_2)
          f_table_4_node_2_____1_is_3)))))
(assert
  (=> stage_4
    (not
      (or
        (and f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1)
        (and (or f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1) f_table_4_node_3_____1_is_2)
        (and
          (or (or f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1) f_table_4_node_3_____1_is_2)
          f_table_4_node_3_____1_is_3)
        (and
          (or
            (or (or f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1) f_table_4_node_3_____1_is_2)
            f_table_4_node_3_____1_is_3)
          f_table_4_node_3_____1_is_4)))))
(assert
  (=> stage_4
    (not
      (or
        (and f_table_4_root_is_0 f_table_4_root_is_1)
        (and (or f_table_4_root_is_0 f_table_4_root_is_1) f_table_4_root_is_2)
        (and (or (or f_table_4_root_is_0 f_table_4_root_is_1) f_table_4_root_is_2) f_table_4_root_is_3)))))
(assert (=> stage_4 (= f_table_4_node_1_is_0 (or f_table_4_node_2_____1_is_3 f_table_4_node_3_____1_is_3))))
(assert
  (=> stage_4
    (=
      (or f_table_4_node_1_____1_is_0 f_table_4_node_1_____1_is_1 f_table_4_node_1_____1_is_2)
      f_table_4_node_1_is_0)))
(assert (=> stage_4 (= f_table_4_node_2_is_0 f_table_4_node_3_____1_is_4)))
(assert
  (=> stage_4
    (=
      (or f_table_4_node_2_____1_is_0 f_table_4_node_2_____1_is_1 f_table_4_node_2_____1_is_2
        f_table_4_node_2_____1_is_3)
      f_table_4_node_2_is_0)))
(assert (=> stage_4 (= f_table_4_node_3_is_0 f_table_4_root_is_3)))
(assert
  (=> stage_4
    (=
      (or f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1 f_table_4_node_3_____1_is_2
        f_table_4_node_3_____1_is_3 f_table_4_node_3_____1_is_4)
      f_table_4_node_3_is_0)))
(assert (=> stage_4 (or f_table_4_root_is_0 f_table_4_root_is_1 f_table_4_root_is_2 f_table_4_root_is_3)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> stage_4 (=> (not f_table_4_node_2_is_0) (not f_table_4_node_1_is_0))))
(assert
  (=> stage_4
    (and
      (=> (not f_table_4_node_3_is_0) (not f_table_4_node_2_is_0))
      (=> f_table_4_node_2_____1_is_3 (or f_table_4_node_3_____1_is_3 f_table_4_node_3_____1_is_4)))))
; No node is redundant, and each parameter is used if there is room.
(assert
  (=> stage_4
    (or f_table_4_node_1_____1_is_0 f_table_4_node_2_____1_is_0 f_table_4_node_3_____1_is_0
      f_table_4_root_is_0)))
(assert
  (=> stage_4
    (or f_table_4_node_1_____1_is_1 f_table_4_node_2_____1_is_1 f_table_4_node_3_____1_is_1
      f_table_4_root_is_1)))
; The grammar derives the term within the size.
(assert
  (let ((t!1
          (and f_table_4_node_1_is_0
            (or f_table_4_node_1_____1_is_0 f_table_4_node_1_____1_is_1 f_table_4_node_1_____1_is_2))))
    (=> stage_4
      (or f_table_4_root_is_0 f_table_4_root_is_1 f_table_4_root_is_2
        (and f_table_4_root_is_3
          (and f_table_4_node_3_is_0
            (or f_table_4_node_3_____1_is_0 f_table_4_node_3_____1_is_1 f_table_4_node_3_____1_is_2
              (and f_table_4_node_3_____1_is_3 t!1)
              (and f_table_4_node_3_____1_is_4
                (and f_table_4_node_2_is_0
                  (or f_table_4_node_2_____1_is_0 f_table_4_node_2_____1_is_1 f_table_4_node_2_____1_is_2
                    (and f_table_4_node_2_____1_is_3 t!1)))))))))))

; A table for f, which holds a term of depth 3. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_5_root_is_0 Bool)
(declare-const f_table_5_root_is_1 Bool)
(declare-const f_table_5_root_is_2 Bool)
(declare-const f_table_5_root_is_3 Bool)
(define-fun f_table_5_root () f____
  (ite f_table_5_root_is_0 f_a__assert_false__036553
  (ite f_table_5_root_is_1 f__b_307908
  (ite f_table_5_root_is_2 f__u_540d__582293 (ite f_table_5_root_is_3 f_____at_3 f_____none)))))
(declare-const f_table_5_node_1_is_0 Bool)
(define-fun f_table_5_node_1 () f_Operator (ite f_table_5_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_5_node_1_____1_is_0 Bool)
(declare-const f_table_5_node_1_____1_is_1 Bool)
(declare-const f_table_5_node_1_____1_is_2 Bool)
(define-fun f_table_5_node_1_____1 () f____
  (ite f_table_5_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_5_node_1_____1_is_1 f__b_307908 (ite f_table_5_node_1_____1_is_2 f__u_540d__582293 f_____none))))
(declare-const f_table_5_node_2_is_0 Bool)
(define-fun f_table_5_node_2 () f_Operator (ite f_table_5_node_2_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_5_node_2_____1_is_0 Bool)
(declare-const f_table_5_node_2_____1_is_1 Bool)
(declare-const f_table_5_node_2_____1_is_2 Bool)
(declare-const f_table_5_node_2_____1_is_3 Bool)
(define-fun f_table_5_node_2_____1 () f____
  (ite f_table_5_node_2_____1_is_0 f_a__assert_false__036553
  (ite f_table_5_node_2_____1_is_1 f__b_307908
  (ite f_table_5_node_2_____1_is_2 f__u_540d__582293 (ite f_table_5_node_2_____1_is_3 f_____at_1 f_____none)))))
(declare-const f_table_5_node_3_is_0 Bool)
(define-fun f_table_5_node_3 () f_Operator (ite f_table_5_node_3_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_5_node_3_____1_is_0 Bool)
(declare-const f_table_5_node_3_____1_is_1 Bool)
(declare-const f_table_5_node_3_____1_is_2 Bool)
(declare-const f_table_5_node_3_____1_is_3 Bool)
(define-fun f_table_5_node_3_____1 () f____
  (ite f_table_5_node_3_____1_is_0 f_a__assert_false__036553
  (ite f_table_5_node_3_____1_is_1 f__b_307908
  (ite f_table_5_node_3_____1_is_2 f__u_540d__582293 (ite f_table_5_node_3_____1_is_3 f_____at_2 f_____none)))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_5
    (not
      (or
        (and f_table_5_node_1_____1_is_0 f_table_5_node_1_____1_is_1)
        (and (or f_table_5_node_1_____1_is_0 f_table_5_node_1_____1_is_1) f_table_5_node_1_____1_is_2)))))
(assert
  (=> stage_5
    (not
      (or
        (and f_table_5_node_2_____1_is_0 f_table_5_node_2_____1_is_1)
        (and (or f_table_5_node_2_____1_is_0 f_table_5_node_2_____1_is_1) f_table_5_node_2_____1_is_2)
        (and
          (or (or f_table_5_node_2_____1_is_0 f_table_5_node_2_____1_is_1) f_table_5_node_2_____1_is_2)
          f_table_5_node_2_____1_is_3)))))
(assert
  (=> stage_5
    (not
      (or
        (and f_table_5_node_3_____1_is_0 f_table_5_node_3_____1_is_1)
        (and (or f_table_5_node_3_____1_is_0 f_table_5_node_3_____1_is_1) f_table_5_node_3_____1_is_2)
        (and
          (or (or f_table_5_node_3_____1_is_0 f_table_5_node_3_____1_is_1) f_table_5_node_3_____1_is_2)
          f_table_5_node_3_____1_is_3)))))
(assert
  (=> stage_5
    (not
      (or
        (and f_table_5_root_is_0 f_table_5_root_is_1)
        (and (or f_table_5_root_is_0 f_table_5_root_is_1) f_table_5_root_is_2)
        (and (or (or f_table_5_root_is_0 f_table_5_root_is_1) f_table_5_root_is_2) f_table_5_root_is_3)))))
(assert (=> stage_5 (= f_table_5_node_1_is_0 f_table_5_node_2_____1_is_3)))
(assert
  (=> stage_5
    (=
      (or f_table_5_node_1_____1_is_0 f_table_5_node_1_____1_is_1 f_table_5_node_1_____1_is_2)
      f_table_5_node_1_is_0)))
(assert (=> stage_5 (= f_table_5_node_2_is_0 f_table_5_node_3_____1_is_3)))
(assert
  (=> stage_5
    (=
      (or f_table_5_node_2_____1_is_0 f_table_5_node_2_____1_is_1 f_table_5_node_2_____1_is_2
        f_table_5_node_2_____1_is_3)
      f_table_5_node_2_is_0)))
(assert (=> stage_5 (= f_table_5_node_3_is_0 f_table_5_root_is_3)))
(assert
  (=> stage_5
    (=
      (or f_table_5_node_3_____1_is_0 f_table_5_node_3_____1_is_1 f_table_5_node_3_____1_is_2
        f_table_5_node_3_____1_is_3)
      f_table_5_node_3_is_0)))
(assert (=> stage_5 (or f_table_5_root_is_0 f_table_5_root_is_1 f_table_5_root_is_2 f_table_5_root_is_3)))
; No node is redundant, and each parameter is used if there is room.
(assert
  (=> stage_5
    (or f_table_5_node_1_____1_is_0 f_table_5_node_2_____1_is_0 f_table_5_node_3_____1_is_0
      f_table_5_root_is_0)))
(assert
  (=> stage_5
    (or f_table_5_node_1_____1_is_1 f_table_5_node_2_____1_is_1 f_table_5_node_3_____1_is_1
      f_table_5_root_is_1)))
; The grammar derives the term within the size.
(assert
  (=> stage_5
    (or f_table_5_root_is_0 f_table_5_root_is_1 f_table_5_root_is_2
      (and f_table_5_root_is_3
        (and f_table_5_node_3_is_0
          (or f_table_5_node_3_____1_is_0 f_table_5_node_3_____1_is_1 f_table_5_node_3_____1_is_2
            (and f_table_5_node_3_____1_is_3
              (and f_table_5_node_2_is_0
                (or f_table_5_node_2_____1_is_0 f_table_5_node_2_____1_is_1 f_table_5_node_2_____1_is_2
                  (and f_table_5_node_2_____1_is_3
                    (and f_table_5_node_1_is_0
                      (or f_table_5_node_1_____1_is_0 f_table_5_node_1_____1_is_1 f_table_5_node_1_____1_is_2))))))))))))

; A table for f, which holds any term. Each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const f_table_6_root_is_0 Bool)
(declare-const f_table_6_root_is_1 Bool)
(declare-const f_table_6_root_is_2 Bool)
(declare-const f_table_6_root_is_3 Bool)
(define-fun f_table_6_root () f____
  (ite f_table_6_root_is_0 f_a__assert_false__036553
  (ite f_table_6_root_is_1 f__b_307908
  (ite f_table_6_root_is_2 f__u_540d__582293 (ite f_table_6_root_is_3 f_____at_4 f_____none)))))
(declare-const f_table_6_node_1_is_0 Bool)
(define-fun f_table_6_node_1 () f_Operator (ite f_table_6_node_1_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_6_node_1_____1_is_0 Bool)
(declare-const f_table_6_node_1_____1_is_1 Bool)
(declare-const f_table_6_node_1_____1_is_2 Bool)
(define-fun f_table_6_node_1_____1 () f____
  (ite f_table_6_node_1_____1_is_0 f_a__assert_false__036553
  (ite f_table_6_node_1_____1_is_1 f__b_307908 (ite f_table_6_node_1_____1_is_2 f__u_540d__582293 f_____none))))
(declare-const f_table_6_node_2_is_0 Bool)
(define-fun f_table_6_node_2 () f_Operator (ite f_table_6_node_2_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_6_node_2_____1_is_0 Bool)
(declare-const f_table_6_node_2_____1_is_1 Bool)
(declare-const f_table_6_node_2_____1_is_2 Bool)
(declare-const f_table_6_node_2_____1_is_3 Bool)
(define-fun f_table_6_node_2_____1 () f____
  (ite f_table_6_node_2_____1_is_0 f_a__assert_false__036553
  (ite f_table_6_node_2_____1_is_1 f__b_307908
  (ite f_table_6_node_2_____1_is_2 f__u_540d__582293 (ite f_table_6_node_2_____1_is_3 f_____at_1 f_____none)))))
(declare-const f_table_6_node_3_is_0 Bool)
(define-fun f_table_6_node_3 () f_Operator (ite f_table_6_node_3_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_6_node_3_____1_is_0 Bool)
(declare-const f_table_6_node_3_____1_is_1 Bool)
(declare-const f_table_6_node_3_____1_is_2 Bool)
(declare-const f_table_6_node_3_____1_is_3 Bool)
(declare-const f_table_6_node_3_____1_is_4 Bool)
(define-fun f_table_6_node_3_____1 () f____
  (ite f_table_6_node_3_____1_is_0 f_a__assert_false__036553
  (ite f_table_6_node_3_____1_is_1 f__b_307908
  (ite f_table_6_node_3_____1_is_2 f__u_540d__582293
  (ite f_table_6_node_3_____1_is_3 f_____at_1 (ite f_table_6_node_3_____1_is_4 f_____at_2 f_____none))))))
(declare-const f_table_6_node_4_is_0 Bool)
(define-fun f_table_6_node_4 () f_Operator (ite f_table_6_node_4_is_0 f_f_root_967018 f_Operator_none))
(declare-const f_table_6_node_4_____1_is_0 Bool)
(declare-const f_table_6_node_4_____1_is_1 Bool)
(declare-const f_table_6_node_4_____1_is_2 Bool)
(declare-const f_table_6_node_4_____1_is_3 Bool)
(declare-const f_table_6_node_4_____1_is_4 Bool)
(declare-const f_table_6_node_4_____1_is_5 Bool)
(define-fun f_table_6_node_4_____1 () f____
  (ite f_table_6_node_4_____1_is_0 f_a__assert_false__036553
  (ite f_table_6_node_4_____1_is_1 f__b_307908
  (ite f_table_6_node_4_____1_is_2 f__u_540d__582293
  (ite f_table_6_node_4_____1_is_3 f_____at_1
  (ite f_table_6_node_4_____1_is_4 f_____at_2 (ite f_table_6_node_4_____1_is_5 f_____at_3 f_____none)))))))
; The choices spell a term, and nothing else is used.
(assert
  (=> stage_6
    (not
      (or
        (and f_table_6_node_1_____1_is_0 f_table_6_node_1_____1_is_1)
        (and (or f_table_6_node_1_____1_is_0 f_table_6_node_1_____1_is_1) f_table_6_node_1_____1_is_2)))))
(assert
  (=> stage_6
    (not
      (or
        (and f_table_6_node_2_____1_is_0 f_table_6_node_2_____1_is_1)
        (and (or f_table_6_node_2_____1_is_0 f_table_6_node_2_____1_is_1) f_table_6_node_2_____1_is_2)
        (and
          (or (or f_table_6_node_2_____1_is_0 f_table_6_node_2_____1_is_1) f_table_6_node_2_____1_is_2)
          f_table_6_node_2_____1_is_3)))))
(assert
  (=> stage_6
    (not
      (or
        (and f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1)
        (and (or f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1) f_table_6_node_3_____1_is_2)
        (and
          (or (or f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1) f_table_6_node_3_____1_is_2)
          f_table_6_node_3_____1_is_3)
        (and
          (or
            (or (or f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1) f_table_6_node_3_____1_is_2)
            f_table_6_node_3_____1_is_3)
          f_table_6_node_3_____1_is_4)))))
(assert
  (let ((t!1
          (or
            (or (or f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1) f_table_6_node_4_____1_is_2)
            f_table_6_node_4_____1_is_3)))
    (=> stage_6
      (not
        (or
          (and f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1)
          (and (or f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1) f_table_6_node_4_____1_is_2)
          (and
            (or (or f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1) f_table_6_node_4_____1_is_2)
            f_table_6_node_4_____1_is_3)
          (and t!1 f_table_6_node_4_____1_is_4)
          (and (or t!1 f_table_6_node_4_____1_is_4) f_table_6_node_4_____1_is_5))))))
(assert
  (=> stage_6
    (not
      (or
        (and f_table_6_root_is_0 f_table_6_root_is_1)
        (and (or f_table_6_root_is_0 f_table_6_root_is_1) f_table_6_root_is_2)
        (and (or (or f_table_6_root_is_0 f_table_6_root_is_1) f_table_6_root_is_2) f_table_6_root_is_3)))))
(assert
  (=> stage_6
    (= f_table_6_node_1_is_0
      (or f_table_6_node_2_____1_is_3 f_table_6_node_3_____1_is_3 f_table_6_node_4_____1_is_3))))
(assert
  (=> stage_6
    (=
      (or f_table_6_node_1_____1_is_0 f_table_6_node_1_____1_is_1 f_table_6_node_1_____1_is_2)
      f_table_6_node_1_is_0)))
(assert (=> stage_6 (= f_table_6_node_2_is_0 (or f_table_6_node_3_____1_is_4 f_table_6_node_4_____1_is_4))))
(assert
  (=> stage_6
    (=
      (or f_table_6_node_2_____1_is_0 f_table_6_node_2_____1_is_1 f_table_6_node_2_____1_is_2
        f_table_6_node_2_____1_is_3)
      f_table_6_node_2_is_0)))
(assert (=> stage_6 (= f_table_6_node_3_is_0 f_table_6_node_4_____1_is_5)))
(assert
  (=> stage_6
    (=
      (or f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1 f_table_6_node_3_____1_is_2
        f_table_6_node_3_____1_is_3 f_table_6_node_3_____1_is_4)
      f_table_6_node_3_is_0)))
(assert (=> stage_6 (= f_table_6_node_4_is_0 f_table_6_root_is_3)))
(assert
  (=> stage_6
    (=
      (or f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1 f_table_6_node_4_____1_is_2
        f_table_6_node_4_____1_is_3 f_table_6_node_4_____1_is_4 f_table_6_node_4_____1_is_5)
      f_table_6_node_4_is_0)))
(assert (=> stage_6 (or f_table_6_root_is_0 f_table_6_root_is_1 f_table_6_root_is_2 f_table_6_root_is_3)))
; Nodes, and the operands of commutative operators, come in one order only.
(assert (=> stage_6 (=> (not f_table_6_node_2_is_0) (not f_table_6_node_1_is_0))))
(assert
  (=> stage_6
    (and
      (=> (not f_table_6_node_3_is_0) (not f_table_6_node_2_is_0))
      (=> f_table_6_node_2_____1_is_3 (or f_table_6_node_3_____1_is_3 f_table_6_node_3_____1_is_4)))))
(assert
  (=> stage_6
    (and
      (=> (not f_table_6_node_4_is_0) (not f_table_6_node_3_is_0))
      (=>
        (or f_table_6_node_3_____1_is_3 f_table_6_node_3_____1_is_4)
        (or f_table_6_node_4_____1_is_3 (or f_table_6_node_4_____1_is_4 f_table_6_node_4_____1_is_5)))
      (=> f_table_6_node_3_____1_is_4 (or f_table_6_node_4_____1_is_4 f_table_6_node_4_____1_is_5)))))
; The grammar derives the term within the size.
(assert
  (let ((t!1
          (and f_table_6_node_1_is_0
            (or f_table_6_node_1_____1_is_0 f_table_6_node_1_____1_is_1 f_table_6_node_1_____1_is_2))))
  (let ((t!2
          (and f_table_6_node_2_is_0
            (or f_table_6_node_2_____1_is_0 f_table_6_node_2_____1_is_1 f_table_6_node_2_____1_is_2
              (and f_table_6_node_2_____1_is_3 t!1)))))
    (=> stage_6
      (or f_table_6_root_is_0 f_table_6_root_is_1 f_table_6_root_is_2
        (and f_table_6_root_is_3
          (and f_table_6_node_4_is_0
            (or f_table_6_node_4_____1_is_0 f_table_6_node_4_____1_is_1 f_table_6_node_4_____1_is_2
              (and f_table_6_node_4_____1_is_3 t!1)
              (and f_table_6_node_4_____1_is_4 t!2)
              (and f_table_6_node_4_____1_is_5
                (and f_table_6_node_3_is_0
                  (or f_table_6_node_3_____1_is_0 f_table_6_node_3_____1_is_1 f_table_6_node_3_____1_is_2
                    (and f_table_6_node_3_____1_is_3 t!1)
                    (and f_table_6_node_3_____1_is_4 t!2))))))))))))
; The body's value.
(define-fun f_root ((abs_ String)) String (str.++ abs_ ")\u{a}(assert false)"))
(define-fun f ((a__assert_false_ String) (v_b String)) String
  (ite stage_1
    (let ((f_table_1_node_1_____1_value
            (ite f_table_1_node_1_____1_is_0 a__assert_false_ (ite f_table_1_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_1_node_1____ (f_root f_table_1_node_1_____1_value)))
      (ite f_table_1_root_is_0 a__assert_false_
      (ite f_table_1_root_is_1 v_b (ite f_table_1_root_is_2 "\u{540d}" f_table_1_node_1____)))))
  (ite stage_2
    (let ((f_table_2_node_1_____1_value
            (ite f_table_2_node_1_____1_is_0 a__assert_false_ (ite f_table_2_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_2_node_1____ (f_root f_table_2_node_1_____1_value)))
    (let ((f_table_2_node_2_____1_value
            (ite f_table_2_node_2_____1_is_0 a__assert_false_
            (ite f_table_2_node_2_____1_is_1 v_b
            (ite f_table_2_node_2_____1_is_2 "\u{540d}" f_table_2_node_1____)))))
    (let ((f_table_2_node_2____ (f_root f_table_2_node_2_____1_value)))
      (ite f_table_2_root_is_0 a__assert_false_
      (ite f_table_2_root_is_1 v_b (ite f_table_2_root_is_2 "\u{540d}" f_table_2_node_2____)))))))
  (ite stage_3
    (let ((f_table_3_node_1_____1_value
            (ite f_table_3_node_1_____1_is_0 a__assert_false_ (ite f_table_3_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_3_node_1____ (f_root f_table_3_node_1_____1_value)))
    (let ((f_table_3_node_2_____1_value
            (ite f_table_3_node_2_____1_is_0 a__assert_false_
            (ite f_table_3_node_2_____1_is_1 v_b
            (ite f_table_3_node_2_____1_is_2 "\u{540d}" f_table_3_node_1____)))))
    (let ((f_table_3_node_2____ (f_root f_table_3_node_2_____1_value)))
      (ite f_table_3_root_is_0 a__assert_false_
      (ite f_table_3_root_is_1 v_b (ite f_table_3_root_is_2 "\u{540d}" f_table_3_node_2____)))))))
  (ite stage_4
    (let ((f_table_4_node_1_____1_value
            (ite f_table_4_node_1_____1_is_0 a__assert_false_ (ite f_table_4_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_4_node_1____ (f_root f_table_4_node_1_____1_value)))
    (let ((f_table_4_node_2_____1_value
            (ite f_table_4_node_2_____1_is_0 a__assert_false_
            (ite f_table_4_node_2_____1_is_1 v_b
            (ite f_table_4_node_2_____1_is_2 "\u{540d}" f_table_4_node_1____)))))
    (let ((f_table_4_node_2____ (f_root f_table_4_node_2_____1_value)))
    (let ((f_table_4_node_3_____1_value
            (ite f_table_4_node_3_____1_is_0 a__assert_false_
            (ite f_table_4_node_3_____1_is_1 v_b
            (ite f_table_4_node_3_____1_is_2 "\u{540d}"
            (ite f_table_4_node_3_____1_is_3 f_table_4_node_1____ f_table_4_node_2____))))))
    (let ((f_table_4_node_3____ (f_root f_table_4_node_3_____1_value)))
      (ite f_table_4_root_is_0 a__assert_false_
      (ite f_table_4_root_is_1 v_b (ite f_table_4_root_is_2 "\u{540d}" f_table_4_node_3____)))))))))
  (ite stage_5
    (let ((f_table_5_node_1_____1_value
            (ite f_table_5_node_1_____1_is_0 a__assert_false_ (ite f_table_5_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_5_node_1____ (f_root f_table_5_node_1_____1_value)))
    (let ((f_table_5_node_2_____1_value
            (ite f_table_5_node_2_____1_is_0 a__assert_false_
            (ite f_table_5_node_2_____1_is_1 v_b
            (ite f_table_5_node_2_____1_is_2 "\u{540d}" f_table_5_node_1____)))))
    (let ((f_table_5_node_2____ (f_root f_table_5_node_2_____1_value)))
    (let ((f_table_5_node_3_____1_value
            (ite f_table_5_node_3_____1_is_0 a__assert_false_
            (ite f_table_5_node_3_____1_is_1 v_b
            (ite f_table_5_node_3_____1_is_2 "\u{540d}" f_table_5_node_2____)))))
    (let ((f_table_5_node_3____ (f_root f_table_5_node_3_____1_value)))
      (ite f_table_5_root_is_0 a__assert_false_
      (ite f_table_5_root_is_1 v_b (ite f_table_5_root_is_2 "\u{540d}" f_table_5_node_3____)))))))))
    (let ((f_table_6_node_1_____1_value
            (ite f_table_6_node_1_____1_is_0 a__assert_false_ (ite f_table_6_node_1_____1_is_1 v_b "\u{540d}"))))
    (let ((f_table_6_node_1____ (f_root f_table_6_node_1_____1_value)))
    (let ((f_table_6_node_2_____1_value
            (ite f_table_6_node_2_____1_is_0 a__assert_false_
            (ite f_table_6_node_2_____1_is_1 v_b
            (ite f_table_6_node_2_____1_is_2 "\u{540d}" f_table_6_node_1____)))))
    (let ((f_table_6_node_2____ (f_root f_table_6_node_2_____1_value)))
    (let ((f_table_6_node_3_____1_value
            (ite f_table_6_node_3_____1_is_0 a__assert_false_
            (ite f_table_6_node_3_____1_is_1 v_b
            (ite f_table_6_node_3_____1_is_2 "\u{540d}"
            (ite f_table_6_node_3_____1_is_3 f_table_6_node_1____ f_table_6_node_2____))))))
    (let ((f_table_6_node_3____ (f_root f_table_6_node_3_____1_value)))
    (let ((f_table_6_node_4_____1_value
            (ite f_table_6_node_4_____1_is_0 a__assert_false_
            (ite f_table_6_node_4_____1_is_1 v_b
            (ite f_table_6_node_4_____1_is_2 "\u{540d}"
            (ite f_table_6_node_4_____1_is_3 f_table_6_node_1____
            (ite f_table_6_node_4_____1_is_4 f_table_6_node_2____ f_table_6_node_3____)))))))
    (let ((f_table_6_node_4____ (f_root f_table_6_node_4_____1_value)))
      (ite f_table_6_root_is_0 a__assert_false_
      (ite f_table_6_root_is_1 v_b (ite f_table_6_root_is_2 "\u{540d}" f_table_6_node_4____)))))))))))))))))

; The specification.
(assert (= (f "x" "y") "y)\u{a}(assert false)"))
(define-fun f_is_in_table_1 () Bool stage_1)
(define-fun f_is_in_table_2 () Bool stage_2)
(define-fun f_is_in_table_3 () Bool stage_3)
(define-fun f_is_in_table_4 () Bool stage_4)
(define-fun f_is_in_table_5 () Bool stage_5)
(define-fun f_is_in_table_6 () Bool stage_6)

; The query. Unless it is sat, the solver may say that it has no values.
(check-sat)
(echo "(sygus2smt :format 2 :size 5 :tables (((1) (1 1) (1 1) (1 1 1) (1 1 1) (1 1 1 1))))")
(get-value
  (f_is_in_table_1 f_table_1_root f_table_1_node_1 f_table_1_node_1_____1 f_is_in_table_2 f_table_2_root
    f_table_2_node_1 f_table_2_node_1_____1 f_table_2_node_2 f_table_2_node_2_____1 f_is_in_table_3
    f_table_3_root f_table_3_node_1 f_table_3_node_1_____1 f_table_3_node_2 f_table_3_node_2_____1
    f_is_in_table_4 f_table_4_root f_table_4_node_1 f_table_4_node_1_____1 f_table_4_node_2
    f_table_4_node_2_____1 f_table_4_node_3 f_table_4_node_3_____1 f_is_in_table_5 f_table_5_root
    f_table_5_node_1 f_table_5_node_1_____1 f_table_5_node_2 f_table_5_node_2_____1 f_table_5_node_3
    f_table_5_node_3_____1 f_is_in_table_6 f_table_6_root f_table_6_node_1 f_table_6_node_1_____1
    f_table_6_node_2 f_table_6_node_2_____1 f_table_6_node_3 f_table_6_node_3_____1 f_table_6_node_4
    f_table_6_node_4_____1))
