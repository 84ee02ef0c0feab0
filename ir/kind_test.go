package ir

import "testing"

func TestKindsKeepTheirPublicValues(t *testing.T) {
	for want, kind := range []Kind{None, H, X, Y, ZPow, CX, CZ, CCX, CS, Phase, RZ, RX, RY, CPhase, Call, Fence} {
		if int(kind) != want {
			t.Errorf("kind %d has become %d", want, kind)
		}
	}
}

// This fails for a new kind until it has its place in the sets and tables.
func TestEveryKindIsClassified(t *testing.T) {
	for kind := None + 1; kind < numKinds; kind++ {
		classes := 0
		for _, holds := range []bool{kind.IsExact(), kind.HasAngle(), kind.HasGate()} {
			if holds {
				classes++
			}
		}
		if classes != 1 {
			t.Errorf("kind %d is in %d classes", kind, classes)
		}
		if (kind.Arity() == 0) != kind.HasGate() {
			t.Errorf("kind %d has arity %d", kind, kind.Arity())
		}
		isNamed := version2Names[kind] != "" && version3Names[kind] != ""
		if !isNamed && kind != ZPow && !kind.HasGate() {
			t.Errorf("kind %d has no name", kind)
		}
	}
}

func TestAnUnknownKindIsNotTakenForAnother(t *testing.T) {
	for value := int(numKinds); value < kindTableSize; value++ {
		op := Op{Kind: Kind(value)}
		isClassified := op.Kind.IsExact() || op.Kind.HasAngle() || op.Kind.HasGate() || op.IsClifford()
		if isClassified || op.Kind.Arity() != 0 || new(Circuit).Basis(&op, 0) != 0 {
			t.Errorf("kind %d has a meaning", value)
		}
	}
}
