package uml

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

const maxDangling = 100 // errors for each file

// A project finds objects in all the listed files.
type project struct {
	byPath map[string]*part
	byStem map[string][]*part
	// shared holds the objects of partial exports, whose ids are unique across files.
	shared map[string]*xmi.Object
}

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// resolveAcross finds the targets that are in other files, and reports those that are nowhere.
func resolveAcross(parts []*part) {
	all := project{map[string]*part{}, map[string][]*part{}, map[string]*xmi.Object{}}
	for _, p := range parts {
		all.byPath[p.Path], all.byStem[stem(p.Path)] = p, append(all.byStem[stem(p.Path)], p)
		if p.partial {
			for id, o := range p.IDs() {
				all.shared[id] = cmp.Or(all.shared[id], o)
			}
		}
	}
	for _, p := range parts {
		var outside []xmi.Ref
		for o := range p.Root.All() {
			o.Children = slices.DeleteFunc(o.Children, p.extendsDiagram)
			o.Refs = slices.DeleteFunc(o.Refs, p.leadsToDiagram)
			for i := range o.Refs {
				if ref := &o.Refs[i]; ref.To == nil && all.resolve(p, ref) && isUML(o) {
					outside = append(outside, *ref)
				}
			}
		}
		if len(outside) > 0 {
			p.out.Problems.Warnf(outside[0].Place, "outside-link", `the reference to %s leads out of the files under "system"; list those files too, or their changes are not followed`,
				words.OneOf(fmt.Sprintf("%.200q", outside[0].Text), len(outside)))
		}
	}
}

func (p *part) leadsToDiagram(ref xmi.Ref) bool {
	return ref.To == nil && ref.Text != "" && p.dropped[strings.TrimPrefix(ref.Text, "#")]
}

func (p *part) extendsDiagram(o *xmi.Object) bool {
	return slices.ContainsFunc(o.Refs, func(ref xmi.Ref) bool { return isBase(ref) && p.leadsToDiagram(ref) })
}

// resolve reports whether the reference leads to a file of the user's that is not listed.
func (all *project) resolve(p *part, ref *xmi.Ref) (outside bool) {
	file, fragment, elsewhere := strings.Cut(ref.Text, "#")
	if name := p.primitives[ref.Text]; name != "" {
		ref.Text = name
		return false
	}
	if !elsewhere && p.partial {
		ref.To = all.shared[ref.Text]
		// Ids such as EAJava_int name the types of a programming language.
		return ref.To == nil && (strings.HasPrefix(ref.Text, "EAID_") || strings.HasPrefix(ref.Text, "EAPK_"))
	}
	if elsewhere && file != "" {
		file, inWorkspace := strings.CutPrefix(file, "platform:/resource/")
		if strings.Contains(file, ":/") && !strings.HasPrefix(file, "file:") {
			return false // a library, such as pathmap://UML_LIBRARIES
		}
		candidates, certain := all.files(p, file, inWorkspace)
		fragment, _, _ = strings.Cut(fragment, "?") // Eclipse may add the target's name
		for _, other := range candidates {
			if ref.To = other.Find(fragment); ref.To != nil {
				return false
			}
		}
		if !certain {
			return true
		}
	}
	if len(p.out.Problems) < maxDangling {
		ref.Dangling(&p.out.Problems)
	}
	return false
}

// files returns the listed file that a relative URI names. Failing that, it returns those of
// the same stem: a project's name may be no folder, and Cameo's exports refer to .mdzip files.
func (all *project) files(from *part, uri string, inWorkspace bool) (candidates []*part, certain bool) {
	if plain, err := url.PathUnescape(uri); err == nil {
		uri = plain
	}
	if !inWorkspace {
		uri = path.Join(path.Dir(from.Path), uri)
	}
	if p := all.byPath[uri]; p != nil {
		return []*part{p}, true
	}
	return all.byStem[stem(uri)], false
}
