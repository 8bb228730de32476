package yamldoc

import "gopkg.in/yaml.v3"

const (
	maxDepth = 200
	// maxAliased is the most bytes that aliases may add to a document.
	maxAliased = 32 << 20
)

// An expander replaces aliases and merge keys in place, and checks mapping keys.
type expander struct {
	*Document
	anchors map[*yaml.Node]extent
	aliased int
	stopped bool
}

// An extent is what a value would measure with every alias written out.
type extent struct{ bytes, depth int }

func (d *Document) expand() {
	e := expander{Document: d, anchors: map[*yaml.Node]extent{}}
	e.visit(&d.root, 0)
}

func (e *expander) stop(node *yaml.Node, code, format string, args ...any) {
	if !e.stopped {
		e.Faults.Errorf(Value{e.Document, node}.Place(), code, format, args...)
	}
	e.stopped = true
}

func (e *expander) visit(slot **yaml.Node, depth int) extent {
	node := *slot
	const nodeCost = 16
	size := extent{nodeCost + len(node.Value), 1}
	if node.Kind == yaml.AliasNode {
		size = e.follow(slot)
	}
	if depth+size.depth > maxDepth {
		e.stop(node, "limit", "values are nested more than %d deep; flatten them", maxDepth)
	}
	if e.stopped || node.Kind == yaml.AliasNode {
		return size
	}
	for i := range node.Content {
		child := e.visit(&node.Content[i], depth+1)
		size = extent{size.bytes + child.bytes, max(size.depth, child.depth+1)}
	}
	if node.Kind == yaml.MappingNode && !e.stopped {
		e.checkKeys(node)
		e.merge(node)
	}
	if node.Anchor != "" {
		e.anchors[node] = size
	}
	return size
}

func (e *expander) follow(slot **yaml.Node) extent {
	alias := *slot
	size, complete := e.anchors[alias.Alias]
	if !complete {
		e.stop(alias, "syntax", "the alias *%s is inside its own anchor", alias.Value)
	}
	if e.aliased += size.bytes; e.aliased > maxAliased {
		e.stop(alias, "limit", "aliases expand to more than %d MiB; use fewer aliases of aliases", maxAliased>>20)
	}
	*slot = alias.Alias
	return size
}

func (e *expander) checkKeys(mapping *yaml.Node) {
	seen := make(map[string]int, 8)
	for i := 0; i < len(mapping.Content); i += 2 {
		key := mapping.Content[i]
		if key.Kind != yaml.ScalarNode {
			Value{e.Document, key}.Refuse("a key must be text, not a list or a map")
		} else if line, duplicate := seen[key.Value]; duplicate {
			e.Faults.Errorf(Value{e.Document, key}.Place(), "duplicate-key", "the key %q is already on line %d; keep one of them", key.Value, line)
		}
		seen[key.Value] = key.Line
	}
}

// merge gives a mapping the entries of its "<<" sources. Its own keys win, then the earlier source's.
func (e *expander) merge(mapping *yaml.Node) {
	var sources []*yaml.Node
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Tag == "!!merge" {
			if sources = mapping.Content[i+1 : i+2 : i+2]; sources[0].Kind == yaml.SequenceNode {
				sources = sources[0].Content
			}
			mapping.Content = append(mapping.Content[:i:i], mapping.Content[i+2:]...)
			break
		}
	}
	if len(sources) == 0 {
		return
	}
	has := map[string]bool{}
	for i := 0; i < len(mapping.Content); i += 2 {
		has[mapping.Content[i].Value] = true
	}
	for _, source := range sources {
		for key, value := range (Value{e.Document, source}).Entries() {
			if !has[key.node.Value] {
				has[key.node.Value] = true
				mapping.Content = append(mapping.Content, key.node, value.node)
			}
		}
	}
}
