package passes

import (
	"reflect"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

type idleEngine struct{}

func (idleEngine) Name() string                              { return "idle" }
func (idleEngine) Resynthesise(int, []ir.Op) ([]ir.Op, bool) { return nil, false }

func TestEveryOptionReachesTheSession(t *testing.T) {
	all := Options{
		Model: ir.Model{WeightT: 1}, Engines: []Engine{idleEngine{}},
		KeepCCX: true, MakeT: true, KeepConnectivity: true, FirstFigureOnly: true, Record: true, Draw: true,
		Nodes: 1, Effort: 1, Tolerance: 1, Price: 1, Jobs: 1,
		Progress: func(string, int, int) {},
	}
	session := reflect.ValueOf(*all.forSession())
	for _, field := range reflect.VisibleFields(reflect.TypeOf(all)) {
		isForScheduler := field.Name == "Passes" || field.Name == "Extra"
		value := session.FieldByName(field.Name)
		if !isForScheduler && (!value.IsValid() || value.IsZero()) {
			t.Errorf("%s is lost", field.Name)
		}
	}
}
