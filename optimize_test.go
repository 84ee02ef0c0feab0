package qresynth

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

var headers = map[string]string{
	"2:\n": "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[4];\ncreg c[2];\n",
	"3:\n": "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q;\nbit[2] c;\n",
}

type rewriteCase struct{ name, settings, before, after string }

func rewriteCases(t testing.TB) (cases []rewriteCase) {
	var files []txtar.File
	for _, archive := range []string{"testdata/rewrites.txtar", "testdata/dataflow.txtar"} {
		files = append(files, txtar.Parse(testkit.Read(t, archive)).Files...)
	}
	for _, f := range files {
		before, after, _ := strings.Cut(string(f.Data), "=>")
		if header, ok := headers[before[:3]]; ok {
			before, after = header+before[3:], header+after[1:]
		} else {
			after = after[1:]
		}
		if strings.HasSuffix(after, "same\n") {
			after = before
		}
		name, settings, _ := strings.Cut(f.Name, " {")
		cases = append(cases, rewriteCase{name, "{" + strings.TrimSuffix(settings, "}") + "}", before, after})
	}
	return cases
}

func TestRewrites(t *testing.T) {
	for _, c := range rewriteCases(t) {
		t.Run(c.name, func(t *testing.T) {
			cfg, err := ParseConfig("settings", []byte(c.settings))
			if err != nil {
				t.Fatal(err)
			}
			r := optimize(t, c.before, cfg)
			if string(r.Output) != c.after {
				t.Errorf("got\n%s\nwant\n%s", r.Output, c.after)
			}
			if fault := broken(t, r, cfg); fault != "" {
				t.Error(fault)
			}
			if v := compare(t, c.before, string(r.Output), cfg); v.Verdict != Equivalent {
				t.Errorf("%+v", v)
			}
		})
	}
}

func TestEncodingsAndLineEndsSurvive(t *testing.T) {
	before, after := headers["2:\n"]+"// é\n\tt q;\n\ttdg q[0];", headers["2:\n"]+"// é\n\tt q[1];\n\tt q[2];\n\tt q[3];"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.ISO8859_1, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			encode := func(text string) string {
				out, _ := e.NewEncoder().String(strings.ReplaceAll(text, "\n", newline))
				return out
			}
			if r := optimize(t, encode(before), DefaultConfig()); string(r.Output) != encode(after) || r.Report.Blocks[0].Lines[0][0] != 6 {
				t.Errorf("%v, %q: got %q from lines %v", e, newline, r.Output, r.Report.Blocks[0].Lines)
			}
			if cfg, err := ParseConfig("c.yaml", []byte(encode("# é\nlevel: 1\nkeep: [ccx]"))); err != nil || cfg.Level != 1 || len(cfg.Keep) != 1 {
				t.Errorf("%v, %q: got %+v, %v", e, newline, cfg, err)
			}
		}
	}
}

// spread returns a two-qubit block on wires 0 and 5, with the
// wires fanned out over all six between its gates.
func spread(ops []ir.Op) string {
	var out, back strings.Builder
	for _, pair := range [][2]int{{0, 1}, {1, 2}, {5, 4}, {4, 3}, {2, 3}} {
		step := fmt.Sprintf("cx q[%d],q[%d];\nh q[%d];\n", pair[0], pair[1], pair[0])
		out.WriteString(step)
		undo := fmt.Sprintf("h q[%d];\ncx q[%d],q[%d];\n", pair[0], pair[0], pair[1]) + back.String()
		back.Reset()
		back.WriteString(undo)
	}
	source := "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[7];\n"
	for _, op := range ops {
		name := map[ir.Kind]string{ir.H: "h", ir.CX: "cx", ir.ZPow: []string{"", "t", "s", "", "z", "", "sdg", "tdg"}[op.Arg()]}[op.Kind]
		if source += fmt.Sprintf("%s q[%d]", name, 5*op.Q[0]); op.Kind == ir.CX {
			source += fmt.Sprintf(",q[%d]", 5*op.Q[1])
		}
		// The gates in the middle multiply to the identity.
		source += ";\n" + out.String() + "cz q[1],q[2];\ns q[2];\ncx q[1],q[2];\ns q[2];\ncx q[1],q[2];\nsdg q[1];\nz q[2];\n" + back.String()
	}
	return source
}

func TestBlocksAreFoundInThePauliFrame(t *testing.T) {
	t0, t1, h, cx := ir.Turn(0, 1), ir.Turn(1, 1), ir.Gate1(ir.H, 1), ir.Gate2(ir.CX, 0, 1)
	cs := []ir.Op{t0, t1, cx, ir.Turn(1, -1), cx}
	source := spread(slices.Concat(cs, []ir.Op{h}, cs, []ir.Op{h}, cs))
	cfg := DefaultConfig()
	cfg.Passes, cfg.Verify = []string{"merge"}, true
	merged := optimize(t, source, cfg).Report.After.T
	cfg.Passes = []string{"merge", "frames"}
	r := optimize(t, source, cfg)
	if merged != 7 || r.Report.After.T != 3 {
		t.Errorf("T is %d after merging and %d after frames, want 7 and 3", merged, r.Report.After.T)
	}
	if testkit.Interpret(source, 7).Distance(testkit.Interpret(string(r.Output), 7), r.Report.Radians) > 1e-9 {
		t.Error("the result differs")
	}
}

