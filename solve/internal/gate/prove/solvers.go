package prove

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// headStart is how long a solver works alone. Most claims are decided well within it.
	headStart = 150 * time.Millisecond
	// proofShare is a worker's share while it waits for a proof, which is likely to end the search.
	proofShare = 64
	// A hard claim takes seconds, so z3 gets a core to itself for it.
	hardShare, hardHeadStart = 4096, 7 * time.Second
	maxIdle                  = 4
	// maxIdleBytes ends a solver that a hard claim has swollen, since it never gives memory back.
	maxIdleBytes = 96 << 20
)

type solver struct {
	smt.Session
	family smt.Family
	needs  smtlib.Needs
}

// order returns the installed families, the likeliest to be quick first.
func (p *Prover) order(claim Claim) []smt.Family {
	p.mutex.Lock()
	first := p.favoured
	p.mutex.Unlock()
	if claim.Formula.Has(term.Binders) || claim.hard {
		first = smt.Z3
	}
	families := slices.Compact(slices.Sorted(slices.Values(p.pool.Families())))
	if at := slices.Index(families, first); at > 0 {
		families[0], families[at] = families[at], families[0]
	}
	return families
}

// race starts each solver when the one before has given up or has had its head start.
func (p *Prover) race(ctx context.Context, claim Claim) Proof {
	families := p.order(claim)
	if len(families) == 0 {
		return Proof{Fault: backends.ErrMissing}
	}
	share, lead := float64(proofShare), headStart
	if claim.hard {
		share, lead = hardShare, hardHeadStart
	}
	defer claim.Worker.Boost(share)()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	type finish struct {
		Proof
		family smt.Family
	}
	finishes := make(chan finish, len(families))
	var faults []error
	for started, ended := 0, 0; ended < len(families); {
		var next <-chan time.Time
		if started < len(families) && claim.Worker.Yield(ctx) == nil {
			family := families[started]
			go func() { finishes <- finish{p.ask(ctx, family, claim), family} }()
			started, next = started+1, time.After(lead)
		}
		select {
		case <-ctx.Done():
			return Proof{}
		case <-next:
		case f := <-finishes:
			if ended++; f.Status != Open {
				p.mutex.Lock()
				p.favoured = f.family
				p.mutex.Unlock()
				return f.Proof
			}
			if f.Fault != nil {
				faults = append(faults, f.Fault)
			}
		}
	}
	if len(faults) < len(families) || ctx.Err() != nil {
		return Proof{}
	}
	return Proof{Fault: faults[0]}
}

func (p *Prover) ask(ctx context.Context, family smt.Family, claim Claim) (proof Proof) {
	defer func() {
		if cause := recover(); cause != nil { // on this goroutine it would end the caller's program
			proof = Proof{Fault: fmt.Errorf("internal error in a proof: %v", cause)}
		}
	}()
	s, err := p.take(family, claim)
	if err != nil {
		return Proof{Fault: err}
	}
	release := claim.Worker.Adopt(s)
	proof, err = s.decide(ctx, claim)
	release()
	if err != nil {
		s.Close()
		return Proof{Fault: err}
	}
	p.keep(s)
	return proof
}

func (s *solver) decide(ctx context.Context, claim Claim) (proof Proof, err error) {
	s.Push()
	defer s.Pop()
	s.Assert(formula.Not(claim.Formula))
	status, err := s.Check(ctx, claim.Limit)
	switch {
	case err != nil:
	case status == smt.Unsat:
		proof = Proof{Status: Proved, Solver: s.Name()}
	case status == smt.Sat:
		proof = Proof{Status: Disproved, Solver: s.Name()}
		if len(claim.Variables) > 0 {
			proof.Point, err = s.Values(ctx, formula.Terms(claim.Variables)...)
		}
	}
	return proof, err
}

// take returns an idle solver whose logic covers the claim, or starts one.
func (p *Prover) take(family smt.Family, claim Claim) (*solver, error) {
	vocabulary := append(formula.Terms(claim.Variables), claim.Formula)
	needs := smtlib.Survey(vocabulary...)
	p.mutex.Lock()
	at := slices.IndexFunc(p.idle, func(s *solver) bool { return s.family == family && needs&^s.needs == 0 })
	if at >= 0 {
		defer p.mutex.Unlock()
		s := p.idle[at]
		p.idle = slices.Delete(p.idle, at, at+1)
		return s, nil
	}
	p.mutex.Unlock()
	config := smt.Config{Prefer: family, Only: family != smt.Any, Vocabulary: vocabulary}
	if family == smt.Z3 && !needs.Has(^(smtlib.Integers | smtlib.Reals)) {
		// z3's older simplex is two or three times faster on large linear claims.
		config.Options = []string{":smt.arith.solver 2"}
	}
	session, err := p.pool.Open(p.life, "gate", config)
	if err != nil {
		return nil, cmp.Or(p.life.Err(), err)
	}
	return &solver{session, family, needs}, nil
}

func (p *Prover) keep(s *solver) {
	if s.Memory() > maxIdleBytes {
		s.Close()
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.idle = append(p.idle, s); len(p.idle) > maxIdle {
		p.idle[0].Close()
		p.idle = p.idle[1:]
	}
}
