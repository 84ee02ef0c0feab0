package qresynth

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// These tests keep the promise of the same bytes on every machine. Two things in
// Go break it: the compiler may fuse x*y + z into one instruction that rounds
// once, and most of packages math and cmplx is only accurate to the last place or so.

// mayVary gives the packages whose floating point reaches no result, and why.
var mayVary = map[string]string{
	"grammar":                        "it is generated, and has no arithmetic",
	"internal/testkit":               "only tests use it, and they compare within a tolerance",
	"passes/internal/check/simulate": "it only looks for faults, within a margin far above rounding",
	"passes/verify":                  "floats only search for a witness or bound a distance, and both allow for rounding",
}

// portable lists the functions whose results IEEE 754 or their documentation fixes.
var portable = map[string][]string{
	"math": strings.Fields(`Abs Ceil Copysign FMA Float32bits Float32frombits Float64bits Float64frombits
		Floor Frexp Ilogb Inf IsInf IsNaN Ldexp Logb Max Min Mod Modf NaN Nextafter Remainder Round
		RoundToEven Signbit Sqrt Trunc`),
	"math/cmplx": strings.Fields("Conj Inf IsInf IsNaN NaN"),
}

var mathConstant = regexp.MustCompile(`^(E|Pi|Phi|Sqrt(2|E|Pi|Phi)|Ln(2|10)|Log(2|10)E|(Max|Min|Smallest).+)$`)

func runGo(t *testing.T, environment []string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Env = append(os.Environ(), environment...)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("go %s: %v\n%.2000s", args[0], err, output)
	}
	return string(output)
}

// portablePackages returns the folders of the packages that are not exempt.
func portablePackages(t *testing.T) (folders []string) {
	for name := range strings.FieldsSeq(runGo(t, nil, "list", "./...")) {
		rest, ours := strings.CutPrefix(name, modulePath)
		exempt := false
		for folder := range mayVary {
			exempt = exempt || strings.HasPrefix(rest+"/", "/"+folder+"/")
		}
		if ours && !exempt {
			folders = append(folders, "."+rest)
		}
	}
	if !slices.Contains(folders, "./resynth/precise") {
		t.Fatalf("packages are missing from %v", folders)
	}
	return folders
}

func TestNoMachineDependentFunctionIsUsed(t *testing.T) {
	for _, folder := range portablePackages(t) {
		if folder == "./"+everyonesLayer {
			continue // it asks package math for special cases only
		}
		files, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		for _, name := range files {
			if !strings.HasSuffix(name, "_test.go") {
				expectPortableFunctions(t, name)
			}
		}
	}
}

func expectPortableFunctions(t *testing.T, name string) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	allowed := map[string][]string{} // by the package's name in this file
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		localName := path.Base(imported)
		if spec.Name != nil {
			localName = spec.Name.Name
		}
		allowed[localName] = portable[imported]
	}
	for node := range ast.Preorder(file) {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		owner, ok := selector.X.(*ast.Ident)
		if !ok || allowed[owner.Name] == nil {
			continue
		}
		member := selector.Sel.Name
		if !slices.Contains(allowed[owner.Name], member) && !mathConstant.MatchString(member) {
			t.Errorf("%s: %s.%s varies by machine; use %s", positions.Position(node.Pos()), owner.Name, member, everyonesLayer)
		}
	}
}

// fused matches, in an arm64 listing, a fused multiplication and addition, or a
// call of the run time's complex division, which has them inside.
var fused = regexp.MustCompile(`\tFN?M(ADD|SUB)[DS]\t|\tCALL\truntime\.complex128div`)

// The compiler fuses on arm64 wherever it does on any other processor.
func TestNoArithmeticIsFused(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("the first run compiles the standard library for arm64")
	}
	args := append([]string{"build", "-gcflags=-S"}, portablePackages(t)...)
	listing := runGo(t, []string{"GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0"}, args...)
	if !strings.Contains(listing, "\tFMULD\t") {
		t.Fatal("the listing has no multiplication, so its form has changed")
	}
	for line := range strings.Lines(listing) {
		if fused.MatchString(line) {
			t.Errorf("round the product with float64(), or use %s: %s", everyonesLayer, strings.TrimSpace(line))
		}
	}
}
