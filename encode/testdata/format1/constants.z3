; sat: true, size: 5, bodies: [(bvxor w #xaa) (/ (- 1) 3) "say ""\u{e9}""" (push (- 2) (push 7 empty))]
sat
(sygus2smt :format 1 :size 5 :operands ((1) () () ()))
((mask_root_ mask_BitVec_at_1)
 (third_root_ (third_constant_926971 (- (/ 1.0 3.0))))
 (word_root_ (word_constant_670410 "say ""\u{e9}"""))
 (pile_root_ (pile_constant_562609 (push_ (- 2) (push_ 7 empty_))))
 (mask_node_1 mask_bvxor_966717)
 (mask_node_1_BitVec_1 (mask_constant_962148 #xaa)))
