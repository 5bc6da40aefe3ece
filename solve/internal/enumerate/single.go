package enumerate

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/column"
	"github.com/sygus2smt/sygus2smt/solve/internal/bank"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// scanFrom is the cost of a size from which it is searched before it is stored, as
// comparing a term with the target takes a fraction of the time.
const scanFrom = 1 << 16

// tryEach judges the only function's terms in order.
func (r *round) tryEach(ctx context.Context) error {
	st := r.stages[0]
	for id := 0; ; id++ {
		err := st.terms.Reach(ctx, id)
		if errors.Is(err, bank.ErrCrowded) {
			return r.scanBeyond(ctx, func() bank.Test { return r.newJudge(0).test() })
		}
		if err == nil && id%checksPerYield == 0 {
			err = r.host.Yield(ctx)
		}
		if err == nil && st.judge.passes(st.terms.Column(id)) {
			err = r.offer(ctx, st.terms.Term(id))
		}
		if err != nil {
			return err
		}
	}
}

// aim looks for a term whose values are the target. It returns nil if the grammar is
// exhausted or such a term was passed over, as one with unspecified values may still do.
func (r *round) aim(ctx context.Context, target column.Column) error {
	st := r.stages[0]
	newTest := func() bank.Test { return func(values column.Column) bool { return slices.Equal(values, target) } }
	meeting := bank.NewMeeting(st.terms)
	for met := 0; !r.passedOver; {
		if id, ok := st.terms.Find(target); ok {
			return r.offer(ctx, st.terms.Term(id))
		}
		size := st.terms.Complete() + 1
		err := st.terms.Prepare(ctx, size)
		if err == nil && st.terms.Cost(size) >= meetFrom && st.bank.Len() > met {
			met = st.bank.Len()
			err = r.meet(ctx, meeting, target)
		}
		if err == nil && st.terms.Cost(size) >= scanFrom {
			err = r.scan(ctx, size, newTest)
		}
		if err == nil {
			err = st.terms.Grow(ctx)
		}
		switch {
		case errors.Is(err, bank.ErrExhausted):
			return nil
		case errors.Is(err, bank.ErrCrowded):
			if err := r.meet(ctx, meeting, target); err != nil {
				return err
			}
			return r.scanBeyond(ctx, newTest)
		case err != nil:
			return err
		}
	}
	return nil
}

// meetFrom is the cost of a size from which meeting in the middle comes first. That
// may miss the smallest answer, which below this is as quick to find.
const meetFrom = 1 << 13

func (r *round) meet(ctx context.Context, meeting *bank.Meeting, target column.Column) error {
	body, _, err := meeting.Find(ctx, target)
	if body == nil {
		return err
	}
	return r.offer(ctx, body)
}

func (r *round) scan(ctx context.Context, size int, newTest func() bank.Test) error {
	var verdict error
	err := r.stages[0].terms.Scan(ctx, size, newTest, func(body *term.Term) bool {
		verdict = r.offer(ctx, body)
		return verdict == nil
	})
	return cmp.Or(err, verdict)
}

// scanBeyond tries all that one more rule makes of a bank that cannot grow.
func (r *round) scanBeyond(ctx context.Context, newTest func() bank.Test) error {
	terms := r.stages[0].terms
	for size := terms.Complete() + 1; size <= terms.Horizon(); size++ {
		if err := r.scan(ctx, size, newTest); err != nil {
			return err
		}
	}
	return bank.ErrCrowded
}
