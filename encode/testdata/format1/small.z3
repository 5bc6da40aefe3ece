; sat: false, size: 5, bodies: []
unsat
(sygus2smt :format 1 :size 5 :operands ((2 2)))
(error "line 56 column 89: model is not available")
