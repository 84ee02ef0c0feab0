package approximate

import "github.com/qresynth/qresynth/ir"

// borrow gives a piece on one wire the lender that its anchor has, and reports whether there is one.
func (p *Plan) borrow(piece *piece) bool {
	if made := p.loans[piece.part.Circuit]; made != nil {
		piece.lender, piece.borrows = made.lenders[piece.port()]
	}
	return piece.borrows
}

func (p *piece) port() port { return port{op: p.anchor, wire: p.wires[0]} }

// AddLenders gives c the wires that its pieces borrow, before a session applies the plan to it.
func (p *Plan) AddLenders(c *ir.Circuit) {
	if made := p.loans[c]; made != nil && len(p.pieces[c]) > 0 {
		c.Wires = append(c.Wires, made.added...)
		c.Width = len(c.Wires)
	}
}

// Compromises counts, once a plan in Clifford+CS is applied, the pieces that got T gates for want
// of a lender, and those that got CS gates with a qubit that the file does not couple to theirs.
func (p *Plan) Compromises() (unaided, uncoupled int) {
	if p.loans == nil || !p.isSynthesised {
		return 0, 0
	}
	for c, pieces := range p.pieces {
		for _, piece := range pieces {
			switch {
			case len(piece.wires) > 1 || piece.chosen().cost == 0:
			case !piece.borrows:
				unaided++
			case p.loans[c].strangers[piece.port()]:
				uncoupled++
			}
		}
	}
	return unaided, uncoupled
}
