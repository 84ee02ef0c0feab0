package fields

import "github.com/qresynth/qresynth/passes/internal/cubic"

// A component is monomials that shared variables connect, on those variables alone.
type component struct {
	form cubic.Form
	// variables gives the number that each has in the whole form, in ascending order.
	variables []int
}

// components splits a form. If names is not nil, it has each variable's number in the whole.
func components(f cubic.Form, names []int) (parts []component) {
	leaders := cubic.Leaders(f.Variables, f.Monomials)
	byLeader := make([]component, f.Variables)
	index := make([]int, f.Variables)
	for v := range index {
		part := &byLeader[leaders[v]]
		index[v] = part.form.Variables
		part.form.Variables++
		name := v
		if names != nil {
			name = names[v]
		}
		part.variables = append(part.variables, name)
	}
	for _, m := range f.Monomials {
		form := &byLeader[leaders[m[0]]].form
		form.Monomials = append(form.Monomials, cubic.Monomial{index[m[0]], index[m[1]], index[m[2]]})
	}
	for _, part := range byLeader {
		if len(part.form.Monomials) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// monomials returns the component in the variables of the whole form.
func (c component) monomials() (list []cubic.Monomial) {
	for _, m := range c.form.Monomials {
		list = append(list, cubic.Monomial{c.variables[m[0]], c.variables[m[1]], c.variables[m[2]]})
	}
	return list
}

// images returns the map from linear forms of the component to those of the whole.
func (c component) images(variables int) (images []vector) {
	for _, v := range c.variables {
		images = append(images, cubic.Linear(variables, v))
	}
	return images
}
