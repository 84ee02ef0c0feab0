package compat

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/qresynth/qresynth"
)

// writeReports has the command write each of its formats that programs read.
func writeReports(s session) {
	s.t.Helper()
	// The definition and the faulty file bring out the optional fields.
	s.run("--check --report report.json --report report.csv examples inputs/defined.qasm inputs/faulty.qasm")
	s.write("stats.json", s.output("stats --json examples"))
	s.write("synth.json", s.output("synth --json inputs/unitary.txt"))
}

func parseJSON(t *testing.T, text string) any {
	t.Helper()
	var document any
	must(t, json.Unmarshal([]byte(text), &document))
	return document
}

func parseYAML(t *testing.T, text string) any {
	t.Helper()
	var document any
	must(t, yaml.Unmarshal([]byte(text), &document))
	return document
}

// valueBreaks lists the values of the old document that the present one lacks or has changed.
func valueBreaks(path string, old, present any) []string {
	oldFields, isObject := old.(map[string]any)
	if !isObject {
		if reflect.DeepEqual(old, present) {
			return nil
		}
		return []string{fmt.Sprintf("%s is %v, was %v", path, present, old)}
	}
	presentFields, _ := present.(map[string]any)
	var breaks []string
	for key, value := range oldFields {
		breaks = append(breaks, valueBreaks(path+"."+key, value, presentFields[key])...)
	}
	return breaks
}

// collectFields adds the path and type of every field in a document to fields.
// The elements of a list share one path.
func collectFields(path string, value any, fields map[string]bool) {
	fields[fmt.Sprintf("%s (%T)", path, value)] = true
	switch value := value.(type) {
	case map[string]any:
		for key, child := range value {
			collectFields(path+"."+key, child, fields)
		}
	case []any:
		for _, child := range value {
			collectFields(path+"[]", child, fields)
		}
	}
}

// fieldBreaks compares fields and not figures, which change as the optimiser improves.
func fieldBreaks(name string, old, present any) []string {
	oldFields := map[string]bool{}
	collectFields(name, old, oldFields)
	presentFields := map[string]bool{}
	collectFields(name, present, presentFields)

	version := map[string]any{"version": old.(map[string]any)["version"]}
	breaks := valueBreaks(name, version, present)
	for _, field := range slices.Sorted(maps.Keys(oldFields)) {
		if !presentFields[field] {
			breaks = append(breaks, field+" is gone")
		}
	}
	return breaks
}

// columnBreaks lets columns be added only at the end, since readers also go by position.
func columnBreaks(t *testing.T, old, present string) []string {
	t.Helper()
	header := func(text string) []string {
		rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		must(t, err)
		if len(rows) < 2 {
			t.Fatalf("the CSV report has no rows:\n%s", text)
		}
		return rows[0]
	}
	presentColumns := header(present)
	var breaks []string
	for i, column := range header(old) {
		if slices.Index(presentColumns, column) != i {
			breaks = append(breaks, fmt.Sprintf("column %d is no longer %s", i+1, column))
		}
	}
	return breaks
}

func TestReleasedSettingsOpenWhole(t *testing.T) {
	s := presentSession(t)
	for _, name := range []string{"config.yaml", "config-epsilon.yaml"} {
		inForce := s.output("config --config " + name)
		expectNoBreaks(t, valueBreaks(name, parseYAML(t, released(t, name)), parseYAML(t, inForce)))
	}
}

func TestReleasedBaselineOpensWhole(t *testing.T) {
	s := presentSession(t)
	const guard = "stats --baseline baseline.json examples"
	old := parseJSON(t, released(t, "baseline.json"))
	result := s.run(guard)
	if result.exitCode != 0 || strings.Contains(result.stderr, "not in the baseline") {
		t.Errorf("unchanged circuits give exit code %d\n%s", result.exitCode, result.stderr)
	}

	// Adding another file reads every entry and writes it back.
	s.output("stats --baseline baseline.json --update inputs/optimal.qasm")
	expectNoBreaks(t, valueBreaks("baseline.json", old, parseJSON(t, s.read("baseline.json"))))

	s.write("baseline.json", released(t, "baseline.json"))
	s.write("examples/block.qasm", s.read("examples/block.qasm")+"t q[0];\n")
	result = s.run(guard)
	if result.exitCode != 1 {
		t.Errorf("one more T gate gives exit code %d\n%s", result.exitCode, result.stderr)
	}
}

func TestReleasedReportOpensWhole(t *testing.T) {
	text := released(t, "report.json")
	var report struct{ Files []qresynth.Report }
	must(t, json.Unmarshal([]byte(text), &report))
	oldFiles := parseJSON(t, text).(map[string]any)["files"].([]any)
	if len(oldFiles) == 0 {
		t.Fatal("the release's report has no files")
	}
	for i, file := range report.Files {
		again, err := json.Marshal(file)
		must(t, err)
		old := indexLists(oldFiles[i])
		expectNoBreaks(t, valueBreaks(file.Path, old, indexLists(parseJSON(t, string(again)))))
	}
}

// indexLists turns each list into an object keyed by index, so that its elements may gain fields.
func indexLists(value any) any {
	fields := map[string]any{}
	switch value := value.(type) {
	case map[string]any:
		for key, child := range value {
			fields[key] = indexLists(child)
		}
	case []any:
		for i, child := range value {
			fields[fmt.Sprint(i)] = indexLists(child)
		}
	default:
		return value
	}
	return fields
}

func TestReportsKeepTheirFields(t *testing.T) {
	s := presentSession(t)
	// The session starts with the release's reports, which must not pass for new ones.
	s.write("report.json", "")
	s.write("report.csv", "")
	writeReports(s)
	for _, name := range []string{"report.json", "stats.json", "synth.json"} {
		expectNoBreaks(t, fieldBreaks(name, parseJSON(t, released(t, name)), parseJSON(t, s.read(name))))
	}
	expectNoBreaks(t, columnBreaks(t, released(t, "report.csv"), s.read("report.csv")))
}

func TestFilesCanFail(t *testing.T) {
	changed := func(name, old, now string) string { return strings.ReplaceAll(released(t, name), old, now) }

	settings := parseYAML(t, released(t, "config.yaml"))
	reweighted := parseYAML(t, changed("config.yaml", "cs: 2", "cs: 1"))
	expectBreak(t, valueBreaks("", settings, reweighted), "weights.cs is 1, was 2")

	baseline := parseJSON(t, released(t, "baseline.json"))
	renamed := parseJSON(t, changed("baseline.json", `"ccx"`, `"toffoli"`))
	expectBreak(t, valueBreaks("", baseline, renamed), "ccx is <nil>")

	report := parseJSON(t, released(t, "report.json"))
	for _, change := range []struct{ old, now, want string }{
		{`"lower_bound"`, `"bound"`, "blocks[].lower_bound (float64) is gone"},
		{`"calls": 1`, `"calls": "1"`, "blocks[].calls (float64) is gone"},
		{`"version": 1`, `"version": 2`, "version is 2, was 1"},
	} {
		expectBreak(t, fieldBreaks("", report, parseJSON(t, changed("report.json", change.old, change.now))), change.want)
	}

	reordered := changed("report.csv", "pass,engine", "engine,pass")
	expectBreak(t, columnBreaks(t, released(t, "report.csv"), reordered), "is no longer pass")
}
