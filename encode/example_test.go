package encode_test

import (
	"bytes"
	"fmt"
	"log"
	"os/exec"

	"github.com/sygus2smt/sygus2smt/encode"
	"github.com/sygus2smt/sygus2smt/translate"
)

// This converts a problem, runs z3 on the script, and decodes the reply.
func ExampleConvert() {
	problem, err := translate.Read("gap.sl", []byte(`
		(set-logic LIA)
		(synth-fun gap ((a Int) (b Int)) Int ((N Int)) ((N Int (a b (+ N N) (- N N)))))
		(declare-var a Int)
		(declare-var b Int)
		(constraint (= (+ a (gap a b)) b))
		(check-synth)`), translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var script bytes.Buffer
	if _, err := encode.Convert(&script, problem, encode.Options{Size: 3}); err != nil {
		log.Fatal(err)
	}

	z3 := exec.Command("z3", "-in")
	z3.Stdin = &script
	output, err := z3.Output()
	if err != nil {
		log.Fatal(err)
	}

	reply, err := encode.Decode(problem, output)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Status == encode.Sat, reply.Bodies[0])
	// Output: true (- b a)
}
