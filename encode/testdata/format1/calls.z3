; sat: true, size: 5, bodies: [(+ x 3) (next (next x))]
sat
(sygus2smt :format 1 :size 5 :operands (() (1 1 1 1)))
((next_root_ next_add_829465)
 (hop_root_ hop_N_at_4)
 (hop_node_1 hop_Operator_none_)
 (hop_node_1_N_1 hop_N_none_)
 (hop_node_2 hop_Operator_none_)
 (hop_node_2_N_1 hop_N_none_)
 (hop_node_3 hop_next_451190)
 (hop_node_3_N_1 hop_x_803121)
 (hop_node_4 hop_next_451190)
 (hop_node_4_N_1 hop_N_at_3))
