package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

// A reportFile is one report to write. Its path may be standardStream, for standard error.
type reportFile struct {
	path   string
	format string
}

// planReports returns the reports that --report and --report-format ask for. It
// refuses one that would overwrite an input or the output.
func (a *app) planReports(inputs []files.Entry) ([]reportFile, error) {
	formats := report.Formats()
	if a.reportFormat != "" && !slices.Contains(formats, a.reportFormat) {
		return nil, fmt.Errorf("the report format '%s' is not one of %s%s",
			a.reportFormat, strings.Join(formats, ", "), ir.Hint(a.reportFormat, formats))
	}
	paths := a.reports
	if len(paths) == 0 && a.reportFormat != "" {
		paths = []string{standardStream}
	}

	var planned []reportFile
	for _, path := range paths {
		isInput := slices.ContainsFunc(inputs, func(entry files.Entry) bool { return files.Same(entry.Path, path) })
		if isInput || files.Same(path, a.output) {
			return nil, errors.New("the report would overwrite the circuit " + path)
		}
		// With several reports, --report-format is only for those whose name suggests no format.
		format := a.reportFormat
		if format == "" || len(paths) > 1 {
			format = report.FormatOf(path, cmp.Or(a.reportFormat, report.DefaultFormat))
		}
		planned = append(planned, reportFile{path: path, format: format})
	}
	return planned, nil
}

// writeReports tries every report, even after one has failed.
func (a *app) writeReports(reports []reportFile, results *report.Run) error {
	var errs []error
	for _, file := range reports {
		errs = append(errs, a.writeReport(file, results))
	}
	return errors.Join(errs...)
}

func (a *app) writeReport(file reportFile, results *report.Run) error {
	text, err := results.Render(file.format)
	if err != nil {
		return err
	}
	if file.path != standardStream {
		return files.Write(file.path, text)
	}
	if len(text) > 0 {
		a.console.Printf("%s", strings.TrimRight(string(text), "\n"))
	}
	return nil
}
