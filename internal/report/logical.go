package report

import (
	"encoding/json"

	"github.com/qresynth/qresynth"
)

// logicalVersion is the version of the lines that LogicalCountsJSON returns.
const logicalVersion = 1

// FileLogicalCounts are the logical counts of one file.
type FileLogicalCounts struct {
	qresynth.LogicalCounts
	Path string `json:"path"`
}

// LogicalCountsJSON returns a line of JSON for each file. The estimator's class
// LogicalCounts takes such an object as it is, and ignores the fields that are ours.
func LogicalCountsJSON(files []FileLogicalCounts) ([]byte, error) {
	var out []byte
	for _, file := range files {
		line, err := json.Marshal(struct {
			FileLogicalCounts
			Version int `json:"version"`
		}{file, logicalVersion})
		if err != nil {
			return nil, err
		}
		out = append(append(out, line...), '\n')
	}
	return out, nil
}
