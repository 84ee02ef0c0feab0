package yamlfile

import (
	"slices"

	"gopkg.in/yaml.v3"
)

// Resolve returns the node that an alias stands for, and any other node as it is.
func Resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// An Entry is a key of a mapping with its value. Either node may be an alias.
type Entry struct {
	Name       string // the text of the key
	Key, Value *yaml.Node
}

// Entries returns the entries of a mapping, followed by those that its merge keys
// ("<<") bring in. The mapping's own keys override merged ones, and an earlier
// merged mapping overrides a later one. A key that one mapping repeats is returned
// twice, for the caller to refuse.
func Entries(mapping *yaml.Node) ([]Entry, *Fault) {
	m := merger{owners: map[string]*yaml.Node{}, merged: map[*yaml.Node]bool{}}
	fault := m.merge(mapping)
	return m.entries, fault
}

type merger struct {
	entries []Entry
	owners  map[string]*yaml.Node // the first mapping to set each key
	// A mapping adds nothing the second time. Skipping it ends cycles of aliases,
	// and keeps the work linear however they are nested.
	merged map[*yaml.Node]bool
}

func (m *merger) merge(mapping *yaml.Node) *Fault {
	if m.merged[mapping] {
		return nil
	}
	m.merged[mapping] = true

	var sources []*yaml.Node
	for pair := range slices.Chunk(mapping.Content, 2) {
		key, value := pair[0], pair[1]
		switch {
		case Resolve(key).Tag != "!!merge":
			m.add(mapping, Entry{Name: Resolve(key).Value, Key: key, Value: value})
		case Resolve(value).Kind == yaml.SequenceNode:
			sources = append(sources, Resolve(value).Content...)
		default:
			sources = append(sources, value)
		}
	}
	for _, source := range sources {
		if Resolve(source).Kind != yaml.MappingNode {
			return &Fault{Line: source.Line, Problem: "'<<' takes a mapping, or a list of mappings"}
		}
		fault := m.merge(Resolve(source))
		if fault != nil {
			return fault
		}
	}
	return nil
}

func (m *merger) add(mapping *yaml.Node, entry Entry) {
	owner, taken := m.owners[entry.Name]
	if taken && owner != mapping {
		return
	}
	m.owners[entry.Name] = mapping
	m.entries = append(m.entries, entry)
}
