package uml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

// A namer gives the objects their ids.
type namer struct {
	xmi.Builder
	// paths holds qualified names in which no link spells out its ends.
	paths map[*xmi.Object]string
}

// isContent is true of the objects in which even what has a name is no part of the model.
func isContent(o *xmi.Object) bool {
	return o.Role == "eAnnotations" || o.Role == "profiles" || o.Role == detailsRole || strings.HasPrefix(o.Role, stereotypeMark) ||
		o.Type == "" && o.Parent != nil && o.Parent.Role == "XMI"
}

func (n *namer) identify(o *xmi.Object, scope string) {
	if isContent(o) {
		return
	}
	name := nameOf(o)
	if ends := endsOf(o); ends != nil {
		names := make([]string, len(ends))
		for i, end := range ends {
			names[i] = n.endName(end, o.Parent)
		}
		name = xmi.LinkName(names, cmp.Or(n.triggers(o), name, o.Kind()))
	}
	if name != "" {
		n.Identify(o, scope, name)
		scope = o.ID
	}
	for _, child := range o.Children {
		n.identify(child, scope)
	}
}

// nameOf returns "" for an object that is content of its owner.
func nameOf(o *xmi.Object) string {
	if name := o.Value("name"); name != "" {
		return name
	}
	switch {
	case o.Type == "InitialNode", o.Type == "Pseudostate" && cmp.Or(o.Value("kind"), "initial") == "initial":
		return "initial"
	case o.Type == "FinalState", o.Type == "ActivityFinalNode":
		return "final"
	case o.Role == "ownedAttribute", o.Role == "ownedPort":
		return cmp.Or(o.Target("redefinedProperty").Value("name"), o.Target("type").Value("name"))
	case o.Type == "Lifeline":
		return cmp.Or(o.Target("represents").Value("name"), o.Target("represents").Target("type").Value("name"))
	case o.Type == "InstanceSpecification":
		return o.Target("classifier").Value("name")
	}
	return ""
}

// endsOf returns the references at each end of a link-like object, and otherwise nil.
func endsOf(o *xmi.Object) (ends [][]xmi.Ref) {
	switch o.Type {
	case "AssociationClass", "EAnnotation", "":
		return nil
	case "Message":
		return [][]xmi.Ref{o.Target("sendEvent").Named("covered"), o.Target("receiveEvent").Named("covered")}
	case "Connector":
		for _, end := range o.Children {
			if end.Role == "end" {
				ends = append(ends, end.Named("role"))
			}
		}
		return ends
	}
	// The tools list first the end that the arrow points at.
	for _, end := range slices.Backward(o.Named("memberEnd")) {
		ends = append(ends, end.To.Named("type"))
	}
	for _, pair := range [][2]string{{"client", "supplier"}, {"informationSource", "informationTarget"}, {"source", "target"}} {
		if from, to := o.Named(pair[0]), o.Named(pair[1]); len(from)+len(to) > 0 {
			return [][]xmi.Ref{from, to}
		}
	}
	return ends
}

// endName names the objects at one end, leaving out what their paths share with the link's scope.
func (n *namer) endName(end []xmi.Ref, scope *xmi.Object) string {
	var names []string
	for _, ref := range end {
		name := ref.Text[strings.LastIndexByte(ref.Text, '#')+1:]
		if ref.To != nil {
			if name = n.pathOf(ref.To); nameOf(ref.To) == "" {
				name += "." + ref.To.Kind()
			}
			name = relative(name, n.pathOf(scope))
		}
		if !n.Afford(len(name) + len(n.pathOf(scope))) {
			break
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return strings.Join(names, ",")
}

func (n *namer) pathOf(o *xmi.Object) string {
	if o == nil {
		return ""
	}
	path, known := n.paths[o]
	if !known {
		path = n.pathOf(o.Parent)
		if name := nameOf(o); name != "" && n.Afford(len(path)+len(name)) {
			path += "." + name
		}
		n.paths[o] = path
	}
	return path
}

// relative takes paths in which a dot comes before each name.
func relative(path, scope string) string {
	start := 0
	for i := 0; i < len(path) && i <= len(scope); i++ {
		if path[i] == '.' && (i == len(scope) || scope[i] == '.') {
			start = i + 1
		}
		if i == len(scope) || path[i] != scope[i] {
			break
		}
	}
	return path[start:]
}

// triggers returns a transition's name and what fires it, or "" if nothing does.
func (n *namer) triggers(o *xmi.Object) string {
	var names []string
	for _, trigger := range o.Children {
		if trigger.Role != "trigger" {
			continue
		}
		event := trigger.Target("event")
		name := cmp.Or(event.Target("signal").Value("name"), event.Target("operation").Value("name"), event.Value("name"), trigger.Value("name"))
		if !n.Afford(len(name)) {
			break
		}
		if name != "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	if name := o.Value("name"); name != "" && len(names) > 0 {
		return name + ":" + strings.Join(names, ",")
	}
	return strings.Join(names, ",")
}
