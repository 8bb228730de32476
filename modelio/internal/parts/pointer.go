package parts

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

const value = "value"

// A node is a value of YAML or JSON.
type node interface {
	// children returns the members of a map by key, or those of a list by index.
	children() ([]child, *source.Doubt)
	part() source.Part
}

type child struct {
	key string
	node
}

// A lookup is the outcome of following a JSON pointer.
type lookup struct {
	part    *source.Part
	doubt   *source.Doubt
	nearest string
}

// lookUp follows those of the names that are JSON pointers, unless the file is in another language.
func (f *File) lookUp(names []string) map[string]lookup {
	pointers := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.HasPrefix(name, "/") })
	if len(pointers) == 0 || f.outline != nil {
		return nil
	}
	var root node
	var doubt *source.Doubt
	if json.Valid([]byte(f.text)) {
		root = jsonNode{f.text, 0}
	} else {
		root, doubt = parseYAML(f.text)
	}
	found, known := map[string]lookup{}, map[string][]child{}
	for _, pointer := range pointers {
		if found[pointer] = (lookup{doubt: doubt}); doubt == nil {
			found[pointer] = follow(root, pointer, known)
		}
	}
	return found
}

var escapeKey = strings.NewReplacer("~", "~0", "/", "~1")

// follow goes down from the root. Known holds the children of the values that were passed before.
func follow(at node, pointer string, known map[string][]child) lookup {
	passed := ""
	for key := range strings.SplitSeq(pointer[1:], "/") {
		children, ok := known[passed]
		if !ok {
			var doubt *source.Doubt
			if children, doubt = at.children(); doubt != nil {
				return lookup{doubt: doubt}
			}
			for i := range children {
				children[i].key = escapeKey.Replace(children[i].key)
			}
			known[passed] = children
		}
		i := slices.IndexFunc(children, func(c child) bool { return c.key == key })
		if i < 0 {
			if near := nearestKey(key, children); near != "" {
				return lookup{nearest: passed + "/" + near + pointer[len(passed)+1+len(key):]}
			}
			return lookup{}
		}
		at, passed = children[i].node, passed+"/"+key
	}
	part := at.part()
	part.Name, part.Kind = pointer, value
	return lookup{part: &part}
}

func nearestKey(key string, children []child) string {
	if strings.Trim(key, "0123456789") == "" {
		return "" // one index is as near as another
	}
	keys := make([]string, len(children))
	for i, c := range children {
		keys[i] = c.key
	}
	return suggest.Nearest(key, slices.Values(keys))
}
