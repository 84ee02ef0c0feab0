package pathsum

import (
	"fmt"
	"maps"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A rotation is an inexact angle on the paths where a function without constant term is 1.
type rotation struct {
	where function
	angle ir.Angle
}

// addAngle adds an angle on the paths where f is 1.
func (s *Sum) addAngle(angle ir.Angle, f function) {
	if len(f) > 0 && f[0] == one { // 1 ⊕ g is 1 − g
		s.phase = s.phase.Add(angle)
		angle, f = angle.Neg(), f[1:]
	}
	if len(f) == 0 {
		return
	}
	key := fmt.Sprintf("%q", f)
	if s.angles[key] != nil {
		angle, _ = angle.Add(s.takeRotation(key).angle).Snap(s.Tolerance)
	}
	eighths, isExact := angle.Wrap().Eighths()
	if isExact {
		s.addTurns(eighths, f)
		return
	}
	s.angles[key] = &rotation{where: f, angle: angle}
	for _, m := range f {
		for v := range m.variables() {
			if s.uses[v].rotations == nil {
				s.uses[v].rotations = map[string]struct{}{}
			}
			s.uses[v].rotations[key] = struct{}{}
		}
	}
}

func (s *Sum) takeRotation(key string) *rotation {
	r := s.angles[key]
	delete(s.angles, key)
	for _, m := range r.where {
		for v := range m.variables() {
			delete(s.uses[v].rotations, key)
			s.revisit(v)
		}
	}
	return r
}

// substituteInRotations sets v to a value wherever an inexact angle depends on it.
func (s *Sum) substituteInRotations(v variable, value function) {
	var taken []*rotation
	for _, key := range slices.Sorted(maps.Keys(s.uses[v].rotations)) {
		taken = append(taken, s.takeRotation(key))
	}
	for _, r := range taken {
		var others, cofactor function
		for _, m := range r.where {
			rest, hasVariable := m.without(v)
			if hasVariable {
				cofactor = append(cofactor, rest)
			} else {
				others = append(others, m)
			}
		}
		s.addAngle(r.angle, sum(others, s.multiply(cofactor, value)))
	}
}
