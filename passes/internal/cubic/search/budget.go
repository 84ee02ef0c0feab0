package search

import "context"

// A budget counts work in ticks, of about a nanosecond. It stands in for a clock, so that
// a search stops at the same point on every machine.
type budget struct {
	left int64
	ctx  context.Context // leaves nothing of the budget when it ends
}

func newBudget(ctx context.Context, steps int) *budget {
	return &budget{left: int64(steps) * ticksPerStep, ctx: ctx}
}

func (b *budget) spend(ticks int) { b.left -= int64(ticks) }

func (b *budget) spendSteps(steps int) { b.left -= int64(steps) * ticksPerStep }

func (b *budget) steps() int { return int(b.left / ticksPerStep) }

func (b *budget) isSpent() bool { return b.left <= 0 }

func (b *budget) remains() bool { return !b.isSpent() && b.ctx.Err() == nil }

// The estimates below only share out the effort, so a poor one costs time or gates, and
// never correctness. Changing any of them changes the output.
const (
	ticksPerStep     = 1000
	ticksToDraw      = 15
	ticksToJudgeFlip = 60
	ticksToFlip      = 250
)

func ticksToSweep(variables int) int { return variables * variables * (20 + 3*variables) }

func ticksToScan(slots int) int { return 10 + slots }

func ticksToRank(terms int) int { return 20*terms + 2*terms*terms }

func stepsToExpand(terms int) int { return 20 + 10*terms + 2*terms*terms }
