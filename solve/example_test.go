package solve_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

const successor = `
(set-logic LIA)
(synth-fun above ((x Int)) Int ((I Int)) ((I Int (x 1 (+ x 1)))))
(declare-var x Int)
(constraint (> (above x) x))
(check-synth)`

func ExampleSolve() {
	problem, err := translate.Read("above.sl", []byte(successor), translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Solve(context.Background(), problem, solve.Options{Timeout: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(result.Response())
	// Output:
	// (
	// (define-fun above ((x Int)) Int (+ x 1))
	// )
}

func ExampleVerify() {
	problem, err := translate.Read("above.sl", []byte(successor), translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	answer := "(define-fun above ((x Int)) Int (+ x 2))"
	verdict, err := solve.Verify(context.Background(), problem, "answer", []byte(answer), solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Outcome)
	fmt.Println(verdict.Reason)
	// Output:
	// incorrect
	// above: the grammar does not derive (+ x 2) there
}

func ExampleStream() {
	const source = `
		(synth-fun bit () Bool ((B Bool)) ((B Bool (false true (and B B)))))
		(check-synth)`
	problem, err := translate.Read("bit.sl", []byte(source), translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for result, err := range solve.Stream(context.Background(), problem, solve.Options{Engines: []string{"enumerate"}}) {
		if err != nil {
			log.Fatal(err)
		}
		for _, function := range result.Functions {
			fmt.Println(function.Definition)
		}
	}
	// Output:
	// (define-fun bit () Bool false)
	// (define-fun bit () Bool true)
}
