package translate_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/translate"
)

// examples returns a programming-by-example problem in which no literal repeats.
func examples(seed uint64, count int) []byte {
	random := rand.New(rand.NewPCG(seed, 0))
	text := []byte(`(set-logic BV)
(synth-fun f ((x (_ BitVec 64))) (_ BitVec 64) ((S (_ BitVec 64)))
  ((S (_ BitVec 64) (x #x0000000000000001 (bvnot S) (bvand S S) (bvadd S S) (bvlshr S S)))))
`)
	for range count {
		text = fmt.Appendf(text, "(constraint (= (f #x%016x) #x%016x))\n", random.Uint64(), random.Uint64())
	}
	return append(text, "(check-synth)\n"...)
}

// transitionSystem returns an invariant problem like those that model checkers write.
func transitionSystem(nodes int) []byte {
	const width = 40
	var now, next, step strings.Builder
	for i := range width {
		fmt.Fprintf(&now, " (plant.sensor_%d_now Int)", i)
		fmt.Fprintf(&next, " (plant.sensor_%d_next Int)", i)
		fmt.Fprintf(&step, "\n    (= plant.sensor_%d_next (ite (< plant.sensor_%[1]d_now %[1]d) (+ plant.sensor_%d_now 1) 0))", i, (i+1)%width)
	}
	text := fmt.Appendf(nil, "(set-logic LIA)\n(synth-inv inv (%s))\n(define-fun safe (%[1]s) Bool true)\n", &now)
	for i := range nodes {
		text = fmt.Appendf(text, "(define-fun step%d (%s%s) Bool\n  (and%s))\n", i, &now, &next, &step)
	}
	return append(text, "(inv-constraint inv safe step0 safe)\n(check-synth)\n"...)
}

func BenchmarkRead(b *testing.B) {
	b.Run("examples", func(b *testing.B) {
		var texts [][]byte // several, so that no run finds the terms of the one before
		for seed := range uint64(32) {
			texts = append(texts, examples(seed, 1000))
		}
		benchmarkRead(b, texts...)
	})
	b.Run("transition-system", func(b *testing.B) { benchmarkRead(b, transitionSystem(100)) })
}

func benchmarkRead(b *testing.B, texts ...[]byte) {
	b.SetBytes(int64(len(texts[0])))
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, err := translate.Read("bench.sl", texts[i%len(texts)], translate.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
