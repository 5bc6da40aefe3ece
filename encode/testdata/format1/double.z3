; sat: true, size: 5, bodies: [(- (+ x x) 1)]
sat
(sygus2smt :format 1 :size 5 :operands ((2 2)))
((f_root f_N_at_2)
 (f_node_1 f_add_713595)
 (f_node_1_N_1 f_x_803121)
 (f_node_1_N_2 f_x_803121)
 (f_node_2 f_sub_091581)
 (f_node_2_N_1 f_N_at_1)
 (f_node_2_N_2 f_1_564510))
