package uml

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

// The roles of what a file says about an object somewhere else start with these. No tag can.
const (
	stereotypeMark = "«"
	detailsRole    = "(details)"
)

func isBase(ref xmi.Ref) bool { return strings.HasPrefix(ref.Name, "base_") }

// subjectOf returns the index of the reference to what a stereotype application,
// or a tool's entry of details, is about. For any other object it returns -1.
func subjectOf(o *xmi.Object) int {
	return slices.IndexFunc(o.Refs, func(ref xmi.Ref) bool {
		return isBase(ref) || ref.Name == "idref" && slices.Contains(detailRoles, o.Role)
	})
}

// attachAll moves stereotype applications and details to the objects that they are about.
func attachAll(parts []*part) {
	var movers []*xmi.Object
	inMover := map[*xmi.Object]bool{}
	for _, p := range parts {
		for o := range p.Root.All() {
			if o.Parent != nil && subjectOf(o) >= 0 {
				movers, inMover[o] = append(movers, o), true
			} else if inMover[o.Parent] {
				inMover[o] = true
			}
		}
	}
	for _, o := range movers {
		i := subjectOf(o)
		if isBase(o.Refs[i]) {
			o.Role = stereotypeMark + profileName(o.Space) + "::" + o.Role + "»"
		} else {
			o.Role = detailsRole
		}
		if subject := o.Refs[i].To; subject != nil && !inMover[subject] && subject != o.Parent {
			o.Refs = slices.Delete(o.Refs, i, i+1)
			subject.Adopt(o)
		}
	}
	for _, p := range parts {
		if p.partial {
			p.keepLeftoversInModel()
		}
		for o := range p.Root.All() {
			o.Children = slices.DeleteFunc(o.Children, func(child *xmi.Object) bool { return child.Parent != o })
		}
	}
}

// profileName returns the last word of a profile's URI. Papyrus appends an id
// and a number, as in "http:///schemas/Safety/_x7Qw/3", and renews them often.
func profileName(uri string) string {
	for _, segment := range slices.Backward(strings.Split(uri, "/")) {
		if strings.IndexFunc(segment, unicode.IsLetter) == 0 {
			return stem(segment)
		}
	}
	return uri
}

// keepLeftoversInModel spares every element a dependency on the notes and the
// copies of profiles that Enterprise Architect puts beside the model.
func (p *part) keepLeftoversInModel() {
	i := slices.IndexFunc(p.Root.Children, func(o *xmi.Object) bool { return o.Role == "Model" && o.Parent == p.Root })
	for _, o := range p.Root.Children {
		if i >= 0 && o.Parent == p.Root && (o.Role == "profiles" || o.Role == detailsRole) {
			p.Root.Children[i].Adopt(o)
		}
	}
}

// shareComments makes a comment content of what it annotates, wherever it is kept.
func shareComments(root *xmi.Object) {
	for comment := range root.All() {
		var body []xmi.Value
		if i := slices.IndexFunc(comment.Values, func(value xmi.Value) bool { return value.Name == "body" }); i >= 0 {
			body = comment.Values[i : i+1 : i+1]
		}
		for _, ref := range comment.Named("annotatedElement") {
			if ref.To != nil && ref.To != comment.Parent {
				ref.To.Adopt(&xmi.Object{Role: "annotation", Place: comment.Place, Values: body})
			}
		}
	}
}
