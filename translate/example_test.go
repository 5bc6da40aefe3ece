package translate_test

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/sygus2smt/sygus2smt/translate"
)

func ExampleRead() {
	text := `(set-logic LIA)
(synth-fun double ((n Int)) Int)
(constraint (= (duoble 2) 4))
(check-synth)`
	_, err := translate.Read("double.sl", []byte(text), translate.Options{})
	if fault, ok := errors.AsType[*translate.Error](err); ok {
		fmt.Println(fault)
		fmt.Println(fault.Excerpt())
	}
	// Output:
	// double.sl:3:17: unknown symbol duoble; did you mean double?
	// (constraint (= (duoble 2) 4))
	//                 ^
}

func ExampleRead_strict() {
	text := `(set-logic QF_LIA)
(synth-fun f ((n Int)) Int ((S Int)) ((S Int (n -1 (* S S)))))
(check-synth)`
	_, err := translate.Read("loose.sl", []byte(text), translate.Options{Strict: true})
	if breaches, ok := errors.AsType[translate.Breaches](err); ok {
		fmt.Println(breaches)
	}
	// Output:
	// loose.sl:1:12: a SyGuS logic has no QF_: write LIA
	// loose.sl:2:49: -1 is version 1 syntax: write (- 1)
	// loose.sl:2:52: logic QF_LIA is linear, and this rule derives terms that are not
}

func ExampleWrite() {
	version1 := `(set-logic SLIA)
(synth-fun show ((n Int)) String ((Start String ((int.to.str N))) (N Int (n -1 (+ N N)))))
(constraint (= (show 8) "7"))
(check-synth)`
	problem, err := translate.Read("old.sl", []byte(version1), translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := translate.Write(os.Stdout, problem); err != nil {
		log.Fatal(err)
	}
	// Output:
	// (set-logic SLIA)
	// (synth-fun show ((n Int)) String
	//   ((Start String) (N Int))
	//   ((Start String ((str.from_int N)))
	//    (N Int (n (- 1) (+ N N)))))
	// (constraint (= (show 8) "7"))
	// (check-synth)
}
