package yamldoc

import (
	"iter"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/impact/model"
)

// A Value is a scalar, a list, a map, or nothing. Asking it for a shape that it
// does not have records a fault in its document, and gives an empty answer.
type Value struct {
	document *Document
	node     *yaml.Node
}

// Place returns where the value starts; the first line, if there is no value.
func (v Value) Place() model.Place {
	if v.node == nil {
		return model.Place{File: v.document.path, Line: 1}
	}
	return model.Place{File: v.document.path, Line: v.node.Line, Column: v.node.Column}
}

// Refuse records that the value makes its document unreadable.
func (v Value) Refuse(format string, args ...any) {
	v.document.Faults.Errorf(v.Place(), "invalid-value", format, args...)
}

// IsNull reports whether the value is missing, empty or null.
func (v Value) IsNull() bool {
	return v.node == nil || v.node.Kind == yaml.ScalarNode && v.node.Tag == "!!null" && !v.tagged()
}

// IsMap reports whether the value is a map.
func (v Value) IsMap() bool { return v.node != nil && v.node.Kind == yaml.MappingNode }

// IsList reports whether the value is a list.
func (v Value) IsList() bool { return v.node != nil && v.node.Kind == yaml.SequenceNode }

// IsTrue reports whether the value spells true in any version of YAML.
func (v Value) IsTrue() bool {
	return v.node != nil && slices.Contains([]string{"true", "yes", "on"}, strings.ToLower(v.node.Value))
}

// HasAnchor reports whether the value, or one inside it, is there for aliases to repeat.
func (v Value) HasAnchor() bool {
	return v.node != nil && (v.node.Anchor != "" || slices.ContainsFunc(v.node.Content, func(child *yaml.Node) bool {
		return Value{v.document, child}.HasAnchor()
	}))
}

// Text returns a scalar as it is written, or "" for an empty value.
func (v Value) Text() string {
	switch {
	case v.node == nil:
	case v.node.Kind != yaml.ScalarNode:
		v.Refuse(`expected text, but found %s; text that holds ": " or starts with a bracket must be in quotes`, v.shape())
	case v.tagged():
		v.Refuse(`YAML reads an unquoted "!" as a tag, not as text; put the whole value in quotes`)
	default:
		return strings.TrimRight(v.node.Value, "\n")
	}
	return ""
}

// tagged also sees the bare "!" of "! Audio", which the parser drops without a trace.
func (v Value) tagged() bool {
	if v.node.Style&yaml.TaggedStyle != 0 {
		return !slices.Contains([]string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!timestamp"}, v.node.Tag)
	}
	if v.document.bareTags == nil {
		v.document.findBareTags()
	}
	return v.document.bareTags[[2]int{v.node.Line, v.node.Column}]
}

func (d *Document) findBareTags() {
	d.bareTags = map[[2]int]bool{}
	line, column, previous := 1, 0, ' '
	for _, r := range d.text {
		if previous == '!' && (r == ' ' || r == '\t' || r == '\n') {
			d.bareTags[[2]int{line, column}] = true
		}
		column++
		if r == '\n' || r == '\u0085' || r == '\u2028' || r == '\u2029' {
			line, column = line+1, 0
		}
		previous = r
	}
}

// Items yields the items of a list. Any other value counts as a list of one, and null as an empty one.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if !v.IsList() {
			_ = v.IsNull() || yield(v)
			return
		}
		for _, item := range v.node.Content {
			if !yield(Value{v.document, item}) {
				return
			}
		}
	}
}

// Entries yields the keys and values of a map, in the file's order. Null counts as an empty map.
func (v Value) Entries() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		if !v.IsMap() {
			if !v.IsNull() {
				v.Refuse(`expected "key: value" lines, but found %s`, v.shape())
			}
			return
		}
		for i := 0; i < len(v.node.Content); i += 2 {
			if !yield(Value{v.document, v.node.Content[i]}, Value{v.document, v.node.Content[i+1]}) {
				return
			}
		}
	}
}

// Get returns the value under a key. It is null if v is no map or lacks the key.
func (v Value) Get(key string) Value {
	if v.IsMap() {
		for i := 0; i < len(v.node.Content); i += 2 {
			if v.node.Content[i].Value == key {
				return Value{v.document, v.node.Content[i+1]}
			}
		}
	}
	return Value{document: v.document}
}

// Has reports whether v is a map with this key.
func (v Value) Has(key string) bool { return v.Get(key).node != nil }

func (v Value) shape() string {
	switch {
	case v.IsMap():
		return "a map"
	case v.IsList():
		return "a list"
	}
	return "text"
}
