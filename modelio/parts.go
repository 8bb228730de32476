package modelio

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/parts"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// addParts gives each version the elements for the parts that links name.
func (f *tracedFile) addParts(names []string) {
	var texts []*parts.File
	for _, v := range f.versions {
		if v.text != nil {
			texts = append(texts, v.text)
		}
	}
	parts.Divide(texts, names)

	f.globs = map[string]bool{}
	var traced []string
	for _, name := range names {
		if name == parts.Every {
			continue
		}
		if f.warn("its parts cannot be told apart", func(text *parts.File) *source.Doubt { return text.DoubtAbout(name) }) {
			f.addWhole(name, func(v *version) bool { return v.text.MayHave(name) })
			continue
		}
		f.globs[name] = isIDGlob(name) && !slices.ContainsFunc(texts, func(text *parts.File) bool { return text.Find(name) != nil })
		traced = append(traced, f.find(name)...)
	}
	for _, name := range f.shown(traced) {
		var elements [2]*draft.Element
		for i := range f.versions {
			if v := &f.versions[i]; v.text != nil && v.text.Parts[name] != nil {
				elements[i] = f.element(v.text, v.text.Parts[name])
				v.elements = append(v.elements, elements[i])
			}
		}
		if elements[0] != nil && elements[1] != nil {
			f.compare(elements[0], elements[1], func(text *parts.File) []source.Line { return text.Lines(text.Parts[name]) })
		}
	}
}

// find notes which parts a wanted name stands for in each version, and returns them all.
func (f *tracedFile) find(name string) (all []string) {
	for _, v := range f.versions {
		if v.text == nil {
			continue
		}
		found := v.text.Find(name)
		if f.globs[name] {
			found = matchIDs(name, slices.Sorted(maps.Keys(v.text.Parts)))
		}
		for _, part := range found {
			v.found[name] = append(v.found[name], f.partID(part))
		}
		all = append(all, found...)
	}
	return all
}

// shown returns the parts that become elements. As a rule that is all of them, so that
// "gsnia list" offers them and an edit to one is reported as untraced. A file that
// comes or goes would fill the report, so it has only those that its traces need.
func (f *tracedFile) shown(traced []string) []string {
	base, head := f.versions[0], f.versions[1]
	switch {
	case !head.exists:
		return slices.Compact(slices.Sorted(slices.Values(traced)))
	case !base.exists && base.tree != nil:
		return slices.Sorted(maps.Keys(f.reached(traced)))
	}
	all := maps.Clone(head.text.Parts)
	if !base.exists || base.text == head.text {
		return slices.Sorted(maps.Keys(all))
	}
	maps.Copy(all, base.text.Parts)
	return f.withoutEchoes(slices.Sorted(maps.Keys(all)), f.reached(traced))
}

func (f *tracedFile) element(text *parts.File, part *source.Part) *draft.Element {
	show := func() string { return source.Join(text.Lines(part)) }
	element := &draft.Element{Text: show, Element: model.Element{
		ID: f.partID(part.Name), Kind: part.Kind, Place: model.Place{File: f.name, Line: part.Line + 1},
		When: part.When, Content: digest([]byte(show() + part.Data)),
	}}
	for _, use := range part.Uses {
		element.DependsOn = append(element.DependsOn, model.Link{To: f.partID(use.Name), When: use.When})
	}
	return element
}

// advice says what to do about a link to a part that one version lacks.
func (f *tracedFile) advice(side int, name string) string {
	text := f.versions[side].text
	nearest := text.Nearest(name)
	switch deleted := f.versions[0].found[name] != nil; {
	case deleted && nearest != "":
		return fmt.Sprintf("this change deletes it, so remove the link, or replace it, perhaps by %q", f.partID(nearest))
	case deleted:
		return "this change deletes it, so remove or replace the link"
	case nearest != "":
		return fmt.Sprintf("did you mean %q?", f.partID(nearest))
	case text.HoldsData() && !strings.HasPrefix(name, "/"):
		return fmt.Sprintf(`write a pointer, which starts with "/"; "gsnia list --filter '%s#'" shows them`, f.id)
	case strings.HasPrefix(name, "/"):
		return "correct the pointer, in which the items of a list count from 0"
	case len(text.Parts) > 0:
		return fmt.Sprintf(`"gsnia list --filter '%s#'" shows its parts`, f.id)
	}
	return fmt.Sprintf(`correct the name, or mark the lines with the comments "gsnia:begin %s" and "gsnia:end"`, name)
}
