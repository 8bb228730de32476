package modelio

import (
	"io/fs"
	"path"
	"sync"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A revision is one side of a comparison on its way from files to a model:
// readFiles, gather, addFileElements, addIDGlobs, link.
type revision struct {
	tree       fs.FS // nil if there is no such revision
	configPath string
	folder     string
	config     *config
	earlier    *revision // set on head alone
	renames    func() map[string]string

	listed   map[draft.Role][]string
	parsed   map[fileKey]*parsedFile
	files    []*draft.File
	named    map[string]bool // every path that the models read or refer to
	declared map[string]bool // nil without a feature model

	features    presence.FeatureModel
	known       map[string]bool // the names in features
	system      table[draft.Element]
	nodes       table[model.Node]
	annotations []draft.Annotation
	// undeclared holds the targets of links that no file declares: files, globs, shortened ids and typos.
	undeclared    map[string]bool
	declaredCount int // the system elements that model files declare
	suffixes      map[string][]string
	hints         map[string]string
	// spellings maps the id of a part, as a link writes it, to the elements that it may mean.
	spellings map[string][]string
	// missing says, for the id of a part that its file lacks, what to do.
	missing map[string]func() string

	problems, faults model.Problems

	mutex sync.Mutex
	// failure is an error of the tree itself. It must never pass for an absent file.
	failure error
}

func newRevision(tree fs.FS, configPath string) *revision {
	return &revision{
		tree: tree, configPath: configPath, folder: path.Dir(configPath),
		listed: map[draft.Role][]string{}, parsed: map[fileKey]*parsedFile{},
		named: map[string]bool{}, undeclared: map[string]bool{}, hints: map[string]string{},
		spellings: map[string][]string{}, missing: map[string]func() string{},
	}
}

// isHead is true of the revision whose problems are reported.
func (r *revision) isHead() bool { return r.earlier != nil }

func (r *revision) fail(err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.failure == nil {
		r.failure = err
	}
}

func (r *revision) model() *model.Revision {
	m := &model.Revision{Features: r.features, Case: r.nodes.items, System: make([]*model.Element, len(r.system.items))}
	for i, element := range r.system.items {
		m.System[i] = &element.Element
	}
	return m
}

// A table holds elements by id. They are shared with the other revision until edit copies them.
type table[T any] struct {
	items []*T
	own   []bool
	index map[string]int
}

func newTable[T any](size int) table[T] {
	return table[T]{make([]*T, 0, size), make([]bool, 0, size), make(map[string]int, size)}
}

func (t *table[T]) add(id string, item *T) {
	t.index[id] = len(t.items)
	t.items, t.own = append(t.items, item), append(t.own, false)
}

func (t *table[T]) get(id string) *T {
	if i, ok := t.index[id]; ok {
		return t.items[i]
	}
	return nil
}

func (t *table[T]) has(id string) bool {
	_, ok := t.index[id]
	return ok
}

// edit returns a shallow copy that may be changed. Its slices are still shared: replace them, never append.
func (t *table[T]) edit(id string) *T {
	i := t.index[id]
	if !t.own[i] {
		t.items[i], t.own[i] = new(*t.items[i]), true
	}
	return t.items[i]
}
