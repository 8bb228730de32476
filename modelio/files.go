package modelio

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/parts"
)

// filePrefix starts the id of a file, which needs no declaration.
const filePrefix = "file:"

func fileID(file, part string) string {
	if part == "" {
		return filePrefix + file
	}
	return filePrefix + file + "#" + part
}

// splitFileID cuts an id into a pattern of paths and the name of a part. Either may hold a "#", so the trees decide.
func splitFileID(id string, revisions ...*revision) (pattern, part string) {
	target := strings.TrimPrefix(id, filePrefix)
	exists := func(pattern string) bool {
		return slices.ContainsFunc(revisions, func(r *revision) bool { return len(r.match(pattern)) > 0 })
	}
	pattern, part, _ = strings.Cut(target, "#")
	if part == "" || exists(target) {
		return target, ""
	}
	for i := len(pattern); i < len(target) && strings.Contains(part, "#"); i++ {
		if target[i] == '#' && exists(target[:i]) {
			return target[:i], target[i+1:]
		}
	}
	return pattern, part
}

// A fileTarget is an id that starts with filePrefix, and the files that it matches in base and in head.
type fileTarget struct {
	id, pattern, part string
	matches           [2][]string
}

// addFileElements gives both revisions an element for each file, and part of a file, that either of them names.
// It adds all the parts of the file in browse, if that is an id with a "#".
func addFileElements(base, head *revision, browse string) []*tracedFile {
	revisions, files := [2]*revision{base, head}, map[string]*tracedFile{}
	want := func(names []string, part string) {
		for _, name := range names {
			if files[name] == nil {
				files[name] = &tracedFile{name: name, wanted: map[string]bool{}}
			}
			files[name].wanted[part] = true
		}
	}
	if strings.Contains(browse, "#") {
		pattern, _ := splitFileID(canonical(browse+parts.Every), head)
		want(head.match(pattern), parts.Every)
	}
	var targets []fileTarget
	for _, id := range undeclaredIn(base, head, func(id string) bool { return strings.HasPrefix(id, filePrefix) }) {
		target := fileTarget{id: id}
		target.pattern, target.part = splitFileID(id, base, head)
		for i, r := range revisions {
			target.matches[i] = r.match(target.pattern)
			want(target.matches[i], target.part)
		}
		targets = append(targets, target)
	}

	names, tables := slices.Sorted(maps.Keys(files)), newMacroTables(revisions)
	inParallel(len(names), func(i int) { files[names[i]].read(revisions, tables) })
	for i, r := range revisions {
		for _, name := range names {
			r.addFile(files[name], &files[name].versions[i])
		}
		for _, target := range targets {
			r.addTarget(target, i, files)
		}
	}
	return slices.SortedFunc(maps.Values(files), func(a, b *tracedFile) int { return strings.Compare(a.name, b.name) })
}

func (r *revision) addFile(file *tracedFile, v *version) {
	for _, element := range v.elements {
		if !r.system.has(element.ID) {
			r.system.add(element.ID, element)
		}
	}
	if v.text != nil && r.declared == nil {
		for _, feature := range v.text.Features {
			r.addFeature(feature)
		}
	}
	if len(v.elements) > 0 && !file.changedElsewhere() {
		r.named[file.name] = true
	}
	r.problems = append(r.problems, file.warnings...)
}

// addTarget ties an id, as it was written, to the elements that it stands for.
func (r *revision) addTarget(target fileTarget, side int, files map[string]*tracedFile) {
	if r.system.has(target.id) {
		return
	}
	names := target.matches[side]
	isGlob := len(names) != 1 || names[0] != path.Join(r.folder, target.pattern) || target.part == ""
	var members []string
	for _, name := range names {
		members = append(members, files[name].versions[side].found[target.part]...)
		isGlob = isGlob || files[name].globs[target.part]
	}
	if isGlob {
		r.addGlob(target.id, members)
	}
	switch {
	case len(members) > 0:
		r.spellings[target.id] = members
	case len(names) == 1:
		r.missing[target.id] = func() string { return files[names[0]].advice(side, target.part) }
	case len(names) > 1:
		r.missing[target.id] = func() string { return "correct the name after the \"#\"" }
	}
}

// unknownFile completes a sentence about a link to a file, or a part of one, that is not there.
func (r *revision) unknownFile(id string) string {
	pattern, _ := splitFileID(id, r)
	if advice, ok := r.missing[id]; ok {
		return "but " + pattern + " has no such part; " + r.hint(id, "correct the name", func(string) string { return advice() })
	}
	return "which matches no file; " + r.hint(id, "correct the path", func(string) string {
		return r.pathHint(filePrefix, pattern, strings.TrimPrefix(id, fileID(pattern, "")))
	})
}
