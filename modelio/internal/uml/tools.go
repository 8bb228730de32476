package uml

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/xmi"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

// A source is a file without its diagrams and its tool's bookkeeping. Both revisions may share it.
type source struct {
	root *xmldoc.Element
	// dropped holds the ids of the diagrams, to which the rest may still refer.
	dropped xmi.Set
	// primitives holds the names of Enterprise Architect's own types by id.
	primitives map[string]string
	// partial is true of an export that refers to the rest of its project as if that were in the file.
	partial bool
}

var (
	// cameoNoise is what Cameo's extensions say about the project, not the model.
	cameoNoise = xmi.SetOf("plugin req_resource filePart stereotypesHREFS mountpoints shareTable referenceExtension options")
	// architectNoise names, as "tag" or "tag.attribute", Enterprise Architect's layout, dates and database keys.
	architectNoise = xmi.SetOf(`diagrams links model times flags paths appearance labels style.appearance style.object_style style.styleex
		project.author project.created project.modified containment.position properties.position properties.pos
		extendedProperties.package_name extendedProperties.tagged extendedProperties.sequence_points extendedProperties.diagram
		extendedProperties.virtualInheritance packageproperties.tpos packageproperties.xmiver tag.modelElement`)
	// detailRoles are the tags in which Enterprise Architect says more about an object of the model.
	detailRoles = []string{"element", "connector", "attribute", "operation", "parameter"}

	guid = regexp.MustCompile(`\{[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}\}`)
)

func newSource(root *xmldoc.Element) *source {
	s := &source{root: root, dropped: xmi.Set{}, primitives: map[string]string{}}
	s.prune(root)
	return s
}

// prune replaces each extension by what it adds to the model.
func (s *source) prune(e *xmldoc.Element) {
	children := e.Children
	e.Children = nil
	s.keep(e, children)
}

func (s *source) keep(e *xmldoc.Element, children []*xmldoc.Element) {
	for _, child := range children {
		switch own := xmi.IsXMI(child.Name); {
		case own && child.Local == "Documentation":
			s.partial = s.partial || child.Attr("exporter") == architect
		case own && child.Local == "Extension" && child.Attr("extender") == architect:
			s.partial = true
			s.keepArchitects(e, child)
		case own && child.Local == "Extension", child.Local == "modelExtension":
			s.keep(e, slices.DeleteFunc(child.Children, func(c *xmldoc.Element) bool { return cameoNoise[c.Local] }))
		case isDiagram(child):
			each(child, func(shape *xmldoc.Element) { s.dropped[xmi.Own(shape, "id")] = true })
		default:
			s.prune(child)
			e.Children = append(e.Children, child)
		}
	}
}

const architect = "Enterprise Architect"

func isDiagram(e *xmldoc.Element) bool {
	return e.Local == "ownedDiagram" || e.Local == "Diagram" || strings.HasSuffix(e.Space, "/UMLDI") || strings.HasSuffix(e.Space, "/notation")
}

func each(e *xmldoc.Element, visit func(*xmldoc.Element)) {
	visit(e)
	for _, child := range e.Children {
		each(child, visit)
	}
}

func (s *source) keepArchitects(e, extension *xmldoc.Element) {
	for _, section := range extension.Children {
		switch section.Local {
		case "primitivetypes":
			each(section, func(t *xmldoc.Element) { s.primitives[xmi.Own(t, "id")] = t.Attr("name") })
		case "elements", "connectors":
			for _, details := range section.Children {
				tidy(details)
				e.Children = append(e.Children, details)
			}
		default:
			if tidy(section) {
				e.Children = append(e.Children, section)
			}
		}
	}
}

// tidy removes Enterprise Architect's noise, and reports whether anything is left.
func tidy(e *xmldoc.Element) bool {
	if architectNoise[e.Local] {
		return false
	}
	e.Children = slices.DeleteFunc(e.Children, func(child *xmldoc.Element) bool { return !tidy(child) })
	e.Attrs = slices.DeleteFunc(e.Attrs, func(attr xmldoc.Attr) bool {
		return attr.Value == "" || strings.HasPrefix(attr.Local, "ea_") && attr.Local != "ea_type" || architectNoise[e.Local+"."+attr.Local]
	})
	if e.Local == "xrefs" {
		for i, attr := range e.Attrs {
			e.Attrs[i].Value = guid.ReplaceAllString(attr.Value, "{}")
		}
	}
	return len(e.Attrs)+len(e.Children) > 0 || e.Text != ""
}
