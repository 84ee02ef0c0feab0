package depth

import "slices"

// repeatOn runs the trace several times on some of the wires of levels.
func (t *Trace) repeatOn(levels []int64, wires []int32, times int64, b *Budget) {
	own := make([]int64, len(wires))
	for i, w := range wires {
		own[i] = levels[w]
	}
	t.repeat(own, times, b)
	for i, w := range wires {
		levels[w] = max(levels[w], own[i]) // a wire may be given twice
	}
}

// repeat runs the trace until its levels are periodic, and skips the whole periods
// that are left. If some rounds lift each connected group of wires by one amount, so
// will the next as many, since the map is linear. Brent's method finds such a period.
func (t *Trace) repeat(levels []int64, times int64, b *Budget) {
	var earlier []int64
	period, reach := int64(0), int64(0)
	for times > 0 && b.afford(int64(t.width)) {
		if period == reach && times > 1 {
			earlier = slices.Clone(levels)
			period, reach = 0, 2*reach+1
		}
		t.run(levels, b)
		times--
		period++
		if times >= period && t.isShifted(earlier, levels) {
			skip(levels, earlier, times/period)
			times %= period
		}
	}
}

// isShifted reports whether the wires of each group have all risen by the same amount.
func (t *Trace) isShifted(earlier, levels []int64) bool {
	for w, leader := range t.connected() {
		if earlier[w] == unreached && levels[w] != unreached {
			return false
		}
		if levels[w]-earlier[w] != levels[leader]-earlier[leader] {
			return false
		}
	}
	return true
}

// skip lifts each wire several more times by as much as it has risen.
func skip(levels, earlier []int64, periods int64) {
	for w, level := range levels {
		rise := level - earlier[w]
		if rise > Limit/periods {
			levels[w] = Limit
		} else {
			levels[w] = raised(level, rise*periods)
		}
	}
}

// connected returns for each wire the leader of its group: the wires that layers join it to.
func (t *Trace) connected() []int32 {
	if t.groups != nil {
		return t.groups
	}
	leaders := make(forest, t.width)
	for w := range leaders {
		leaders[w] = int32(w)
	}
	for _, s := range t.steps {
		wires := t.pool[s.first:s.end]
		for i, w := range wires {
			partner := wires[0]
			if s.inner != nil {
				partner = wires[s.inner.connected()[i]]
			}
			leaders.join(w, partner)
		}
	}
	for w := range leaders {
		leaders[w] = leaders.root(int32(w))
	}
	t.groups = leaders
	return leaders
}

// A forest holds disjoint sets, as the parent of each member.
type forest []int32

func (f forest) root(w int32) int32 {
	for f[w] != w {
		f[w] = f[f[w]]
		w = f[w]
	}
	return w
}

func (f forest) join(a, b int32) {
	a, b = f.root(a), f.root(b)
	f[a] = b
}
