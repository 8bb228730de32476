// Package modelio reads gsnia.yaml, and the models that it lists, from the file
// trees of two revisions.
package modelio

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
)

// ConfigName is the name of the file that lists a product line's models.
const ConfigName = "gsnia.yaml"

// Sources says where to read. Each tree is rooted at the top of the repository,
// and must be safe for concurrent use.
//
// A tree with a method ContentID(path string) (string, error), whose results are
// equal only for equal content, is spared reading what both revisions share.
type Sources struct {
	// Base may be nil, to read Head alone.
	Base, Head fs.FS
	// Config is the path of gsnia.yaml; "" means the one at the top.
	Config string
	// Fallback, if set, supplies gsnia.yaml when neither revision has it.
	Fallback fs.FS
	// Renames, if set, maps old paths to new. It is called only to improve a message.
	Renames func() map[string]string
	// Browse, if it is like "file:PATH#", makes elements of that file's parts even if nothing links to them.
	Browse string
}

// Models is two revisions of a product line.
type Models struct {
	Base, Head *model.Revision
	// Config is the path of gsnia.yaml.
	Config string
	// FailOn and Propagate are the stricter of the two revisions' settings, so
	// that a change cannot weaken its own gate.
	FailOn    model.Level
	Propagate impact.Propagation
	// Products are head's named configurations, completed by its feature model.
	Products []model.Product
	// Problems are head's. Base is history, and cannot be mended.
	Problems model.Problems
	// Unreadable has one problem for each file of base that had to count as empty.
	Unreadable model.Problems

	base, head *revision
}

// An UnreadableError lists the problems of a head revision in which some file cannot be read.
type UnreadableError struct{ Problems model.Problems }

func (e *UnreadableError) Error() string {
	lines := make([]string, len(e.Problems))
	for i, problem := range e.Problems {
		lines[i] = problem.Error()
	}
	return strings.Join(lines, "\n")
}

// Load reads both revisions. Faults in the user's files are Problems of the
// result, unless they leave part of head unread: that is an [*UnreadableError].
func Load(sources Sources) (*Models, error) {
	configPath := cmp.Or(sources.Config, ConfigName)
	base, head := newRevision(sources.Base, configPath), newRevision(sources.Head, configPath)
	head.earlier, head.renames = base, sources.Renames
	if err := readConfigs(base, head, sources.Fallback); err != nil {
		return nil, err
	}
	if len(head.faults) == 0 {
		head.readFiles(nil)
	}
	if len(head.faults) > 0 && head.failure == nil {
		return nil, &UnreadableError{append(head.faults, head.problems...).Sorted()}
	}
	base.readFiles(head)

	both := func(step func(*revision)) {
		var group sync.WaitGroup
		group.Go(func() { step(base) })
		step(head)
		group.Wait()
	}
	both((*revision).gather)
	for _, file := range slices.Concat(base.files, head.files) {
		file.Mentions = nil // one for each condition, and of no more use
	}
	traced := addFileElements(base, head, sources.Browse)
	addIDGlobs(base, head)
	both((*revision).link)
	products, unreadable := head.products(), firstOfEachFile(base.faults)
	head.warnOfNewFeatures()
	head.warnOfMisspeltMacros(traced)
	head.warnOfChangedProducts(products)
	if err := errors.Join(head.failure, base.failure); err != nil {
		return nil, err
	}

	models := &Models{
		Base: base.model(), Head: head.model(), Config: configPath, Products: products,
		FailOn: head.config.failOn.Stricter(base.config.failOn), Propagate: head.config.propagate,
		Problems: head.problems.Sorted(), Unreadable: unreadable,
		base: base, head: head,
	}
	if base.config.propagate != head.config.propagate {
		models.Propagate = impact.Both
	}
	return models, nil
}

// Names reports whether a path means anything to either revision: as a model
// file, as a system element, or as one of gsnia's own files. A file that is
// traced in parts counts only if the change touches one of its parts.
func (m *Models) Names(path string) bool {
	return m.head.named[path] || m.base.named[path] || m.head.isOwnFile(path)
}

// FileID returns the id by which traces name a path.
func (m *Models) FileID(path string) string { return filePrefix + m.head.relative(path) }

// isOwnFile keeps gsnia.yaml and the sign-offs out of globs: signing must not be a change.
func (r *revision) isOwnFile(name string) bool {
	return name == r.configPath || strings.HasPrefix(name, path.Join(r.folder, ".gsnia")+"/")
}

func firstOfEachFile(problems model.Problems) (first model.Problems) {
	for _, problem := range problems.Sorted() {
		if len(first) == 0 || first[len(first)-1].File != problem.File {
			first = append(first, problem)
		}
	}
	return first
}
