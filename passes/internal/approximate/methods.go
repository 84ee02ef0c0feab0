package approximate

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// The budgets of work for a file, in the units of Method.Work. They trade time for T gates.
const (
	// quickWork, and quickWorkPerAngle for each distinct angle, is what the default spends. So
	// the time stays in proportion to what the rotations would take one by one.
	quickWork         = 1_000_000
	quickWorkPerAngle = 10_000
	// lendingWork is added under Clifford+CS, where a run or a block takes little longer than its rotations.
	lendingWork = 200_000_000
	// thoroughWork is for a thorough goal.
	thoroughWork = 2_000_000_000
)

// A layout is one way to cut a file into pieces, with a method for each.
type layout struct {
	pieces  map[*ir.Circuit][]*piece
	classes []*class
	// work is what the methods for runs and blocks are expected to take.
	work int64
}

// A planner compares layouts at one level of error.
type planner struct {
	*Plan
	parts    []Part
	rotation Method
	// unaidedRotation is for those without a lender, where the gate set needs one.
	unaidedRotation Method
	grid            float64
	level           float64
	// blocks are those with several rotations, as candidates without a class.
	blocks []piece
}

// A partPlace names an operation of a part.
type partPlace struct {
	part *Part
	op   int32
}

// bestLayout returns the layout of least expected cost that the goal's work allows.
func (p *Plan) bestLayout(parts []Part) layout {
	pl := &planner{Plan: p, rotation: p.engine.Rotation(), unaidedRotation: p.unaided.Rotation()}
	executed := 0.0
	for _, part := range parts {
		count := count(part.Circuit, p.goal.WithT)
		if count > 0 && canWriteWords(part.Circuit) {
			pl.parts = append(pl.parts, part)
			executed += float64(float64(count) * float64(part.Runs))
		}
	}
	if len(pl.parts) == 0 {
		return layout{}
	}
	pl.grid = min(p.goal.Epsilon/executed, maxShare) / gridsPerShare
	plain := pl.complete(nil)
	pl.level = levelFor(plain.classes, p.goal.Epsilon)
	if !p.goal.NoBlocks {
		pl.findBlocks()
	}

	budget := quickWork + quickWorkPerAngle*int64(len(plain.classes))
	if p.loans != nil {
		budget += lendingWork
	}
	if p.goal.Thorough {
		budget += thoroughWork
	}
	best := pl.within(plain, budget)
	best.grantLadders(budget - best.work)
	return best
}

// canWriteWords reports whether the file has names for the gates of a word, at c.
func canWriteWords(c *ir.Circuit) bool {
	return ir.KindsOf(ir.H, ir.ZPow)&^c.Names.Writable == 0
}

func (pl *planner) findBlocks() {
	for k := range pl.parts {
		part := &pl.parts[k]
		c := part.Circuit
		lacksCS := pl.loans != nil && pl.loans[c] == nil
		if c.Native != nil || !c.Names.Writable.Has(ir.CX) || lacksCS { // a block might have no spelling
			continue
		}
		for _, b := range cutBlocks(c) {
			if len(rotationsOf(c, b)) > 1 {
				pl.blocks = append(pl.blocks, piece{span: *b, part: part})
			}
		}
	}
}

func rotationsOf(c *ir.Circuit, s *span) (rotations []int32) {
	for _, i := range s.members {
		if c.Ops[i].Kind.HasAngle() {
			rotations = append(rotations, i)
		}
	}
	return rotations
}

// within returns the better of two layouts for a budget: one that spends it all on runs,
// and one that first takes the blocks which beat their runs in that.
func (pl *planner) within(plain layout, budget int64) layout {
	runs := pl.chooseRuns(nil, plain, budget)
	byRuns := pl.complete(runs)
	blocks, work := pl.choose(pl.engine, pl.blocks, byRuns, budget)
	if len(blocks) == 0 {
		return byRuns
	}
	runs = pl.chooseRuns(blocks, plain, budget-work)
	byBlocks := pl.complete(slices.Concat(blocks, runs))
	if pl.cost(byBlocks) < pl.cost(byRuns) {
		return byBlocks
	}
	return byRuns
}

// chooseRuns is choose for the runs that some blocks leave.
func (pl *planner) chooseRuns(blocks []*piece, other layout, budget int64) []*piece {
	var aided, unaided []piece
	for _, run := range pl.runsBeside(blocks) {
		if pl.borrow(&run) {
			aided = append(aided, run)
		} else {
			unaided = append(unaided, run)
		}
	}
	chosen, work := pl.choose(pl.engine, aided, other, budget)
	more, _ := pl.choose(pl.unaided, unaided, other, budget-work)
	return append(chosen, more...)
}

// cost returns the expected cost of the pieces of a layout, as they run.
func (pl *planner) cost(l layout) (sum float64) {
	level := levelFor(l.classes, pl.goal.Epsilon)
	for _, c := range l.classes {
		sum += float64((c.expectedCost(level) - c.exactCost) * c.runs)
	}
	return sum
}

// takenBy marks the members of some pieces, for each part.
func (pl *planner) takenBy(pieces []*piece) map[*Part][]bool {
	taken := map[*Part][]bool{}
	for k := range pl.parts {
		taken[&pl.parts[k]] = make([]bool, len(pl.parts[k].Circuit.Ops))
	}
	for _, p := range pieces {
		for _, i := range p.members {
			taken[p.part][i] = true
		}
	}
	return taken
}

