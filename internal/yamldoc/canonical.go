package yamldoc

import (
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// Fields collects the entries of a map that count as content.
type Fields []string

// Add keeps one entry.
func (f *Fields) Add(key, value Value) {
	*f = append(*f, key.Canonical()+": "+value.Canonical())
}

// String returns the entries as sorted lines of YAML.
func (f Fields) String() string {
	slices.Sort(f)
	return strings.Join(f, "\n")
}

// Canonical returns the value as one line of YAML, in which comments, key order
// and quoting leave no mark. Sign-offs store digests of it, so its form is fixed.
func (v Value) Canonical() string {
	if v.node == nil {
		return `""`
	}
	tag := ""
	if v.tagged() && (v.node.Kind == yaml.ScalarNode || v.node.Tag != "!!map" && v.node.Tag != "!!seq") {
		tag = v.node.Tag + " "
	}
	var parts Fields
	switch v.node.Kind {
	case yaml.MappingNode:
		for key, value := range v.Entries() {
			parts.Add(key, value)
		}
		slices.Sort(parts)
		return tag + "{" + strings.Join(parts, ", ") + "}"
	case yaml.SequenceNode:
		for item := range v.Items() {
			parts = append(parts, item.Canonical())
		}
		return tag + "[" + strings.Join(parts, ", ") + "]"
	}
	return tag + scalar(strings.TrimRight(v.node.Value, "\n"))
}

func scalar(text string) string {
	plain := text != "" && text != "-" && !strings.HasPrefix(text, "- ") && strings.Trim(text, " ") == text
	for _, c := range []byte(text) {
		letter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
		plain = plain && (letter || strings.IndexByte(" _.-+/()", c) >= 0)
	}
	if plain {
		return text
	}
	return strconv.Quote(text)
}
