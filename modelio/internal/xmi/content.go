package xmi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Line is one fact of an element's content. Its key is the path to the fact,
// such as "generalization#2.general". Sign-offs store digests of lines, so their form is fixed.
type Line struct {
	Key, Text string
	When      *presence.Formula
}

// Lines returns the content of an object and of the objects without an id below it.
func (b *Builder) Lines(o *Object) []Line {
	w := walker{Builder: b}
	w.walk(o, "", nil)
	return w.lines
}

// Text returns lines for people to read, sorted.
func Text(lines []Line) string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Key + ": " + strings.ReplaceAll(line.Said(), "\n", "\n  ")
	}
	slices.Sort(texts)
	return strings.Join(texts, "\n")
}

// Said returns the line's text with its condition.
func (l Line) Said() string {
	if l.When == nil {
		return l.Text
	}
	return l.Text + " (when " + l.When.String() + ")"
}

// A walker collects the lines of one object, and adds the dependencies that they imply.
type walker struct {
	*Builder
	lines []Line
}

func (w *walker) add(prefix, key, text string, when *presence.Formula) {
	if w.Afford(len(prefix) + len(key) + len(text) + w.sizeOf(when)) {
		w.lines = append(w.lines, Line{prefix + key, text, when})
	}
}

// describe is walk, with the object's type and its place in its owner.
func (w *walker) describe(o *Object, prefix string, when *presence.Formula) {
	if prefix != "" {
		prefix += " "
	}
	w.add(prefix, o.Role, cmp.Or(o.Type, "{}"), when)
	if in := o.Parent; in != nil && (in.rank > 0 || in.ID == "" && in.Parent != nil) {
		w.add(prefix, "in", w.labelOf(in), when)
	}
	w.walk(o, prefix, when)
}

func (w *walker) walk(o *Object, prefix string, when *presence.Formula) {
	type feature struct {
		name string
		when *presence.Formula
	}
	counts := map[feature]int{}
	next := func(name string, when *presence.Formula) string {
		counts[feature{name, when}]++
		return ordinal(name, counts[feature{name, when}]-1)
	}
	for _, value := range o.Values {
		w.add(prefix, next(value.Name, value.When), value.Text, Both(when, value.When))
	}
	for _, ref := range o.Refs {
		key := ref.Name
		if w.Ordered[key] {
			key = next(key, nil)
		}
		w.refer(o, ref, prefix, key, Both(when, ref.When))
	}
	for _, child := range o.Children {
		key, inner := ordinal(child.Role, child.rank), Both(when, child.When)
		if w.Ordered[child.Role] {
			key = next(child.Role, nil)
		}
		switch {
		case child.ID == "" && w.Afford(len(prefix)):
			if child.Type != "" || len(child.Values)+len(child.Refs) == 0 {
				w.add(prefix, key, cmp.Or(child.Type, "{}"), inner)
			}
			w.walk(child, prefix+key+".", inner)
		case w.Ordered[child.Role]:
			w.add(prefix, key, w.labelOf(child), inner)
		}
	}
}

func (w *walker) refer(o *Object, ref Ref, prefix, key string, when *presence.Formula) {
	if ref.To == nil {
		w.add(prefix, key, ref.Text, when)
		return
	}
	w.add(prefix, key, w.labelOf(ref.To), when)
	if !w.Inert[ref.Name] {
		w.Depend(o, ref.To, when)
	}
	if w.Mutual[ref.Name] || w.Mutual[o.Type+"."+ref.Name] {
		w.Depend(ref.To, o, when)
	}
}

// sizeOf returns the length of a condition's text, which many lines may repeat.
func (b *Builder) sizeOf(when *presence.Formula) int {
	if when == nil || b.spent > maxOutput {
		return 0
	}
	return len(when.String())
}
