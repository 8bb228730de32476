package parts

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

const (
	value = "value"
	// Every is the name that asks for the values of YAML or JSON, which are otherwise looked up one by one.
	Every = "(every part)"
	// mostListed bounds those values. The outer ones come first.
	mostListed = 10_000
)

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
	listing := f.HoldsData() && slices.Contains(names, Every)
	if len(pointers) == 0 && !listing || f.outline != nil {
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
	if listing && doubt == nil {
		pointers = append(pointers, pointersIn(root)...)
	}
	for _, pointer := range pointers {
		if found[pointer] = (lookup{doubt: doubt}); doubt == nil {
			found[pointer] = follow(root, pointer, known)
		}
	}
	return found
}

// HoldsData reports whether the file's name is that of YAML or JSON.
func (f *File) HoldsData() bool {
	return slices.Contains([]string{".yaml", ".yml", ".json"}, f.extension)
}

func pointersIn(root node) (pointers []string) {
	for queue := []child{{"", root}}; len(queue) > 0; queue = queue[1:] {
		children, _ := queue[0].children() // a value in doubt offers none
		for _, c := range children[:min(len(children), mostListed-len(pointers))] {
			c.key = queue[0].key + "/" + escapeKey.Replace(c.key)
			queue, pointers = append(queue, c), append(pointers, c.key)
		}
	}
	return pointers
}

var asPointer = strings.NewReplacer(".", "/", "[", "/", "]", "")

// nearestPointer returns the pointer that is meant by a name such as "pump.rate", "pump/rate" or "$.pumps[0]", or "".
func (f *File) nearestPointer(name string) string {
	spellings := []string{"/" + strings.TrimLeft(name, "/"), "/" + strings.TrimLeft(asPointer.Replace(name), "$/")}
	found := f.lookUp(spellings)
	for _, pointer := range spellings {
		if found[pointer].part != nil {
			return pointer
		}
	}
	return cmp.Or(found[spellings[1]].nearest, found[spellings[0]].nearest)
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
