package solve

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/encode"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/points"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/driver/optimize"
	"github.com/sygus2smt/sygus2smt/solve/internal/engines/horn"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate"
	"github.com/sygus2smt/sygus2smt/solve/internal/portfolio"
	"github.com/sygus2smt/sygus2smt/translate"
)

// Decode turns a solver's reply to a script of [encode.Convert] into a result. The
// answer goes through the gate. If that cannot tell, as when no solver is installed,
// the result is [Solved] with a Reason that says so. No oracle is run.
func Decode(ctx context.Context, p *translate.Problem, reply []byte, options Options) (*Result, error) {
	return DecodeStream(ctx, p, bytes.NewReader(reply), nil, options)
}

// DecodeStream is as [Decode], but judges the reply to each query as it arrives, and reads no further than the
// first answer. If the script was over points, pass the same ones. Where a further round may succeed, the result
// is [Fail] and their Text has changed, as by a counterexample.
func DecodeStream(ctx context.Context, p *translate.Problem, output io.Reader, at *encode.Points, options Options) (*Result, error) {
	r, err := start(ctx, p, options)
	if err != nil {
		return nil, err
	}
	defer r.close()
	var result *Result
	for reply, err := range encode.Replies(p, output) {
		if err != nil {
			return nil, err
		}
		var verdict gate.Verdict
		if reply.Bodies != nil {
			result, verdict = r.decodeAnswer(reply, at != nil)
		}
		if reply.Status != encode.Sat && !verdict.Accepted() {
			result = r.resultOf(r.unanswered(reply))
		}
		if result.Status == Solved {
			break
		} else if at != nil && reply.Format == encode.SMT2 {
			return result, r.nextRound(at, reply, verdict, result)
		}
	}
	return result, nil
}

// unanswered says what to try after a reply with no answer.
func (r *run) unanswered(reply *encode.Reply) portfolio.Result {
	switch {
	case reply.Format == encode.Horn && reply.Status == encode.Unsat:
		return r.confirmRefutation()
	case reply.Status != encode.Unsat:
		return portfolio.Result{Reason: "the solver could not decide the script; try another solver, convert with --deepen or --points, or run solve"}
	}
	bound := "the script's size"
	if reply.Size > 0 {
		bound = fmt.Sprintf("size %d", reply.Size)
	}
	return portfolio.Result{Reason: "no answer is within " + bound + "; convert again with a larger --size, or run solve, which can show that there is none"}
}

// nextRound records in the points what a failed reply has shown, if anything, and says so in the result.
func (r *run) nextRound(at *encode.Points, reply *encode.Reply, verdict gate.Verdict, result *Result) error {
	plain, err := normalize.Make(r.problem)
	if err != nil {
		return err
	}
	set, err := points.Read(plain, at.Name, at.Text)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrUsage, err)
	}
	switch {
	case reply.Status == encode.Sat && verdict.Wrong && set.Learn(verdict.Point, reply.Bodies):
		set.Skip = max(set.Skip, reply.Step-1) // the earlier stages failed on fewer points
		result.Reason += "; the counterexample is now in " + at.Name
	case reply.Step > 0 && reply.Left > 0:
		set.Skip = reply.Step
		result.Reason = fmt.Sprintf("query %d of %d gave no answer; the next round asks the next", reply.Step, reply.Step+reply.Left)
	default:
		return nil
	}
	at.Text = []byte(set.String())
	return nil
}

func (r *run) decodeAnswer(reply *encode.Reply, overPoints bool) (*Result, gate.Verdict) {
	bodies := reply.Bodies
	if reply.Format == encode.Horn {
		if bodies = horn.Finish(r.ctx, r.portfolio.Host(r.problem), r.problem, bodies); bodies == nil {
			return r.resultOf(portfolio.Result{Reason: "the solver's model could not be written without quantifiers, or within the grammar"}), gate.Verdict{}
		}
	}
	verdict, point := r.portfolio.Check(r.ctx, r.problem, gate.Proposal{Bodies: bodies})
	if verdict.Wrong || verdict.Answer == nil || verdict.Declined() {
		reason := "the solver's model is not an answer: " + verdict.Reason
		if len(point) > 0 {
			reason += " at " + strings.Join(point, ", ")
		}
		return r.resultOf(portfolio.Result{Reason: reason}), verdict
	}
	if !verdict.Accepted() && (overPoints || reply.Left > 0) {
		// The script did not ask for an answer at every point, so the solver has not vouched for this one.
		return r.resultOf(portfolio.Result{Reason: r.caveat(verdict)}), verdict
	}
	found := optimize.Result{Result: portfolio.Result{Answer: verdict.Answer, Reason: r.caveat(verdict)}}
	if r.problem.Goal != nil {
		found.Values = optimize.Values(r.problem, verdict.Answer.Apply)
		if !eval.AllKnown(found.Values) {
			return r.resultOf(portfolio.Result{Reason: "the answer does not give every objective a value that can be computed"}), gate.Verdict{}
		}
	}
	return r.resultWithValues(found), verdict
}

// caveat says what about a decoded answer has not been checked.
func (r *run) caveat(verdict gate.Verdict) string {
	switch {
	case verdict.Fault != nil:
		return "the answer could not be checked: " + verdict.Fault.Error()
	case !verdict.Accepted():
		return "the answer could not be checked: " + verdict.Reason
	case slices.ContainsFunc(r.problem.Oracles, func(o *spec.Oracle) bool {
		return o.Role != spec.OracleFunction && o.Role != spec.OracleAssumption
	}):
		return "the answer was not put to the oracles; verify does that"
	}
	return ""
}

// confirmRefutation looks for a derivation of false, since a Horn solver's word is not a proof.
func (r *run) confirmRefutation() portfolio.Result {
	found, err := r.portfolio.With(horn.Refuter).Solve(r.ctx, r.problem)
	if found.Witness != nil && len(r.problem.Oracles) == 0 {
		return found
	}
	if err != nil {
		found.Reason = err.Error()
	}
	return portfolio.Result{Reason: strings.TrimSuffix("the solver says that there is no answer, but that could not be confirmed: "+found.Reason, ": ")}
}
