package modelio

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A parsedFile is a reader's result, and what it was made from.
type parsedFile struct {
	file   *draft.File
	reader *draft.Reader

	revision *revision
	// inputs maps the file itself, and each other that the reader asked for, to its content id.
	inputs map[string]string
	// askedFeatures and askedMore tie the result to its revision's features, or to the revision itself.
	askedFeatures, askedMore bool
}

func (r *revision) parseOrReuse(key fileKey, other *revision) (parsed *parsedFile) {
	if other != nil && other.parsed[key] != nil && other.parsed[key].holdsIn(r) {
		return other.parsed[key]
	}
	parsed = &parsedFile{file: &draft.File{Path: key.path}, revision: r, inputs: map[string]string{}}
	defer r.catchBug(key.path)
	top := model.Place{File: key.path, Line: 1}
	data, err := parsed.ReadFile(key.path)
	if err != nil {
		return parsed // the failure is recorded
	}
	if r.isOpaque(key.path) {
		parsed.file.Faults.Errorf(top, "unknown-format", "this is a submodule, or a link that leads to no file in the repository; a model must be in the repository itself")
		return parsed
	}
	text, problem := textfile.Decode(key.path, data)
	if problem != nil {
		parsed.file.Faults = model.Problems{*problem}
		return parsed
	}
	in := &draft.Input{Path: key.path, Role: key.role, Text: textfile.Normalize(text), Surroundings: parsed}
	parsed.file, parsed.reader = in.Run(readers)
	if parsed.reader == nil && len(parsed.file.Faults) == 0 {
		parsed.file.Faults.Errorf(top, "unknown-format", "the format of this file is unknown; under %q gsnia reads %s", key.role, formatsOf(key.role))
	}
	return parsed
}

// catchBug is deferred around a reader, whose panic must not pass for a verdict,
// or bury the file's name in a stack trace.
func (r *revision) catchBug(what string) {
	if cause := recover(); cause != nil {
		r.fail(fmt.Errorf("gsnia failed to read %s, which is %w: %v", what, errBug, cause))
	}
}

var errBug = errors.New("a bug in gsnia")

func formatsOf(role draft.Role) string {
	var names []string
	for _, reader := range readers {
		if slices.Contains(reader.Roles, role) {
			names = append(names, reader.Name)
		}
	}
	return strings.Join(names, ", ")
}

// holdsIn reports whether reading the file in another revision would give the same result.
func (p *parsedFile) holdsIn(r *revision) bool {
	sameFeatures := func() bool {
		return (p.revision.declared == nil) == (r.declared == nil) && maps.Equal(p.revision.declared, r.declared)
	}
	if p.askedMore || p.askedFeatures && !sameFeatures() {
		return false
	}
	for name, id := range p.inputs {
		if r.contentID(name) != id {
			return false
		}
	}
	return true
}

func (p *parsedFile) ReadFile(name string) ([]byte, error) {
	p.inputs[name] = p.revision.contentID(name)
	return p.revision.readFile(name)
}

func (p *parsedFile) Earlier() fs.FS {
	p.askedMore = true
	if !p.revision.isHead() {
		return nil
	}
	return p.revision.earlier.tree
}

func (p *parsedFile) Listed(role draft.Role) []string {
	p.askedMore = true
	return p.revision.listed[role]
}

func (p *parsedFile) Declared() map[string]bool {
	p.askedFeatures = true
	return p.revision.declared
}
