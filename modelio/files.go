package modelio

import (
	"bytes"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// filePrefix starts the id of a file, which needs no declaration.
const filePrefix = "file:"

func splitFileID(id string) (file, part string, ok bool) {
	file, ok = strings.CutPrefix(id, filePrefix)
	return file, "", ok
}

func fileID(file, _ string) string { return filePrefix + file }

// addFileElements gives both revisions an element for each file that either of them names.
func addFileElements(base, head *revision) {
	for _, id := range undeclaredIn(base, head, func(id string) bool { return strings.HasPrefix(id, filePrefix) }) {
		pattern, _, _ := splitFileID(id)
		for _, pair := range [][2]*revision{{base, head}, {head, base}} {
			r, other := pair[0], pair[1]
			var members []string
			for _, name := range r.match(pattern) {
				members = append(members, r.addFile(name, other))
			}
			if !r.system.has(id) {
				r.addGlob(id, members)
			}
		}
	}
}

func (r *revision) addFile(name string, other *revision) string {
	id := filePrefix + r.relative(name)
	if !r.system.has(id) {
		element := model.Element{ID: id, Kind: "file", Place: model.Place{File: name, Line: 1}, Content: r.fileContent(name, other)}
		r.system.add(id, &draft.Element{Element: element, Text: func() string { return r.fileText(name) }})
		r.named[name] = true
	}
	return id
}

// fileContent reads only files that differ between the revisions, to see whether more than line ends do.
func (r *revision) fileContent(name string, other *revision) string {
	if id := r.contentID(name); id == other.contentID(name) || other.tree == nil {
		return id
	}
	data, _ := r.readFile(name) // a failure is recorded
	if bytes.IndexByte(data, 0) < 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}
	return digest(data)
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

// unknownFile completes a sentence about a link to a file that is not there.
func (r *revision) unknownFile(id string) string {
	pattern, _, _ := splitFileID(id)
	return "which matches no file; " + r.hint(id, "correct the path", func(string) string { return r.pathHint(filePrefix, pattern) })
}
