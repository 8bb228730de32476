// Package uml reads UML in XMI 2, as Papyrus, Enterprise Architect and Cameo write it.
package uml

import (
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

// Readers has the one reader of UML.
var Readers = []*draft.Reader{{
	Name:       "UML XMI (.uml, .xmi)",
	Roles:      []draft.Role{draft.System},
	Extensions: []string{".uml", ".xmi", ".xml", ".mdxml"},
	Claims:     claims,
	Read:       read,
	Link:       link,
}}

var rules = xmi.Builder{
	Ordered:    xmi.SetOf("ownedParameter ownedLiteral fragment operand argument result end memberEnd value propertyPath parameter clause"),
	Inert:      xmi.SetOf("annotatedElement"),
	Mutual:     xmi.SetOf("client constrainedElement"),
	Namespaces: xmi.SetOf("Model Package Profile"),
}

var opposites = map[string]string{
	"incoming": "target", "outgoing": "source", "coveredBy": "covered",
	"clientDependency": "client", "supplierDependency": "supplier",
}

// references are the features that are never plain text in UML.
var references = xmi.SetOf(`type general client supplier contract memberEnd navigableOwnedEnd association role partWithPort
	source target informationSource informationTarget conveyed covered coveredBy represents sendEvent receiveEvent
	signature event signal operation method behavior classifierBehavior classifier definingFeature instance submachine
	incoming outgoing inPartition redefinedProperty redefinedOperation subsettedProperty constrainedElement
	annotatedElement addition extendedCase importedPackage importedElement structuralFeature action start finish execution message`)

// defaultTypes holds the types that Eclipse leaves unsaid.
var defaultTypes = map[string]string{
	"ownedAttribute": "Property", "ownedEnd": "Property", "ownedPort": "Port", "ownedOperation": "Operation",
	"ownedParameter": "Parameter", "ownedLiteral": "EnumerationLiteral", "ownedReception": "Reception",
	"ownedConnector": "Connector", "end": "ConnectorEnd", "ownedComment": "Comment", "ownedRule": "Constraint",
	"generalization": "Generalization", "interfaceRealization": "InterfaceRealization", "slot": "Slot",
	"region": "Region", "transition": "Transition", "trigger": "Trigger", "connectionPoint": "Pseudostate",
	"lifeline": "Lifeline", "message": "Message", "include": "Include", "extend": "Extend",
	"packageImport": "PackageImport", "profileApplication": "ProfileApplication", "eAnnotations": "EAnnotation",
	"details": "EStringToStringMapEntry", "Model": "Model", "Package": "Package", "Profile": "Profile",
}

func claims(in *draft.Input) bool {
	if strings.EqualFold(path.Ext(in.Path), ".xml") {
		root := xmldoc.RootName(in.Text)
		return root == "XMI" || rules.Namespaces[root] && strings.Contains(in.Text, "/XMI")
	}
	return !strings.HasPrefix(strings.TrimSpace(in.Text), "@start") // PlantUML, misnamed
}

func read(in *draft.Input, out *draft.File) {
	root := xmldoc.Parse(in.Path, in.Text, &out.Faults)
	if root == nil {
		return
	}
	if version, old := root.Lookup("xmi.version"); old {
		out.Faults.Errorf(model.Place{File: in.Path, Line: root.Line}, "unknown-format", "this is XMI %s, of UML 1; export the model as XMI 2.1 or later", version)
		return
	}
	out.Private = newSource(root)
}

// link does most of the work, since ids and content name what other files hold.
func link(files []*draft.File) []*draft.File {
	linked := make([]*draft.File, len(files))
	var parts []*part
	for i, file := range files {
		linked[i] = &draft.File{Path: file.Path}
		if p := newPart(file.Private.(*source), linked[i]); p != nil {
			parts = append(parts, p)
		}
	}
	resolveAcross(parts)
	var roots []*xmi.Object
	for _, p := range parts {
		roots = append(roots, p.Root)
	}
	attachAll(parts)
	n := namer{Builder: rules, paths: map[*xmi.Object]string{}}
	for _, root := range roots {
		xmi.DropOpposites(root, opposites)
		shareComments(root)
	}
	for _, root := range roots {
		n.identify(root, "")
	}
	byPath := map[string]*draft.File{}
	for _, p := range parts {
		byPath[p.Path] = p.out
	}
	for _, element := range n.Elements(roots...) {
		out := byPath[element.Place.File]
		out.Elements = append(out.Elements, element)
	}
	for _, p := range parts {
		if p.Root.ID == "" {
			p.out.Rest = xmi.Text(n.Lines(p.Root))
		}
	}
	for _, out := range linked {
		n.Check(out)
	}
	return linked
}

// A part is one file of the model.
type part struct {
	*xmi.Document
	*source
	out *draft.File
}

// newPart returns nil after a fault.
func newPart(s *source, out *draft.File) *part {
	p := &part{xmi.New(out.Path, s.root), s, out}
	for o := range p.Root.All() {
		if o.Type == "" {
			o.Type = defaultTypes[o.Role]
		}
	}
	if !p.Resolve(func(o *xmi.Object, name string) bool {
		return references[name] && isUML(o) || strings.HasPrefix(name, "base_")
	}, &out.Faults) {
		return nil
	}
	return p
}

// isUML is false of stereotype applications and tools' extensions, whose features may have any name.
func isUML(o *xmi.Object) bool {
	return o.Type != "" && o.Type != "EAnnotation" && !slices.Contains(detailRoles, o.Role)
}
