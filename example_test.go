package qresynth_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

const header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n"

func ExampleOptimize() {
	source := header + "t q[0];\ncx q[0],q[1];\nt q[0];\n"
	result, err := qresynth.Optimize(context.Background(), "pair.qasm", []byte(source), qresynth.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%sT: %d before, %d after\n", result.Output, result.Report.Before.T, result.Report.After.T)
	// Output:
	// OPENQASM 2.0;
	// include "qelib1.inc";
	// qreg q[2];
	// cx q[0],q[1];
	// s q[0];
	// T: 2 before, 0 after
}

func ExampleVerify() {
	a := header + "rz(pi/2) q[0];"
	b := header + "s q[0];"
	v, err := qresynth.Verify(context.Background(), "a.qasm", []byte(a), "b.qasm", []byte(b), qresynth.DefaultConfig())
	fmt.Println(v.Verdict, v.Phase, err)
	// Output: equivalent -pi/4 <nil>
}

func ExampleSynthesize() {
	cfg := qresynth.DefaultConfig()
	cfg.GateSet = qresynth.CliffordCS
	controlledRootX := "[[1,0,0,0], [0,1,0,0], [0,0,(1+i)/2,(1-i)/2], [0,0,(1-i)/2,(1+i)/2]]"
	s, err := qresynth.Synthesize(context.Background(), "matrix", []byte(controlledRootX), cfg, qresynth.SynthOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Counts.CS, s.Optimal)
	// Output: 1 true
}

// hadamardSandwich rewrites h; cx; h on the target as cz.
type hadamardSandwich struct{}

func (hadamardSandwich) Name() string { return "sandwich" }

func (hadamardSandwich) Rewrite(_ int, ops []ir.Op) ([]ir.Op, bool) {
	for i := 1; i+1 < len(ops); i++ {
		control, target := ops[i].Q[0], ops[i].Q[1]
		h := ir.Gate1(ir.H, target)
		if ops[i].Kind == ir.CX && ops[i-1] == h && ops[i+1] == h {
			return slices.Replace(ops, i-1, i+2, ir.Gate2(ir.CZ, control, target)), true
		}
	}
	return nil, false
}

// Resynthesise makes the same rule an Engine too.
func (s hadamardSandwich) Resynthesise(width int, ops []ir.Op) ([]ir.Op, bool) {
	return s.Rewrite(width, ops)
}

func ExamplePass() {
	cfg := qresynth.DefaultConfig()
	cfg.Level = 1
	cfg.ExtraPasses = []qresynth.Pass{hadamardSandwich{}}
	source := header + "t q[0];\nh q[1];\ncx q[0],q[1];\nh q[1];\n"
	result, err := qresynth.Optimize(context.Background(), "a.qasm", []byte(source), cfg)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%ssaved by %s\n", result.Output[len(header):], result.Report.Passes[0].Pass)
	// Output:
	// t q[0];
	// cz q[0],q[1];
	// saved by sandwich
}

func ExampleEngine() {
	cfg := qresynth.DefaultConfig()
	cfg.Engines = []qresynth.Engine{hadamardSandwich{}}
	source := header + "h q[1];\ncx q[0],q[1];\nh q[1];\n"
	result, err := qresynth.Optimize(context.Background(), "a.qasm", []byte(source), cfg)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", result.Output[len(header):])
	// Output: cz q[0],q[1];
}
