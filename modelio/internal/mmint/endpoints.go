package mmint

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

// A resolver finds the elements that a .mid's endpoints stand for. An endpoint is a
// position, which shifts as its model is edited, and a name, which may repeat.
type resolver struct {
	in      *draft.Input
	out     *draft.File
	earlier *megamodel // the same .mid at base, or nil
	indexes map[string][2]*index
	targets map[*xmi.Object][]target
}

func newResolver(in *draft.Input, out *draft.File) *resolver {
	r := &resolver{in: in, out: out, indexes: map[string][2]*index{}, targets: map[*xmi.Object][]target{}}
	if text, ok := r.earlierText(in.Path); ok {
		r.earlier = parseMID(text, &draft.File{Path: in.Path})
	}
	return r
}

// earlierText returns a file of base. The loader reads it too, and reports what goes wrong.
func (r *resolver) earlierText(file string) (string, bool) {
	if r.in.Earlier() == nil {
		return "", false
	}
	data, err := fs.ReadFile(r.in.Earlier(), file)
	text, problem := textfile.Decode(file, data)
	return textfile.Normalize(text), err == nil && problem == nil
}

// models returns a model as it is and as it was at base. Either is nil if it cannot be read.
func (r *resolver) models(file string) (now, before *index) {
	if both, ok := r.indexes[file]; ok {
		return both[0], both[1]
	}
	text, _ := r.in.Include(file, &draft.File{})
	now = newIndex(file, text)
	if old, ok := r.earlierText(file); ok && old != text {
		before = newIndex(file, old)
	}
	r.indexes[file] = [2]*index{now, before}
	return now, before
}

func (r *resolver) resolve(uri, file string, endpoints []endpoint) {
	now, before := r.models(file)
	if now == nil {
		return // the model's own reader says why
	}
	sameMark := func(a, b endpoint) bool { return a.mark == b.mark }
	if r.earlier == nil || !slices.EqualFunc(endpoints, r.earlier.endpoints[uri], sameMark) {
		before = nil // the .mid has been saved since, so its positions are today's
	}
	var stale []endpoint
	var firstReason string
	for _, e := range endpoints {
		if _, done := r.targets[e.entry]; done {
			continue
		}
		ids, reason := follow(e.mark, now, before)
		r.targets[e.entry] = nil
		for _, id := range ids {
			r.targets[e.entry] = append(r.targets[e.entry], target{id, now.root.Type == safetyCase})
		}
		if reason != "" {
			stale, firstReason = append(stale, e), cmp.Or(firstReason, reason)
		}
	}
	if len(stale) > 0 {
		more := ""
		if len(stale) > 1 {
			more = fmt.Sprintf(" (the first of %d such endpoints)", len(stale))
		}
		r.out.Problems.Errorf(stale[0].entry.Place, "stale-mapping", "%q is mapped at %s of %s, but %s%s; update the mappings in MMINT, and save this file again",
			stale[0].name, stale[0].fragment, file, firstReason, more)
	}
}

// follow returns the ids that a mark stands for, and a reason if it is stale.
// If before is not nil, the mark was written for that version of the model.
func follow(m mark, now, before *index) (ids []string, reason string) {
	here, fits := now.at(m)
	if before != nil {
		if was, fitted := before.at(m); fitted && was != here {
			switch {
			case now.ids[was]:
				return []string{was}, was + " has moved"
			case !fits || before.ids[here]:
				return nil, was + " is gone"
			}
			// What stands there is new and has the right name: it was edited in place.
		}
	}
	if fits {
		return now.whole(here), ""
	}
	reason = "nothing is there"
	if here != "" {
		reason = here + " is there"
	}
	// Keep all that could be meant, so that the error hides no finding.
	if ids = now.named[m.label()]; len(ids) == 0 && here != "" {
		ids = []string{here}
	}
	return ids[:min(len(ids), maxNamesakes)], reason
}

const maxNamesakes = 100

// An index is a model, with its elements by id and by the labels that MMINT shows.
type index struct {
	*diagram
	ids    xmi.Set
	named  map[string][]string
	labels map[*xmi.Object]xmi.Set
}

func newIndex(file, text string) *index {
	d := open(text, &draft.File{Path: file})
	if d == nil {
		return nil
	}
	x := &index{d, xmi.Set{}, map[string][]string{}, map[*xmi.Object]xmi.Set{}}
	for o := range d.root.All() {
		if o.ID != "" {
			x.ids[o.ID] = true
			if label := labelOf(o); label != "" {
				x.named[label] = append(x.named[label], o.ID)
			}
		}
	}
	return x
}

// at returns the id of the element that holds a mark's position, and whether the mark's name fits there.
func (x *index) at(m mark) (id string, fits bool) {
	o := x.find(m.fragment)
	switch holder := o.Holder(); {
	case o == nil:
		return "", false
	case holder == nil:
		return "", true
	default:
		return holder.ID, x.fits(m, o)
	}
}

// whole returns an id as a list. No id stands for the model itself, and so for all its elements.
func (x *index) whole(id string) []string {
	if id != "" {
		return []string{id}
	}
	if x.root.Type == safetyCase || len(x.ids) == 0 {
		return nil
	}
	return []string{x.stem + ".*"}
}

// fits compares a name such as "Basic Goal G2", which is a class and then a label, with an object.
func (x *index) fits(m mark, o *xmi.Object) bool {
	if x.labels[o] == nil {
		x.labels[o] = labelsOf(o)
	}
	if name := squeeze(m.name); x.Conditional || m.class == "" || !strings.HasPrefix(name, m.class) {
		// The form of the name is unknown: it need only hold the object's own.
		return strings.Contains(name, labelOf(o))
	}
	return x.labels[o][m.label()]
}

func (m mark) label() string { return strings.TrimPrefix(squeeze(m.name), m.class) }

func labelOf(o *xmi.Object) string {
	return squeeze(cmp.Or(o.Value("name"), o.Value("id"), o.Value("content"), o.Value("action")))
}

// labelsOf returns what MMINT may show for an object: without a name, that is any of its values.
func labelsOf(o *xmi.Object) xmi.Set {
	labels := xmi.Set{labelOf(o): true}
	if o.Value("name")+o.Value("id") == "" {
		for _, value := range o.Values {
			labels[squeeze(value.Text)] = true
		}
	}
	return labels
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }
