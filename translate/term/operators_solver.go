package term

// solverOperators belong to the theories that only solvers interpret.
var solverOperators = []operator{}
