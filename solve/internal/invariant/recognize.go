package invariant

import (
	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
)

// soleSpecialist leaves little to the general engines, whose guesses would keep the gate
// busy with a large transition relation.
const soleSpecialist = 8 * engine.Specialist

// Recognize returns a task's Horn clauses and the share that they deserve, or nil if
// the task is better left to other engines.
func Recognize(task *engine.Task) (*chc.System, engine.Share) {
	if len(task.Functions) == 0 || task.Examples() != nil {
		return nil, 0
	}
	clauses, err := chc.Recognize(task.Problem)
	switch restricted := anyRestricted(task.Functions); {
	case err != nil:
		return nil, 0
	case clauses.Chained() && restricted:
		return clauses, engine.Likely
	case clauses.Chained():
		return clauses, soleSpecialist
	case restricted:
		return nil, 0
	}
	return clauses, engine.General
}
