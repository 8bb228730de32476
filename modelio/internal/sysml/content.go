package sysml

import (
	"slices"
	"strings"
)

// content returns a node's header, with all of its body that is no element of its own.
func (b *builder) content(n *node) string {
	lines := []string{n.text}
	if before := b.after[n]; before != nil && n.isElement && !n.isLink() {
		lines = append(lines, "  after: "+b.label(before))
	}
	for _, line := range b.bodyLines(n) {
		if !b.spend(2*len(line), n) {
			return ""
		}
		lines = append(lines, "  "+strings.ReplaceAll(line, "\n", "\n  "))
	}
	return strings.Join(lines, "\n")
}

// label is how the content of others names a node.
func (b *builder) label(n *node) string {
	label := n.text
	if n.isElement {
		label = strings.TrimPrefix(n.id[len(n.parent.id):], ".")
	}
	if !b.spend(len(label), n) {
		return ""
	}
	return label
}

// bodyLines sorts a body, and writes down the order where it has a meaning.
func (b *builder) bodyLines(owner *node) []string {
	var lines, positions []string
	for _, n := range owner.children {
		if !n.isElement && !continuing[n.opener] {
			lines = append(lines, b.content(n))
		}
		if n.hasAny(positional) && !n.has("variant") || owner.has("enum") && owner.has("def") && n.name != "" && !n.has("doc") {
			positions = append(positions, b.label(n))
		}
	}
	lines = append(lines, b.runs(owner)...)
	slices.Sort(lines)
	if len(positions) > 1 {
		lines = append(lines, "in order: "+strings.Join(positions, ", "))
	}
	return lines
}

// runs returns each step with the statements that lead on from it, in their order.
func (b *builder) runs(owner *node) (runs []string) {
	var run []string
	var start *node // the last statement that a new run would lead on from
	flush := func() {
		if len(run) > 0 {
			runs = append(runs, strings.Join(run, "\n  "))
		}
		run = nil
	}
	for _, n := range owner.children {
		switch {
		case continuing[n.opener]:
			if run == nil {
				run = []string{b.runHeading(b.after[n], start)}
			}
			if n.isElement {
				run = append(run, b.label(n))
			} else {
				run = append(run, strings.ReplaceAll(b.content(n), "\n", "\n  "))
			}
			start = nil
		case n.isStep(), n.isElement && !n.isLink() && !n.has("def"):
			flush()
			start = n
		}
	}
	flush()
	return runs
}

// runHeading names the last step, and also the last usage, since any occurrence can be a source.
func (b *builder) runHeading(step, usage *node) string {
	var labels []string
	for _, n := range slices.Compact([]*node{step, usage}) {
		if n != nil {
			labels = append(labels, b.label(n))
		}
	}
	if labels == nil {
		return "at first:"
	}
	return "after " + strings.Join(labels, ", ") + ":"
}
