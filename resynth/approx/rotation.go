package approx

import (
	"context"
	"errors"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/gridsynth"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// usableError is the part of epsilon that a result may use. The rest is left for whoever
// checks it, since precise.Bits.Distance may overstate a distance by 0.1%.
const usableError = 0.998

// errEpsilon is the error for a tolerance that no search could meet.
var errEpsilon = errors.New("epsilon must be positive")

// A Fit is a word on wire 0 near some target. Its T count is the number of its steps.
type Fit struct {
	Word so6.Word
	// Error is the distance from the target, with room for a checker's overstatement. So
	// asking again with a little more than Error gives the same T count.
	Error float64
}

func newFit(w so6.Word, distance, epsilon float64) Fit {
	return Fit{w, min(epsilon, distance/usableError)}
}

// Rotation returns a word on wire 0 within epsilon of RZ(angle), with about 3·log₂(1/ε) T
// gates, and up to 4·log₂(1/ε) near special angles. It panics unless epsilon is positive.
func Rotation(angle ir.Angle, epsilon float64) so6.Word {
	w, err := RotationContext(context.Background(), angle, epsilon)
	if err != nil {
		panic(err)
	}
	return w
}

// RotationContext is Rotation, but returns an error for a bad epsilon, or that of ctx if it
// ends first.
func RotationContext(ctx context.Context, angle ir.Angle, epsilon float64) (so6.Word, error) {
	fit, err := FitRotation(ctx, angle, epsilon)
	return fit.Word, err
}

// FitRotation is RotationContext, and gives the error as well.
func FitRotation(ctx context.Context, angle ir.Angle, epsilon float64) (Fit, error) {
	if !(epsilon > 0) {
		return Fit{}, errEpsilon
	}
	p := wide.For(epsilon * usableError)
	return fitDiagonal(ctx, p, firstEntry(p, angle), epsilon)
}

// RotationFits returns the choices for RZ(angle) from the error loose down to tight, by
// rising T count and falling error. For any epsilon between the two, the first that is
// within it has no more T gates than FitRotation takes for 1% less. Each costs about as
// much as that does.
func RotationFits(ctx context.Context, angle ir.Angle, loose, tight float64) ([]Fit, error) {
	if !(min(loose, tight) > 0) {
		return nil, errEpsilon
	}
	p := wide.For(min(loose, tight) * usableError)
	z := firstEntry(p, angle)
	var fits []Fit
	for epsilon := loose; ; {
		fit, err := fitDiagonal(ctx, p, z, epsilon)
		if err != nil {
			return nil, err
		}
		if last := len(fits) - 1; last >= 0 && len(fits[last].Word.Steps) >= len(fit.Word.Steps) {
			fits = fits[:last]
		}
		fits = append(fits, fit)
		if fit.Error <= tight {
			return fits, nil
		}
		epsilon = max(tight, fit.Error*leastGain)
	}
}

// firstEntry returns the z for which RZ(angle) is diag(z, z†).
func firstEntry(p wide.Precision, angle ir.Angle) wide.Complex { return p.Cis(angle.Times(-1, 2)) }

// leastGain is the factor by which the error of a choice must fall for the next to count.
// Near special angles, one T count has countless errors that hardly differ.
const leastGain = 0.99

// fitDiagonal returns a word on wire 0 within epsilon of diag(z, z†).
func fitDiagonal(ctx context.Context, p wide.Precision, z wide.Complex, epsilon float64) (Fit, error) {
	best, err := gridsynth.New(p, z, epsilon*usableError).Best(ctx)
	if err != nil {
		return Fit{}, err
	}
	return newFit(best.Word(), best.Error, epsilon), nil
}

// diagonal returns a word on wire 0 within epsilon of diag(z, z†), and may use all of it.
func diagonal(ctx context.Context, z precise.Complex, epsilon float64) (so6.Word, error) {
	p := wide.For(epsilon)
	best, err := gridsynth.New(p, p.Complex(z), epsilon).Best(ctx)
	if err != nil {
		return so6.Word{}, err
	}
	return best.Word(), nil
}
