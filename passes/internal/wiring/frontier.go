package wiring

// A Frontier yields operations latest first, each once: a walk back in time along
// a changing set of wires.
//
// It is a binary max-heap of indices. container/heap would box each of them, and
// this is the inner loop of rotation merging.
type Frontier struct{ heap []int32 }

// Reset empties f.
func (f *Frontier) Reset() { f.heap = f.heap[:0] }

// Follow adds the operation before port p on its wire, if there is one.
func (f *Frontier) Follow(l *Links, p Port) {
	before := l.Step(p, Back)
	if before == End {
		return
	}
	op, _ := l.Op(before)
	hole := len(f.heap)
	f.heap = append(f.heap, op)
	for hole > 0 {
		parent := (hole - 1) / 2
		if f.heap[parent] >= op {
			break
		}
		f.heap[hole] = f.heap[parent]
		hole = parent
	}
	f.heap[hole] = op
}

// Next removes and returns the latest operation, or −1.
func (f *Frontier) Next() int32 {
	if len(f.heap) == 0 {
		return -1
	}
	latest := f.heap[0]
	// An operation is in the heap once for each wire that leads to it.
	for len(f.heap) > 0 && f.heap[0] == latest {
		f.removeRoot()
	}
	return latest
}

func (f *Frontier) removeRoot() {
	size := len(f.heap) - 1
	moved := f.heap[size]
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && f.heap[child+1] > f.heap[child] {
			child++
		}
		if f.heap[child] <= moved {
			break
		}
		f.heap[hole] = f.heap[child]
		hole = child
	}
	f.heap[hole] = moved
	f.heap = f.heap[:size]
}