// adder returns a ripple-carry adder of two n-bit numbers.
func adder(n int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg a[%d];\nqreg b[%d];\n", n+1, n)
	for i := range n {
		fmt.Fprintf(&b, "cx a[%[2]d],b[%[1]d];\ncx a[%[2]d],a[%[1]d];\nccx a[%[1]d],b[%[1]d],a[%[2]d];\n", i, i+1)
	}
	for i := n - 1; i >= 0; i-- {
		fmt.Fprintf(&b, "ccx a[%[1]d],b[%[1]d],a[%[2]d];\ncx a[%[2]d],a[%[1]d];\ncx a[%[1]d],b[%[1]d];\n", i, i+1)
	}
	return b.String()
}

func TestAdderOfFiveThousandQubits(t *testing.T) {
	const n = 2500
	cfg := DefaultConfig()
	cfg.Verify = true
	if r := optimize(t, adder(n), cfg).Report; r.After.T > 8*n {
		t.Errorf("T is %d, want at most 8 for each bit", r.After.T)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cfg := DefaultConfig()
	cfg.Progress = func(string, int, int) { cancel() }
	if _, err := Optimize(ctx, "adder.qasm", []byte(adder(10)), cfg); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// liar claims that every block is empty.
type liar struct{}

func (liar) Name() string                              { return "liar" }
func (liar) Resynthesise(int, []ir.Op) ([]ir.Op, bool) { return nil, true }

func TestAWrongEngineIsCaught(t *testing.T) {
	cfg := DefaultConfig()
	cfg.Engines = []Engine{liar{}}
	_, err := Optimize(t.Context(), "x.qasm", []byte(headers["2:\n"]+"h q[0];\nt q[0];\n"), cfg)
	if err == nil || !strings.Contains(err.Error(), `internal error in the pass "blocks"`) {
		t.Errorf("got %v", err)
	}
}

func TestIncludesStayInsideTheProject(t *testing.T) {
	outside := t.TempDir()
	project := filepath.Join(outside, "project")
	for name, text := range map[string]string{
		"secret.inc": "top secret", "lib/extra.inc": "gate e a { t a; }", "project/.git/config": "top secret", "project/.env": "top secret",
		"project/gates/g.inc": "gate g a { t a; }", "project/sub/loop.inc": `include "loop.inc";`,
	} {
		path := filepath.Join(outside, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for link, target := range map[string]string{"link.inc": "../../secret.inc", "env.inc": "../.env"} {
		if err := os.Symlink(target, filepath.Join(project, "sub", link)); err != nil {
			t.Skip(err)
		}
	}
	cfg := DefaultConfig()
	cfg.Dir, cfg.IncludePaths = outside, []string{"lib"}
	for name, want := range map[string]string{
		"../gates/g.inc": "", "extra.inc": "", "../../secret.inc": "outside", "../../absent.inc": "outside", "link.inc": "outside",
		filepath.Join(outside, "secret.inc"): "outside", "../.git/config": "outside", "../.env": "not valid OpenQASM",
		"env.inc": "not valid OpenQASM", "absent.inc": "no such file", "loop.inc": "includes itself", ".": "not a regular file",
	} {
		_, err := Count(filepath.Join(project, "sub", "main.qasm"), fmt.Appendf(nil, "%sinclude \"%s\";\n", headers["2:\n"], name), cfg)
		var all Diagnostics
		if errors.As(err, &all); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
		for _, d := range all {
			if strings.Contains(d.Message+d.Excerpt, "top") {
				t.Errorf("%s: the error quotes the file: %+v", name, d)
			}
		}
	}
}

func addSeeds(f *testing.F) {
	for _, c := range rewriteCases(f) {
		f.Add([]byte(c.before), uint8(0))
	}
	for seed := range 30 {
		source, _ := testkit.RandomProgram(seed)
		f.Add([]byte(source), uint8(seed))
	}
}

func FuzzOptimizeVerify(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, source []byte, settings uint8) {
		cfg := configFor(int(settings))
		stats, err := Count("test.qasm", source, cfg)
		if err != nil && !errors.As(err, new(Diagnostics)) {
			t.Fatal(err)
		}
		if err != nil || stats.Gates > 2000 || stats.Qubits > 100 {
			return
		}
		r := optimize(t, string(source), cfg)
		if fault := broken(t, r, cfg); fault != "" {
			t.Fatal(fault)
		}
		if v := compare(t, string(source), string(r.Output), cfg); v.Verdict == Different {
			t.Fatalf("%+v\n%s", v, r.Output)
		}
	})
}
