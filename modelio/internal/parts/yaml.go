package parts

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A yamlNode is a value, which is written from start on: that is its key, if it has one.
type yamlNode struct {
	*yamlText
	value yamldoc.Value
	start model.Place
}

// A yamlText is a document's lines, and the places at which its keys and values start, in order.
type yamlText struct {
	lines  []string
	starts []model.Place
}

func parseYAML(text string) (node, *source.Doubt) {
	document := yamldoc.Parse("", text)
	if len(document.Faults) > 0 {
		reason, _, _ := strings.Cut(document.Faults[0].Message, ";") // the advice is for models
		return nil, source.Doubtf(max(document.Faults[0].Line-1, 0), "%s", reason)
	}
	starts := startsIn(document.Root(), nil)
	slices.SortFunc(starts, inOrder)
	return yamlNode{yamlText: &yamlText{strings.Split(text, "\n"), slices.Compact(starts)}, value: document.Root()}, nil
}

func inOrder(a, b model.Place) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

func startsIn(v yamldoc.Value, starts []model.Place) []model.Place {
	switch {
	case v.IsMap():
		for key, member := range v.Entries() {
			starts = startsIn(member, startsIn(key, starts))
		}
	case v.IsList():
		for item := range v.Items() {
			starts = startsIn(item, starts)
		}
	}
	return append(starts, v.Place())
}

func (n yamlNode) children() (children []child, _ *source.Doubt) {
	switch {
	case n.value.IsMap():
		for key, member := range n.value.Entries() {
			children = append(children, child{key.Text(), yamlNode{n.yamlText, member, key.Place()}})
		}
	case n.value.IsList():
		for item := range n.value.Items() {
			children = append(children, child{strconv.Itoa(len(children)), yamlNode{n.yamlText, item, item.Place()}})
		}
	}
	return children, nil
}

// part holds the value's text, so that comments count, and its data, so that what its aliases stand for does.
func (n yamlNode) part() source.Part {
	text, data := n.written(), n.value.Canonical()
	if strings.Contains(text, "*") {
		text += "\n(with aliases expanded: " + data + ")"
	}
	return source.Part{Line: n.start.Line - 1, Notes: source.Split(text), Data: data}
}

// written returns the text up to the next key or value, without the signs and comments that lead to that.
func (n yamlNode) written() string {
	end := model.Place{Line: len(n.lines) + 1}
	if next, _ := slices.BinarySearchFunc(n.starts, slices.MaxFunc(startsIn(n.value, []model.Place{n.start}), inOrder), inOrder); next+1 < len(n.starts) {
		end = n.starts[next+1]
	}
	// YAML also breaks lines at characters that nothing else does.
	lines := slices.Clone(n.lines[min(n.start.Line, len(n.lines))-1 : min(end.Line, len(n.lines))])
	column := func(line string, at model.Place) int {
		runes := []rune(line)
		return len(string(runes[:min(max(at.Column-1, 0), len(runes))]))
	}
	if last := len(lines) - 1; end.Line <= len(n.lines) {
		lines[last] = lines[last][:column(lines[last], end)]
	}
	lines[0] = lines[0][column(lines[0], n.start):]
	const signs = " \t,-[]{}"
	for len(lines) > 1 {
		last := lines[len(lines)-1]
		code := strings.TrimLeft(last, signs)
		if code != "" && (code[0] != '#' || len(last)-len(code) >= n.start.Column) {
			break
		}
		lines = lines[:len(lines)-1]
	}
	return trimClosers(strings.TrimRight(strings.Join(lines, "\n"), " \t,[{"))
}

// trimClosers removes the brackets at the end of a text that it did not open.
func trimClosers(text string) string {
	surplus := strings.Count(text, "}") + strings.Count(text, "]") - strings.Count(text, "{") - strings.Count(text, "[")
	for ; surplus > 0 && (strings.HasSuffix(text, "}") || strings.HasSuffix(text, "]")); surplus-- {
		text = strings.TrimRight(text[:len(text)-1], " \t")
	}
	return text
}
