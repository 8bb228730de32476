package mmint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

// slicing holds the rules of MMINT's slicers, beyond "a change reaches what refers to it".
var slicing = xmi.Builder{
	Ordered: xmi.SetOf("parameterTypes internalActions"),
	Inert:   xmi.SetOf("predecessor successor"),
	Mutual:  xmi.SetOf("nestedIn Association.source depender composite Transition.target"),
}

var elementRoles = xmi.SetOf("classes ownedAttributes ownedOperations datatypes associations dependencies compositions states transitions objects messages " + unowned)

// endNames lists the pairs of references that make an object a link.
var endNames = [][2]string{{"source", "target"}, {"depender", "dependee"}, {"composite", "constituent"}, {"from", "to"}}

func readSystem(in *draft.Input, out *draft.File) {
	d := open(in.Text, out)
	if d == nil {
		return
	}
	if d.root.Type == safetyCase {
		out.Faults.Errorf(model.Place{File: in.Path, Line: 1}, "unknown-format", `this product line is a safety case; list it under "case", not "system"`)
		return
	}
	out.Elements = d.Elements(d.root)
	out.Rest = xmi.Text(d.Lines(d.root))
	if d.root.Type == sequenceDiagram {
		d.chainMessages()
	}
	d.Check(out)
}

func (d *diagram) identifySystem() {
	var links []*xmi.Object
	for o := range d.root.All() {
		switch {
		case !elementRoles[o.Role] || o.Parent != d.root && o.Parent.ID == "":
		case isLink(o):
			links = append(links, o)
		default:
			d.Identify(o, d.scopeOf(o), nameOf(o))
		}
	}
	// All names first, so that a link between links does not depend on their order.
	names := make([]string, len(links))
	for i, o := range links {
		names[i] = d.linkName(o)
	}
	for i, o := range links {
		d.Identify(o, d.scopeOf(o), names[i])
	}
}

func (d *diagram) scopeOf(o *xmi.Object) string { return cmp.Or(o.Parent.ID, d.stem) }

func nameOf(o *xmi.Object) string {
	name := cmp.Or(o.Value("name"), o.Value("id"), o.Value("label"))
	if name == "" && o.Role != "messages" {
		name = cmp.Or(o.Value("type"), o.Target("type").Value("name"))
	}
	if name == "" && (o.Type == "InitialState" || o.Type == "FinalState") {
		name = strings.TrimSuffix(o.Kind(), " state")
	}
	return cmp.Or(name, o.Kind())
}

func isLink(o *xmi.Object) bool {
	return o.Role == "messages" || slices.ContainsFunc(endNames, func(pair [2]string) bool {
		return len(o.Named(pair[0]))+len(o.Named(pair[1])) > 0
	})
}

func (d *diagram) linkName(o *xmi.Object) string {
	var ends []string
	for _, pair := range endNames {
		if len(o.Named(pair[0]))+len(o.Named(pair[1])) > 0 {
			ends = []string{d.endName(o, pair[0]), d.endName(o, pair[1])}
			break
		}
	}
	label := cmp.Or(o.Value("name"), o.Value("trigger"), o.Value("content"), o.Value("id"), o.Value("label"), strings.ToLower(o.Value("type")), o.Kind())
	return xmi.LinkName(ends, label)
}

func (d *diagram) endName(o *xmi.Object, reference string) string {
	var names []string
	for _, ref := range o.Named(reference) {
		if end := ref.To.Holder(); end != nil && d.Afford(len(end.ID)) {
			names = append(names, strings.TrimPrefix(end.ID, d.stem+"."))
		}
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), ",")
}

// chainMessages makes each message depend on the one before it at each of its objects.
func (d *diagram) chainMessages() {
	before := map[*xmi.Object][]*xmi.Object{}
	for _, message := range messagesInOrder(d.root) {
		for _, end := range slices.Compact([]*xmi.Object{message.Target("source").Holder(), message.Target("target").Holder()}) {
			if end == nil {
				continue
			}
			// Where a product lacks a message, the chain must pass it by.
			var reachable []*xmi.Object
			for _, earlier := range before[end] {
				if !d.Afford(0) {
					return
				}
				if d.Depend(message, earlier, nil); message.When != nil && message.When != earlier.When {
					reachable = append(reachable, earlier)
				}
			}
			before[end] = append(reachable, message)
		}
	}
}

// messagesInOrder follows "predecessor", and the file's order where that says nothing.
func messagesInOrder(root *xmi.Object) (ordered []*xmi.Object) {
	seen := map[*xmi.Object]bool{}
	for _, last := range root.Children {
		start := len(ordered)
		for o := last; o != nil && o.Type == "Message" && !seen[o]; o = o.Target("predecessor") {
			seen[o], ordered = true, append(ordered, o)
		}
		slices.Reverse(ordered[start:])
	}
	return ordered
}
