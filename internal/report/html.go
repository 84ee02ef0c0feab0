package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"strings"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/page.js
	pageJS string
)

// writeHTML writes one self-contained page. The data goes in as JSON, which
// escapes every character that could end its element, and the script puts it on
// the page only as text.
func writeHTML(b *bytes.Buffer, r *Run) error {
	page := struct {
		Run
		Rows [][]any `json:"rows"` // the blocks, without field names to keep the page small
		// Scopes holds each scope once, for the rows to refer to by index.
		Scopes []string `json:"scopes"`
	}{Run: *r, Rows: [][]any{}, Scopes: []string{}}
	scopeIndex := map[string]int{}
	page.Files = append(r.Files[:0:0], r.Files...)
	for i := range page.Files {
		f := &page.Files[i]
		for k := range f.Blocks {
			block := &f.Blocks[k]
			scope, known := scopeIndex[block.Scope]
			if !known {
				scope = len(page.Scopes)
				scopeIndex[block.Scope] = scope
				page.Scopes = append(page.Scopes, block.Scope)
			}
			x, y := block.Before, block.After
			page.Rows = append(page.Rows, []any{
				i, block.Lines[0][0], abridge(lineRanges(block), 3), abridge(block.Qubits, 4), block.Pass, block.Engine,
				x.T, y.T, x.CS, y.CS, x.CX, y.CX, x.Gates, y.Gates, claim(block), block.Changed, block.Old, block.New, scope,
			})
		}
		f.Blocks = nil
	}
	data, err := json.Marshal(page)
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(pageJS))
	_, err = strings.NewReplacer(
		"{{hash}}", base64.StdEncoding.EncodeToString(hash[:]), "{{style}}", pageCSS, "{{script}}", pageJS, "{{data}}", string(data),
	).WriteString(b, pageHTML)
	return err
}
