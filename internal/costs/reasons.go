package costs

import (
	"fmt"
	"slices"

	"github.com/qresynth/qresynth/internal/script"
	"github.com/qresynth/qresynth/ir"
)

// A Reason is a place that makes some figures lower bounds.
type Reason struct {
	*ir.Diagnostic
	Affects Figures
}

// Figures is a set of groups of figures.
type Figures uint8

// The groups of figures.
const (
	StaticCounts Figures = 1 << iota
	ExecutedCounts
	AllDepths

	allFigures = StaticCounts | ExecutedCounts | AllDepths
)

// maxReasons bounds the reasons that are given. Past it one is listed only if it affects more figures.
const maxReasons = 20

// A reasonList keeps one reason for each place, and one for each name that a message holds.
type reasonList struct {
	list     []Reason
	keys     []reasonKey
	affected Figures
	// overcount is as in Analysis.
	overcount *ir.Diagnostic
}

type reasonKey struct {
	format string
	name   string
	at     script.Place // the zero value if there is a name
}

// add takes a format with one name, or a message with none.
func (l *reasonList) add(at script.Place, affects Figures, format string, name ...string) {
	key := reasonKey{format: format, at: at}
	if len(name) > 0 {
		key = reasonKey{format: format, name: name[0]}
	}
	isNews := affects&^l.affected != 0
	l.affected |= affects
	if i := slices.Index(l.keys, key); i >= 0 {
		l.list[i].Affects |= affects
		return
	}
	if len(l.list) >= maxReasons && !isNews {
		return
	}
	message := format
	if len(name) > 0 {
		message = fmt.Sprintf(format, key.name)
	}
	l.keys = append(l.keys, key)
	l.list = append(l.list, Reason{Diagnostic: at.Source.Errorf(at.Offset, "%s", message), Affects: affects})
}