// runsBeside returns the runs with several rotations that some blocks leave, as candidates.
func (pl *planner) runsBeside(blocks []*piece) (runs []piece) {
	taken := pl.takenBy(blocks)
	for k := range pl.parts {
		part := &pl.parts[k]
		for _, run := range cutRuns(part.Circuit, taken[part]) {
			if len(run.members) > 1 {
				runs = append(runs, piece{span: run, part: part})
			}
		}
	}
	return runs
}

func (pl *planner) newClassifier() *classifier {
	return &classifier{model: pl.goal.Model, rotation: &pl.unaidedRotation, aidedRotation: &pl.rotation, grid: pl.grid, byKey: map[string]*class{}}
}

// An offer is a method for a class, with what it saves on all its pieces against another layout.
type offer struct {
	class  *class
	method *Method
	saving float64
}

// choose returns the candidates, all of one width, that are to be synthesised whole, and the
// work for that. It takes the offers that save most for their work, against their rotations
// in another layout.
func (pl *planner) choose(engine Engine, candidates []piece, other layout, budget int64) (chosen []*piece, work int64) {
	if len(candidates) == 0 {
		return nil, 0
	}
	methods := engine.Whole(len(candidates[0].wires), pl.level)
	methods = slices.DeleteFunc(methods, func(m Method) bool { return m.Work > budget })
	if len(methods) == 0 {
		return nil, 0
	}
	prices := other.rotationPrices(pl.level)
	k := pl.newClassifier()
	apart := map[*class]float64{}
	for _, p := range candidates {
		whole := k.ofWhole(p.part.Circuit, &p.span)
		whole.add(&p)
		price := whole.exactCost
		for _, i := range rotationsOf(p.part.Circuit, &p.span) {
			price += prices[partPlace{part: p.part, op: i}]
		}
		apart[whole] += float64(price * float64(p.part.Runs))
	}
	var offers []offer
	for m := range methods {
		price := priceOf(&methods[m], pl.level)
		for _, c := range k.classes {
			if methods[m].Suits != nil && !methods[m].Suits(c.target) {
				continue
			}
			offers = append(offers, offer{class: c, method: &methods[m], saving: apart[c] - float64(price*c.runs)})
		}
	}
	work = accept(offers, budget)
	for _, c := range k.classes {
		if c.method != nil {
			chosen = append(chosen, c.pieces...)
		}
	}
	return chosen, work
}

// accept gives classes their methods, and returns the work. A later offer for a class
// replaces an earlier one if it saves more.
func accept(offers []offer, budget int64) (work int64) {
	yield := func(o offer) float64 { return o.saving / float64(o.method.Work+1) }
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(yield(b), yield(a)) })
	saved := map[*class]float64{}
	for _, o := range offers {
		more := o.method.Work
		if o.class.method != nil {
			more -= o.class.method.Work
		}
		if o.saving > saved[o.class] && work+more <= budget {
			o.class.method = o.method
			saved[o.class] = o.saving
			work += more
		}
	}
	return work
}

// rotationPrices divides the price of each piece among its rotations.
func (l *layout) rotationPrices(level float64) map[partPlace]float64 {
	prices := map[partPlace]float64{}
	for _, c := range l.classes {
		each := (c.price(level) - c.exactCost) / float64(len(c.target.Angles))
		for _, p := range c.pieces {
			for _, i := range rotationsOf(p.part.Circuit, &p.span) {
				prices[partPlace{part: p.part, op: i}] = each
			}
		}
	}
	return prices
}

// complete returns the layout with some whole pieces, and each other rotation by itself.
func (pl *planner) complete(wholes []*piece) layout {
	l := layout{pieces: map[*ir.Circuit][]*piece{}}
	for _, p := range wholes {
		l.pieces[p.part.Circuit] = append(l.pieces[p.part.Circuit], p)
		if p == p.class.pieces[0] {
			l.classes = append(l.classes, p.class)
			l.work += p.class.method.Work
		}
	}
	taken := pl.takenBy(wholes)
	k := pl.newClassifier()
	for n := range pl.parts {
		part := &pl.parts[n]
		c := part.Circuit
		eachRotation(c, pl.goal.WithT, func(i int32, holder *ir.Circuit, inner int) {
			if taken[part][i] {
				return
			}
			op := &holder.Ops[inner]
			p := &piece{span: span{members: []int32{i}, anchor: i, wires: []int32{op.Q[0]}}, part: part, inner: inner}
			if !pl.borrow(p) && op.IsT() {
				return
			}
			found, form := k.ofRotation(holder, op, p.borrows)
			p.form = form
			found.add(p)
			l.pieces[c] = append(l.pieces[c], p)
		})
		slices.SortStableFunc(l.pieces[c], func(a, b *piece) int { return cmp.Compare(a.anchor, b.anchor) })
	}
	l.classes = append(l.classes, k.classes...)
	return l
}

// grantLadders spends what is left of a budget on the classes that run most for their work.
func (l *layout) grantLadders(budget int64) {
	yield := func(c *class) float64 { return c.runs / float64(c.method.Work+1) }
	classes := slices.Clone(l.classes)
	slices.SortStableFunc(classes, func(a, b *class) int { return cmp.Compare(yield(b), yield(a)) })
	for _, c := range classes {
		more := furtherRungs * c.method.Work
		if more <= budget {
			c.hasLadder = true
			budget -= more
		}
	}
}
