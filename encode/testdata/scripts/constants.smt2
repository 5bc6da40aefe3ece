; Written by sygus2smt. A model is an answer to the synthesis problem in which each body takes
; at most 5 rule applications, and unsat means only that there is none so small.
; Give the solver's whole output to `sygus2smt decode`.
(set-option :produce-models true)
(set-logic ALL)
(declare-datatypes ((Stack_ 0)) (((empty_) (push_ (top_ Int) (below_ Stack_)))))

; The rules for mask.
;   mask_bvxor_966717            W -> (bvxor w K)
;   mask_constant_962148         K -> (Constant (_ BitVec 8))
(declare-datatypes ((mask_Operator_ 0)) (((mask_Operator_none_) (mask_bvxor_966717))))
(declare-datatypes ((mask_BitVec_ 0))
  (((mask_BitVec_none_) (mask_constant_962148 (mask_BitVec_constant_ (_ BitVec 8))) (mask_BitVec_at_1))))

; The table for mask: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const mask_node_1 mask_Operator_)
(declare-const mask_node_1_BitVec_1 mask_BitVec_)
(declare-const mask_root_ mask_BitVec_)
; The choices spell a term, and nothing else is used.
(assert (not (= mask_node_1_BitVec_1 mask_BitVec_at_1)))
(assert (not ((_ is mask_constant_962148) mask_root_)))
(assert (= (not (= mask_node_1 mask_Operator_none_)) (= mask_root_ mask_BitVec_at_1)))
(assert (= (not (= mask_node_1_BitVec_1 mask_BitVec_none_)) (= mask_node_1 mask_bvxor_966717)))
(assert (not (= mask_root_ mask_BitVec_none_)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(assert (<= 2 5))
; The term's value.
(define-fun mask_ ((w (_ BitVec 8))) (_ BitVec 8)
  (let ((mask_node_1_BitVec_1_value_ (mask_BitVec_constant_ mask_node_1_BitVec_1)))
    (bvxor w mask_node_1_BitVec_1_value_)))

; The rules for third.
;   third_constant_926971        R -> (Constant Real)
(declare-datatypes ((third_R_ 0)) (((third_R_none_) (third_constant_926971 (third_R_constant_ Real)))))

; The table for third: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const third_root_ third_R_)
; The choices spell a term, and nothing else is used.
(assert (not (= third_root_ third_R_none_)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(assert (<= 1 5))
; The term's value.
(define-fun third_ () Real (third_R_constant_ third_root_))

; The rules for word.
;   word_constant_670410         S -> (Constant String)
(declare-datatypes ((word_S_ 0)) (((word_S_none_) (word_constant_670410 (word_S_constant_ String)))))

; The table for word: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const word_root_ word_S_)
; The choices spell a term, and nothing else is used.
(assert (not (= word_root_ word_S_none_)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(assert (<= 1 5))
; The term's value.
(define-fun word_ () String (word_S_constant_ word_root_))

; The rules for pile.
;   pile_constant_562609         P -> (Constant Stack)
(declare-datatypes ((pile_P_ 0)) (((pile_P_none_) (pile_constant_562609 (pile_P_constant_ Stack_)))))

; The table for pile: each node applies a rule, and each operand is a leaf or an earlier node.
(declare-const pile_root_ pile_P_)
; The choices spell a term, and nothing else is used.
(assert (not (= pile_root_ pile_P_none_)))
; The grammar derives the term within the size. A term that it does not derive counts as 6.
(assert (<= 1 5))
; The term's value.
(define-fun pile_ () Stack_ (pile_P_constant_ pile_root_))

; The specification.
(assert (= (mask_ #x0f) #xa5))
(assert (= (* 3.0 third_) (- 1.0)))
(assert (= word_ "say ""\u{e9}"""))
(assert (= pile_ (push_ (- 2) (push_ 7 empty_))))

; The query. Unless it is sat, the solver will say that it has no values.
(check-sat)
(echo "(sygus2smt :format 1 :size 5 :operands ((1) () () ()))")
(get-value (mask_root_ third_root_ word_root_ pile_root_ mask_node_1 mask_node_1_BitVec_1))
