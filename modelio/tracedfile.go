package modelio

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/cpp"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/parts"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A tracedFile is a file that links name, whole or in parts. Its two versions
// are read together, since doubt about one leaves nothing to compare the other with.
type tracedFile struct {
	name, id string
	// wanted holds the names of parts as links write them, and "" for the whole file.
	// Globs holds those that turned out to be globs.
	wanted, globs map[string]bool
	versions      [2]version // base's and head's
	changed       bool
	differ        source.Differ
	warnings      model.Problems
}

// A version is a traced file in one revision.
type version struct {
	*revision
	exists bool
	// whole is the element for all of the file.
	whole draft.Element
	// text is nil where there was no need to look inside.
	text     *parts.File
	elements []*draft.Element
	// found holds the ids of the elements for each wanted name.
	found map[string][]string
}

func (f *tracedFile) read(revisions [2]*revision, macros [2]macroTable) {
	defer func() {
		if cause := recover(); cause != nil {
			revisions[1].fail(fmt.Errorf("%s: gsnia failed to read this file, which is a bug in gsnia: %v", f.name, cause))
		}
	}()
	f.id = fileID(revisions[1].relative(f.name), "")
	f.readWhole(revisions)
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(f.wanted)), func(name string) bool { return name == "" })

	base, head := &f.versions[0], &f.versions[1]
	varies := cpp.Reads(f.name) && (macros[0].any() || macros[1].any())
	sameMacros := macros[0].equal(macros[1].macros)
	// Without a feature model, even an unchanged file says which features there are.
	if len(names) > 0 || varies && (f.changed || !sameMacros || macros[1].open) {
		for i, featureOf := range meanings(macros, !f.changed) {
			if v := &f.versions[i]; v.exists && (v == head || f.changed || !sameMacros) {
				data, _ := v.readFile(f.name) // a failure is recorded
				v.text = parts.Read(f.name, data, featureOf)
			}
		}
		if base.exists && base.text == nil {
			base.text = head.text
		}
		if varies && f.wanted[""] && f.changed {
			f.warn("its #if conditions are not followed", func(text *parts.File) *source.Doubt { return text.Doubt })
		}
		f.compare(&base.whole, &head.whole, (*parts.File).Whole)
	}
	if f.wanted[""] {
		f.addWhole("", func(*version) bool { return true })
	}
	if len(names) > 0 {
		f.addParts(names)
	}
}

// readWhole reads only a file that differs between the revisions, to see whether more than line ends do.
func (f *tracedFile) readWhole(revisions [2]*revision) {
	ids := [2]string{revisions[0].contentID(f.name), revisions[1].contentID(f.name)}
	for i, r := range revisions {
		content := ids[i]
		if content != "" && ids[0] != ids[1] && revisions[0].tree != nil {
			data, _ := r.readFile(f.name) // a failure is recorded
			if bytes.IndexByte(data, 0) < 0 {
				data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
			}
			content = digest(data)
		}
		f.versions[i] = version{revision: r, exists: content != "", found: map[string][]string{}, whole: draft.Element{
			Element: model.Element{Kind: "file", Place: model.Place{File: f.name, Line: 1}, Content: content},
			Text:    func() string { return r.fileText(f.name) },
		}}
	}
	f.changed = f.versions[0].whole.Content != f.versions[1].whole.Content
}

// fileText is for showing, so a file that is no text is named by its id.
func (r *revision) fileText(name string) string {
	data, err := r.readFile(name)
	text, problem := textfile.Decode(name, data)
	if err != nil || problem != nil {
		return "(not shown: " + r.contentID(name) + ")"
	}
	return text
}

func (f *tracedFile) partID(name string) string {
	if name == "" {
		return f.id
	}
	return f.id + "#" + name
}

// addWhole lets all of the file stand for a name, in the versions that may have it.
func (f *tracedFile) addWhole(name string, has func(*version) bool) {
	for i := range f.versions {
		if v := &f.versions[i]; v.exists && has(v) {
			element := v.whole
			element.ID = f.partID(name)
			v.elements, v.found[name] = append(v.elements, &element), []string{element.ID}
		}
	}
}

// compare narrows an element's modification to the products in which its lines differ.
// To the analysis, that is a piece of content which head has in those products, and base in none.
func (f *tracedFile) compare(before, after *draft.Element, lines func(*parts.File) []source.Line) {
	a, b := f.versions[0].text, f.versions[1].text
	if a == nil || b == nil || a == b || cmp.Or(a.Doubt, b.Doubt) != nil || len(a.Features)+len(b.Features) == 0 {
		return
	}
	before.Pieces, after.Pieces = []model.Piece{}, []model.Piece{{Key: "edit", When: f.differ.Where(lines(a), lines(b))}}
}

// warn reports the doubt about head, or else that about base, and returns whether there is one.
func (f *tracedFile) warn(consequence string, doubtOf func(*parts.File) *source.Doubt) bool {
	for i, v := range slices.Backward(f.versions[:]) {
		if v.text == nil || doubtOf(v.text) == nil {
			continue
		}
		doubt := doubtOf(v.text)
		at, reason := model.Place{File: f.name, Line: doubt.Line + 1}, doubt.Reason
		if i == 0 {
			at.Line, reason = 1, fmt.Sprintf("before this change, at line %d: %s", at.Line, reason)
		}
		f.warnings.Warnf(at, "whole-file", "%s; so %s, and any edit to the file counts", reason, consequence)
		return true
	}
	return false
}

// changedElsewhere reports whether a change to the file shows in none of its elements, as it is traced in parts.
func (f *tracedFile) changedElsewhere() bool {
	same := func(a, b *draft.Element) bool { return a.ID == b.ID && a.Content == b.Content }
	return f.changed && slices.EqualFunc(f.versions[0].elements, f.versions[1].elements, same)
}
