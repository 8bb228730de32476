package mmint

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

const (
	// unowned is the role of an object of a product line that nothing is known to contain.
	unowned  = "object"
	maxDepth = 100
)

var (
	knownRoots = xmi.SetOf(classDiagram + " " + stateMachine + " " + sequenceDiagram + " " + safetyCase)
	// wrapping is what only serves to write a model as a product line.
	wrapping = xmi.SetOf("presenceCondition featuresConstraint reasonerName metamodel type value source target targets referencesAsSource referencesAsTarget")
)

// An unwrapper makes the model that a product line's generic classes, attributes and references stand for.
type unwrapper struct {
	out     *draft.File
	root    *xmi.Object
	objects map[*xmi.Object]*xmi.Object
}

func unwrap(document *xmi.Document, out *draft.File) (root *xmi.Object, find func(string) *xmi.Object) {
	line := document.Root
	u := unwrapper{out: out, objects: map[*xmi.Object]*xmi.Object{}}
	var classes []*xmi.Object
	for _, class := range line.Children {
		if class.Role != "classes" {
			continue
		}
		o := &xmi.Object{Role: unowned, Type: typeOf(class), Place: class.Place, When: u.when(class, nil)}
		if u.objects[class], classes = o, append(classes, class); u.root == nil && knownRoots[o.Type] {
			u.root, o.Role = o, ""
		}
	}
	u.root = cmp.Or(u.root, &xmi.Object{Place: line.Place})
	u.objects[line] = u.root
	for _, class := range append(classes, line) {
		u.fill(u.objects[class], class)
	}
	for _, class := range classes {
		if o := u.objects[class]; o.Parent == nil && o != u.root {
			u.root.Adopt(o)
		}
	}
	for _, class := range classes {
		u.settle(u.objects[class])
	}
	return u.root, func(fragment string) *xmi.Object {
		raw := document.Find(fragment)
		for raw != nil && u.objects[raw] == nil {
			raw = raw.Parent
		}
		return u.objects[raw]
	}
}

// typeOf returns the last segment of a type such as "…/StateMachine#//Transition/source".
func typeOf(raw *xmi.Object) string {
	text := raw.Value("type")
	if refs := raw.Named("type"); len(refs) > 0 {
		text = refs[0].Text
	}
	return text[strings.LastIndexAny(text, "/#")+1:]
}

func (u *unwrapper) fill(o, raw *xmi.Object) {
	u.keepUnknown(o, raw, "")
	for _, part := range raw.Children {
		switch {
		case u.objects[part] != nil:
			continue
		case part.Role == "attributes":
			value := xmi.Value{Name: typeOf(part), When: u.when(part, o.When)}
			if i := slices.IndexFunc(part.Values, func(v xmi.Value) bool { return v.Name == "value" }); i >= 0 {
				value.Text = part.Values[i].Text
			}
			o.Values = append(o.Values, value)
		case part.Role == "references":
			// Older files keep all references at the top, each with its source.
			u.refer(cmp.Or(u.objects[part.Target("source")], o), part)
		default:
			u.adoptUnknown(o, part)
			continue
		}
		u.keepUnknown(o, part, typeOf(part)+".")
		for _, child := range part.Children {
			u.adoptUnknown(o, child)
		}
	}
}

// adoptUnknown keeps a tag that is no part of the wrapping as content.
func (u *unwrapper) adoptUnknown(o, raw *xmi.Object) {
	o.Adopt(raw)
	for inner := range raw.All() {
		for i, ref := range inner.Refs {
			inner.Refs[i].To = cmp.Or(u.objects[ref.To], ref.To)
		}
	}
}

func (u *unwrapper) keepUnknown(o, raw *xmi.Object, prefix string) {
	for _, value := range raw.Values {
		if !wrapping[value.Name] {
			o.Values = append(o.Values, xmi.Value{Name: prefix + value.Name, Text: value.Text})
		}
	}
	for _, ref := range raw.Refs {
		if !wrapping[ref.Name] {
			ref.Name, ref.To = prefix+ref.Name, u.objects[ref.To]
			o.Refs = append(o.Refs, ref)
		}
	}
}

func (u *unwrapper) refer(o, reference *xmi.Object) {
	name, when := typeOf(reference), u.when(reference, nil)
	for _, ref := range slices.Concat(reference.Named("target"), reference.Named("targets")) {
		to := u.objects[ref.To]
		if u.root.Type != "" && types[name] != "" && to != nil && to.Parent == nil && to != u.root {
			to.Role, to.When = name, xmi.Both(to.When, when)
			o.Adopt(to)
		} else {
			o.Refs = append(o.Refs, xmi.Ref{Name: name, To: to, Text: ref.Text, Place: reference.Place, When: when})
		}
	}
}

// settle checks an object's owners, and drops what only repeats them.
func (u *unwrapper) settle(o *xmi.Object) {
	depth := 0
	for above := o.Parent; above != nil && len(u.out.Faults) == 0; above = above.Parent {
		if depth++; depth > maxDepth {
			u.out.Faults.Errorf(o.Place, "limit", "this %s contains itself, or is nested more than %d deep; mend the references that contain it", o.Kind(), maxDepth)
		}
	}
	o.Refs = slices.DeleteFunc(o.Refs, func(ref xmi.Ref) bool { return ref.Name == "owner" && ref.To == o.Parent })
	if o.Parent != nil && o.When == o.Parent.When && nodeType(o) == "" && !elementRoles[o.Role] {
		o.When = nil
	}
}

// when returns an object's condition, or nil if that is true or the given one.
func (u *unwrapper) when(raw *xmi.Object, given *presence.Formula) *presence.Formula {
	if when := condition(raw, "presenceCondition", u.out); when != given && when != presence.Constant(true) {
		return when
	}
	return nil
}

// logicNGWords matches the words that LogicNG and gsnia could read differently.
var logicNGWords = regexp.MustCompile(`[^\s!~&|()<=>",]+`)

func condition(raw *xmi.Object, attribute string, out *draft.File) *presence.Formula {
	return out.Condition(logicNGWords.ReplaceAllStringFunc(raw.Value(attribute), func(word string) string {
		switch strings.ToLower(word) {
		case "$true", "$false":
			return word[1:]
		case "and", "or", "not":
			return `"` + word + `"`
		}
		return word
	}), raw.Place)
}

func readFeatures(in *draft.Input, out *draft.File) {
	document := parse(in.Text, out)
	if document == nil {
		return
	}
	if formula := condition(document.Root, "featuresConstraint", out); formula != nil {
		out.Features.Constraints = []presence.Constraint{{Formula: formula, File: in.Path, Line: document.Root.Place.Line}}
	}
	for raw := range document.Root.All() {
		condition(raw, "presenceCondition", out)
	}
	formulas, names := map[*presence.Formula]bool{}, xmi.Set{}
	for _, mention := range out.Mentions {
		if formulas[mention.Formula] {
			continue
		}
		formulas[mention.Formula] = true
		for _, name := range mention.Formula.Features() {
			if !names[name] {
				names[name], out.Features.Features = true, append(out.Features.Features, name)
			}
		}
	}
}
