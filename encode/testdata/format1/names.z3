; sat: true, size: 5, bodies: [(f_root .b)]
sat
(sygus2smt :format 1 :size 5 :operands ((1 1 1 1)))
((f_root f_____at_4)
 (f_node_1 f_Operator_none)
 (f_node_1_____1 f_____none)
 (f_node_2 f_Operator_none)
 (f_node_2_____1 f_____none)
 (f_node_3 f_Operator_none)
 (f_node_3_____1 f_____none)
 (f_node_4 f_f_root_967018)
 (f_node_4_____1 f__b_307908))
