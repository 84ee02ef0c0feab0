package todd

import "context"

// A budget counts work in ticks. It stands in for a clock, so that a search stops at
// the same point on every machine.
type budget struct {
	spent, limit int
	// ctx, if set, leaves nothing of the budget when it ends.
	ctx context.Context
}

func (b *budget) spend(ticks int) { b.spent += ticks }

func (b *budget) remains() bool {
	if b.spent >= b.limit {
		return false
	}
	return b.ctx == nil || b.ctx.Err() == nil
}

// ticksPerStep converts the caller's effort. A step is about a microsecond.
const ticksPerStep = 1000

// The rest of this file estimates the ticks that each part of the search takes. The
// figures only share out the effort, so a poor one costs time or T gates, and never
// correctness. Changing any of them changes the output.

// ticksToStartTrial also ensures that a search whose trials have nothing to do ends.
const ticksToStartTrial = 1000

func ticksToOrder(items int) int { return 5 * items * items }

func ticksToPickSet(items, candidates int) int { return 5*items + 100*candidates }

func ticksToMakeTable(columns int) int { return 200 * columns }

func ticksToRewrite(items int) int { return 2000 * items }

func ticksToEliminate(columns, entries int) int {
	words := (entries + 63) / 64
	return 2000 + columns*(columns*words/3+4*entries)
}

func ticksToTestShift(dimension int) int { return 40 + dimension*dimension/3 }

func ticksToBuildSubset(dimension int) int { return 2 * dimension * dimension }

func ticksToTrySubsets(columns, tries, pairs int) int { return 25*columns + tries*(20+5*pairs) }

func ticksToTryShifts(columns, subsetSize int) int { return 80 * columns * subsetSize }
