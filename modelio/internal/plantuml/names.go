package plantuml

import (
	"cmp"
	"strings"
)

// A thing is what a name stands for in one diagram.
type thing struct {
	id, keyword string
	// extras are the parts of its name that the id leaves out.
	extras string
	// code is what the diagram's lines call it.
	code string
	// parent is the block that holds it, or nil.
	parent *thing
}

type scopedName struct {
	scope *thing
	name  string
}

// names holds the things of one diagram.
type names struct {
	scoped map[scopedName]*thing
	// anywhere holds the first thing of each name, in whichever block.
	anywhere map[string]*thing
	// twins marks the ids that several things share, such as two participants with one label.
	twins map[string]bool
	byID  map[string]*thing
}

func newNames() *names {
	return &names{map[scopedName]*thing{}, map[string]*thing{}, map[string]bool{}, map[string]*thing{}}
}

func codeOf(name string) string { return strings.ReplaceAll(name, "::", ".") }

func (n *names) declare(scope *thing, d declaration) *thing {
	code := codeOf(cmp.Or(d.alias, d.name))
	if t := n.scoped[scopedName{scope, code}]; t != nil {
		return t
	}
	id, extras := idOf(d.name)
	t := &thing{id: cmp.Or(id, code), extras: extras, keyword: d.keyword, code: code, parent: scope}
	if scope != nil && !strings.HasPrefix(t.id, scope.id+".") {
		t.id = scope.id + "." + t.id
	}
	n.scoped[scopedName{scope, code}] = t
	if n.anywhere[code] == nil {
		n.anywhere[code] = t
	}
	if first := n.byID[t.id]; first == nil {
		n.byID[t.id] = t
	} else if first.code != code {
		n.twins[t.id] = true
	}
	return t
}

// find looks in the enclosing blocks first, and then in the whole diagram.
func (n *names) find(scope *thing, name string) *thing {
	code, fromTop := strings.CutPrefix(codeOf(name), ".")
	if fromTop {
		scope = nil
	}
	for ; scope != nil; scope = scope.parent {
		if t := n.scoped[scopedName{scope, code}]; t != nil {
			return t
		}
		if strings.Contains(code, ".") && n.byID[scope.id+"."+code] != nil {
			return n.byID[scope.id+"."+code]
		}
	}
	return cmp.Or(n.scoped[scopedName{nil, code}], n.anywhere[code], n.byID[code])
}

// use finds a thing, or creates it as PlantUML does at a first mention.
func (n *names) use(scope *thing, name, keyword string) *thing {
	if t := n.find(scope, name); t != nil {
		return t
	}
	if strings.Contains(codeOf(name), ".") {
		scope = nil // the name is qualified already
	}
	return n.declare(scope, declaration{keyword: keyword, name: cmp.Or(strings.TrimPrefix(name, "."), `""`)})
}

// twin tells a thing from the others of its id. Otherwise an alias is no content.
func (n *names) twin(t *thing) string {
	if n.twins[t.id] {
		return "(as " + t.code + ")"
	}
	return ""
}

func (n *names) label(t *thing) string { return phrase(t.id, t.extras, n.twin(t)) }
