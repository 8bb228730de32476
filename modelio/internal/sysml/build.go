package sysml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A tree is one file's nodes, of which the elements are listed in File.Elements.
type tree struct {
	root           *node
	nodes          []*node
	referenceCount int
}

type builder struct {
	*tree
	out      *draft.File
	declared map[string]bool
	// same holds the statements that make up each element, and positions where each id is in it.
	same      [][]*node
	positions map[string]int
	written   int
	// after holds the step that a statement with "then" leads on from.
	after map[*node]*node
}

func build(root *node, in *draft.Input, out *draft.File) *tree {
	b := &builder{tree: &tree{root: root}, out: out, declared: in.Declared(), after: map[*node]*node{}}
	size := root.size()
	b.nodes, b.same, b.positions = make([]*node, 0, size), make([][]*node, 0, size), make(map[string]int, size)
	root.isElement = true
	b.visit(root)
	for _, same := range b.same {
		out.Elements = append(out.Elements, b.element(same))
	}
	b.excludeVariants()
	out.Rest = strings.Join(b.bodyLines(root), "\n")
	return b.tree
}

// spend counts text towards the limit, and reports whether reading may go on.
func (b *builder) spend(size int, n *node) bool {
	if b.written += size; b.written > maxWritten {
		refuse(b.out, n.line, "limit", "the elements of this file would hold more than %d MiB; split it", maxWritten>>20)
	}
	return len(b.out.Faults) == 0
}

func (b *builder) visit(owner *node) {
	b.number(owner)
	var last *node
	for _, n := range owner.children {
		if n.verb == "then" && len(n.from) == 0 && last != nil {
			n.leadFrom(last)
		}
		if continuing[n.opener] && last != nil {
			b.after[n] = last
		}
		if n.isStep() {
			last = n
		}
		n.id = owner.id
		if segment := n.segment(); owner.isElement && segment != "" {
			if n.id, n.isElement = segment, true; owner.id != "" {
				n.id = owner.id + "." + segment
			}
			if i, known := b.positions[n.id]; known {
				b.same[i] = append(b.same[i], n)
			} else {
				b.positions[n.id], b.same = len(b.same), append(b.same, []*node{n})
			}
		}
		if !b.spend(len(n.id), n) {
			return
		}
		n.register()
		b.visit(n)
	}
}

func (n *node) size() int {
	size := 1
	for _, child := range n.children {
		size += child.size()
	}
	return size
}

func (t *tree) number(n *node) {
	n.slot, t.nodes = slot{t, len(t.nodes)}, append(t.nodes, n)
	for _, ref := range n.references {
		ref.slot, ref.holder = slot{t, t.referenceCount}, n
		t.referenceCount++
	}
}

func (n *node) isStep() bool { return n.hasAny(stepWords) && !n.has("def") && n.verb != "then" }

// leadFrom gives a statement such as "then b" the source that it leaves out.
func (n *node) leadFrom(before *node) {
	source := &reference{steps: []step{{name: before.name}}, line: n.line}
	if before.opener == "first" && len(before.references) > 0 {
		source.steps = before.references[0].steps[:1]
	} else if before.name == "" {
		return
	}
	n.from, n.references = []*reference{source}, append(n.references, source)
}

// segment returns the last part of the node's id, or "" if it is only content of its owner.
func (n *node) segment() string {
	switch {
	case n.has("doc") || n.has("rep") || n.has("comment") && !n.isLink():
		return ""
	case !n.isLink():
		if ends := n.endsInBody(); n.name == "" && len(ends) > 0 {
			return cmp.Or(n.typeName(), n.linkWord()) + "(" + joined(ends) + ")"
		}
		return cmp.Or(n.name, n.typeName())
	}
	name := n.name
	if n.borrowed && n.has("satisfy") {
		name = ""
	}
	ends := joined(n.from)
	if ends != "" && len(n.to) > 0 {
		ends += "->"
	}
	if ends += joined(n.to); n.trigger != "" {
		// The type in the header is that of the trigger.
		return cmp.Or(name, n.linkWord()) + "(" + ends + " on " + n.trigger + ")"
	}
	return cmp.Or(name, n.typeName(), n.linkWord()) + "(" + ends + ")"
}

// endsInBody returns what is linked by: connection { end ::> a; end ::> b; }
func (n *node) endsInBody() (ends []*reference) {
	for _, child := range n.children {
		if i := slices.IndexFunc(child.references, func(r *reference) bool { return r.role == general }); i >= 0 && child.has("end") {
			ends = append(ends, child.references[i])
		}
	}
	return ends
}

func (n *node) linkWord() string {
	switch {
	case n.has("satisfy"):
		return "satisfy"
	case n.verb != "":
		return n.verb
	case len(n.words) > 0:
		return n.words[len(n.words)-1]
	}
	return "link"
}

func joined(references []*reference) string {
	names := make([]string, len(references))
	for i, r := range references {
		names[i] = r.String()
	}
	return strings.Join(names, ",")
}

// register lets references find the node, and what it brings into its owner.
func (n *node) register() {
	owner := n.parent
	for _, name := range slices.Compact([]string{n.name, n.shortName}) {
		if name == "" || n.borrowed && n.isLink() {
			continue
		}
		if owner.members == nil {
			owner.members = map[string][]*node{}
		}
		owner.members[name] = append(owner.members[name], n)
	}
	for _, r := range n.references {
		if r.role >= importsName {
			owner.sources = append(owner.sources, r)
		} else if r.role != plain {
			n.sources = append(n.sources, r)
		}
	}
}

func (b *builder) element(same []*node) *draft.Element {
	first := same[0]
	element := &draft.Element{Owner: first.parent.id}
	element.ID, element.Kind, element.Place = first.id, first.kind(), model.Place{File: b.out.Path, Line: first.line}
	contents := make([]string, len(same))
	for i, n := range same {
		contents[i] = b.content(n)
	}
	slices.Sort(contents)
	element.Content, element.When = strings.Join(contents, "\n"), b.condition(same, element.Place)
	return element
}
