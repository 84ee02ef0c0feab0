package parser

import "testing"

func TestACircuitEndsWhereAVariableThatItReadsChanges(t *testing.T) {
	expectOutlines(t, three+"float a; float b; extern f() -> float;", []outlineCase{
		{"rz(a) q[0]; rz(a) q[0];", "rz(a) q[0]; rz(a) q[0]"},
		{"rz(a) q[0]; b = 1; rz(a) q[0];", "rz(a) q[0]; rz(a) q[0]"},
		{"rz(a) q[0]; a = 1; h q[0];", "rz(a) q[0] | h q[0]"},
		{"h q[0]; a = 1; rz(a) q[0];", "h q[0] | rz(a) q[0]"},
		{"a = 1; h q[0]; rz(a) q[0];", "h q[0]; rz(a) q[0]"},
		{"h q[0]; float late; rz(late) q[0];", "h q[0] | rz(late) q[0]"},
		{"h q[0]; const float k = 2; rz(k) q[0];", "h q[0]; rz(2) q[0]"},
		{"rz(a) q[0]; if (c[0]) { a = 1; } h q[0];", "rz(a) q[0] | h q[0]"},
		{"rz(a) q[0]; b = f(); h q[0];", "rz(a) q[0] | h q[0]"},
		{"rz(a) q[0]; b = floor(a); h q[0];", "rz(a) q[0]; h q[0]"},
		{"rz(f()) q[0]; h q[0];", "{rz(f()) q[0]}; h q[0]"},
	})
}

func TestASubroutineMayDoAnything(t *testing.T) {
	expectOutlines(t, three+"def f(qubit a, creg b[2], readonly array[int, 2] v) -> float { x a; return 1; }", []outlineCase{
		{"h q[0]; f(q[1]); h q[0];", "h q[0] | h q[0]"},
		{"h q[0]; rz(f(q[1])) q[2]; h q[0];", "h q[0] | frozen {rz(f(q[1])) q[2]} | h q[0]"},
		{"h q[0]; if (f(q[1]) > 0) { } h q[0];", "h q[0] | h q[0]"},
	})
}

func TestVersionsTellTheValuesOfAVariableApart(t *testing.T) {
	p := mustParse(t, three+"float a; rz(a) q[0]; qubit r; rz(a) q[0]; a += 1; rz(a) q[0];", Options{})
	var versions []int
	for _, c := range p.Main {
		if version, ok := c.Versions["a"]; ok {
			versions = append(versions, version)
		}
	}
	if len(versions) != 3 || versions[0] != versions[1] || versions[1] == versions[2] {
		t.Errorf("the versions are %v", versions)
	}
}

func TestAGateBodyCannotReadAGlobalVariable(t *testing.T) {
	p := mustParse(t, three+"float v; gate g a { rz(v) a; } g q[0];", Options{})
	if got := outline(p.Main); got != "{g q[0]}" || len(p.Warnings) != 1 {
		t.Errorf("got %s, with the warnings %v", got, p.Warnings)
	}
}
