package xmi

import (
	"iter"
	"maps"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

// A Document is the objects of one file.
type Document struct {
	Path string
	Root *Object

	ids       map[string]*Object
	positions map[*Object]map[string][]*Object // filled on demand
}

// IsXMI reports whether a name is one of XMI's own, such as xmi:id.
func IsXMI(name xmldoc.Name) bool {
	return name.Space == "xmi" || strings.Contains(name.Space, "omg.org/") && strings.Contains(name.Space, "/XMI")
}

// Own returns the value of one of XMI's own attributes, or "".
func Own(e *xmldoc.Element, name string) string {
	for _, attr := range e.Attrs {
		if attr.Local == name && IsXMI(attr.Name) {
			return attr.Value
		}
	}
	return ""
}

// New makes objects of a tree, which it leaves unchanged. References that are
// written as attributes stay values until Resolve.
func New(path string, root *xmldoc.Element) *Document {
	d := &Document{Path: path, ids: map[string]*Object{}, positions: map[*Object]map[string][]*Object{}}
	d.Root = d.object(root)
	return d
}

func (d *Document) place(e *xmldoc.Element) model.Place {
	return model.Place{File: d.Path, Line: e.Line}
}

func (d *Document) object(e *xmldoc.Element) *Object {
	o := &Object{Role: e.Local, Space: e.Space, Place: d.place(e)}
	for _, attr := range e.Attrs {
		switch own := isBookkeeping(attr.Name); {
		case isPointer(attr.Name):
			o.Refs = append(o.Refs, Ref{Name: attr.Local, Text: attr.Value, Place: o.Place})
		case !own:
			o.addValue(attr.Local, attr.Value)
		case attr.Local == "type":
			o.Type = attr.Value[strings.IndexByte(attr.Value, ':')+1:]
		case attr.Local == "id" && d.ids[attr.Value] == nil:
			d.ids[attr.Value] = o
		}
	}
	if e.Text != "" {
		o.addValue("text", e.Text)
	}
	for _, child := range e.Children {
		if target, ok := pointer(child); ok {
			o.Refs = append(o.Refs, Ref{Name: child.Local, Text: target, Place: d.place(child)})
		} else if child.Text != "" && len(child.Attrs)+len(child.Children) == 0 {
			o.addValue(child.Local, child.Text)
		} else {
			o.Adopt(d.object(child))
		}
	}
	return o
}

func (o *Object) addValue(name, text string) {
	// Windows tools keep their line ends in a text as "&#xD;".
	if text = strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")); text != "" {
		o.Values = append(o.Values, Value{Name: name, Text: text})
	}
}

func isBookkeeping(name xmldoc.Name) bool {
	return IsXMI(name) || name.Space == "xsi" || strings.HasSuffix(name.Space, "/XMLSchema-instance")
}

func isPointer(name xmldoc.Name) bool {
	return name == xmldoc.Name{Local: "href"} || name.Local == "idref" && IsXMI(name)
}

// pointer returns the target of a tag that is a reference and nothing more.
func pointer(e *xmldoc.Element) (target string, ok bool) {
	for _, attr := range e.Attrs {
		if isPointer(attr.Name) {
			target, ok = attr.Value, true
		} else if !isBookkeeping(attr.Name) {
			return "", false
		}
	}
	return target, ok && len(e.Children) == 0 && e.Text == ""
}

// IDs yields the objects that have an xmi:id, in no order.
func (d *Document) IDs() iter.Seq2[string, *Object] { return maps.All(d.ids) }

// Find returns the object with an id or at a position such as "//@classes.4/@ownedOperations.3",
// or nil. Positions hold only until objects are moved.
func (d *Document) Find(fragment string) *Object {
	fragment = strings.TrimPrefix(fragment, "#")
	steps, positional := strings.CutPrefix(fragment, "/")
	if !positional {
		return d.ids[fragment]
	}
	top, steps, more := strings.Cut(steps, "/")
	o := d.Root
	if o.Role == "XMI" {
		o = nth(o.Children, top)
	} else if top != "" && top != "0" {
		return nil
	}
	for more && o != nil {
		var step string
		step, steps, more = strings.Cut(steps, "/")
		role, index, _ := strings.Cut(strings.TrimPrefix(step, "@"), ".")
		o = nth(d.childrenOf(o)[role], index)
	}
	return o
}

func nth(objects []*Object, index string) *Object {
	i, err := strconv.Atoi(index)
	if err != nil && index != "" || i < 0 || i >= len(objects) {
		return nil
	}
	return objects[i]
}

func (d *Document) childrenOf(o *Object) map[string][]*Object {
	if d.positions[o] == nil {
		d.positions[o] = byRole(o.Children)
	}
	return d.positions[o]
}

func byRole(objects []*Object) map[string][]*Object {
	roles := map[string][]*Object{}
	for _, o := range objects {
		roles[o.Role] = append(roles[o.Role], o)
	}
	return roles
}
