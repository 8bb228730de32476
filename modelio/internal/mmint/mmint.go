// Package mmint reads the models of MMINT, the tool of the paper that gsnia
// implements: class diagrams, state machines, sequence diagrams and GSN, product
// lines of any of them, and the .mid files that map them to each other.
package mmint

import (
	"path"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

// Readers has a reader for each role that MMINT's files can have.
var Readers = []*draft.Reader{
	{
		Name:       "MMINT (.classdiagram, .statemachine, .sequencediagram, .productline)",
		Roles:      []draft.Role{draft.System},
		Extensions: []string{".classdiagram", ".statemachine", ".sequencediagram", ".productline"},
		Read:       readSystem,
	},
	{Name: "MMINT (.gsn, .productline)", Roles: []draft.Role{draft.Case}, Extensions: []string{".gsn", ".productline"}, Claims: isXML, Read: readCase},
	{Name: "MMINT (.productline)", Roles: []draft.Role{draft.Features}, Extensions: []string{".productline"}, Read: readFeatures},
	{Name: "MMINT (.mid)", Roles: []draft.Role{draft.Traces}, Extensions: []string{".mid"}, Read: readMID},
}

// isXML leaves alone the other notations that use the extension .gsn.
func isXML(in *draft.Input) bool { return strings.HasPrefix(strings.TrimSpace(in.Text), "<") }

// The root types of the metamodels that this package knows.
const (
	classDiagram    = "ClassDiagram"
	stateMachine    = "StateMachine"
	sequenceDiagram = "SequenceDiagram"
	safetyCase      = "SafetyCase"
	productLine     = "ProductLine"
)

var rootTypes = map[string]string{
	".classdiagram": classDiagram, ".statemachine": stateMachine, ".sequencediagram": sequenceDiagram,
	".gsn": safetyCase, ".productline": productLine, ".mid": "MID",
}

// types maps each role by which one object contains another to the type that EMF leaves unsaid.
var types = map[string]string{
	"classes": "Class", "ownedAttributes": "Attribute", "ownedOperations": "Operation", "datatypes": "Datatype",
	"associations": "Association", "dependencies": "Dependency", "compositions": "Composition",
	"states": "State", "transitions": "Transition", "internalActions": "StateAction",
	"objects": "Object", "messages": "Message", "lifeline": "Lifeline", "activationBoxes": "ActivationBox",
	"goals": "Goal", "strategies": "Strategy", "solutions": "Solution", "contexts": "Context",
	"justifications": "Justification", "assumptions": "Assumption", "templates": "Template",
	"supportedBy": "SupportedBy", "inContextOf": "InContextOf", "asil": "ASIL", "decorators": "Decorator",
}

var opposites = map[string]string{
	"subclasses": "superclass", "nested": "nestedIn",
	"associationsAsSource": "source", "associationsAsTarget": "target",
	"dependenciesAsDependee": "dependee", "dependenciesAsDepender": "depender",
	"compositionsAsConstituent": "constituent", "compositionsAsComposite": "composite",
	"transitionsAsSource": "source", "transitionsAsTarget": "target",
	"messagesAsSource": "source", "messagesAsTarget": "target", "successor": "predecessor",
	"supports": "target", "contextOf": "context", "elements": "template",
}

// references are the features that are never plain text in the metamodels above.
var references = xmi.SetOf("source target context superclass nestedIn depender dependee composite constituent predecessor")

func isReference(o *xmi.Object, name string) bool {
	return references[name] && (types[o.Role] != "" || o.Role == "references")
}

// A diagram is the model in one file, with its elements identified.
type diagram struct {
	xmi.Builder
	// root's type is "" in a product line over an unknown metamodel.
	root *xmi.Object
	stem string
	// find returns the object that a fragment of a URI names, or nil.
	find func(fragment string) *xmi.Object
}

// parse returns nil after a fault.
func parse(text string, out *draft.File) *xmi.Document {
	tree := xmldoc.Parse(out.Path, text, &out.Faults)
	if tree == nil {
		return nil
	}
	extension := strings.ToLower(path.Ext(out.Path))
	// The variants of a metamodel, such as NECSIS14_ClassDiagram, keep its name in theirs.
	if want := rootTypes[extension]; !strings.Contains(tree.Local, want) {
		out.Faults.Errorf(model.Place{File: out.Path, Line: tree.Line}, "unknown-format",
			"the root element is <%s>, where MMINT writes <%s> in a %s file; give the file the extension of its format", tree.Local, want, extension)
		return nil
	}
	document := xmi.New(out.Path, tree)
	document.Root.Type = rootTypes[extension]
	if !document.Resolve(isReference, &out.Faults) {
		return nil
	}
	return document
}

// open reads any model but a .mid. It returns nil after a fault.
func open(text string, out *draft.File) *diagram {
	document := parse(text, out)
	if document == nil {
		return nil
	}
	d := &diagram{Builder: slicing, root: document.Root, find: document.Find}
	d.stem = strings.TrimSuffix(path.Base(out.Path), path.Ext(out.Path))
	reportDangling(document.Root, out)
	if d.root.Type == productLine {
		if d.root, d.find = unwrap(document, out); len(out.Faults) > 0 {
			return nil
		}
		d.Conditional = true
	}
	for o := range d.root.All() {
		if o.Type == "" && o != d.root {
			o.Type = types[o.Role]
		}
	}
	if d.root.Type != "" {
		xmi.DropOpposites(d.root, opposites)
	}
	if d.root.Type == safetyCase {
		d.identifyCase()
	} else {
		d.identifySystem()
	}
	return d
}

func reportDangling(root *xmi.Object, out *draft.File) {
	const most = 100 // one shifted position can break thousands
	for o := range root.All() {
		for _, ref := range o.Refs {
			if ref.To != nil || len(out.Problems) >= most {
				continue
			}
			if strings.Index(ref.Text, "#") <= 0 {
				ref.Dangling(&out.Problems)
			} else if root.Type != productLine && !strings.Contains(ref.Text, "://") {
				out.Problems.Warnf(ref.Place, "outside-link", "%q refers to %.200q, in another file, whose changes are not followed; map the two in a .mid", ref.Name, ref.Text)
			}
		}
	}
}
