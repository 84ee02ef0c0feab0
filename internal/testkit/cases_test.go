package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

func TestReadCases(t *testing.T) {
	const archive = "-- pair {level: 1} --\n2:\nh q[0];\nh q[0];\n=>\n-- lone --\n3:\nh q[0];\n=> same\n"
	path := filepath.Join(t.TempDir(), "cases.txtar")
	if err := os.WriteFile(path, []byte(archive), 0o600); err != nil {
		t.Fatal(err)
	}
	cases := ReadCases(t, path)
	pair, lone := cases[0], cases[1]
	if pair.Name != "pair" || pair.Settings != "{level: 1}" || pair.After != Header2 {
		t.Errorf("the first case is %+v", pair)
	}
	if lone.Before != Header3+"h q[0];\n" || lone.After != lone.Before {
		t.Errorf("the second case is %+v", lone)
	}
}
