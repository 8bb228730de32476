package gitdelta

import (
	"cmp"
	"fmt"
	"strings"
)

// Compare compares revisions that are given as to git diff:
//
//	(none)       HEAD against the working tree
//	A            A against the working tree
//	A B, A..B    A against B
//	A...B        the merge base of A and B against B
//
// An empty side of a range is HEAD. The working tree includes the untracked files that
// are not ignored. An unborn HEAD, or the parent of a root commit, is an empty base.
func (r *Repository) Compare(revisions ...string) (*Delta, error) {
	res := r.newResolver()
	defer res.names.Close()
	switch len(revisions) {
	case 0:
		return res.against("HEAD", res.workingTree)
	case 1:
		if a, b, ok := strings.Cut(revisions[0], "..."); ok {
			return res.sinceFork(cmp.Or(a, "HEAD"), cmp.Or(b, "HEAD"))
		}
		if a, b, ok := strings.Cut(revisions[0], ".."); ok {
			return res.between(cmp.Or(a, "HEAD"), cmp.Or(b, "HEAD"))
		}
		return res.against(revisions[0], res.workingTree)
	case 2:
		return res.between(revisions[0], revisions[1])
	}
	return nil, fmt.Errorf("got %d revisions; give at most two", len(revisions))
}

// CompareStaged compares one revision, or HEAD if none is given, with the index.
func (r *Repository) CompareStaged(revisions ...string) (*Delta, error) {
	if len(revisions) == 0 {
		revisions = []string{"HEAD"}
	}
	if len(revisions) > 1 || strings.Contains(revisions[0], "..") {
		return nil, fmt.Errorf("cannot compare %q with the index; give a single revision", strings.Join(revisions, " "))
	}
	res := r.newResolver()
	defer res.names.Close()
	return res.against(revisions[0], r.index)
}

// CompareMergeBase compares the merge base of revision and HEAD with the working tree,
// or, if staged, with the index.
func (r *Repository) CompareMergeBase(revision string, staged bool) (*Delta, error) {
	res := r.newResolver()
	defer res.names.Close()
	target, err := res.base(cmp.Or(revision, "HEAD"))
	if err != nil {
		return nil, err
	}
	current, err := res.base("HEAD")
	if err != nil {
		return nil, err
	}
	base, err := res.mergeBase(target, current)
	if err != nil {
		return nil, err
	}
	if staged {
		return r.newDelta(base, r.index)
	}
	return r.newDelta(base, res.workingTree)
}

// Tree returns one revision; "" is the working tree.
func (r *Repository) Tree(revision string) (*Tree, error) {
	res := r.newResolver()
	defer res.names.Close()
	if revision == "" {
		return res.workingTree(nil)
	}
	return res.head(revision)
}

// headFunc makes the head of a comparison, and may build on its base.
type headFunc func(base *Tree) (*Tree, error)

func (r *Repository) newDelta(base *Tree, makeHead headFunc) (*Delta, error) {
	head, err := makeHead(base)
	if err != nil {
		return nil, err
	}
	return &Delta{Base: base, Head: head}, nil
}

func (r resolver) against(revision string, makeHead headFunc) (*Delta, error) {
	base, err := r.base(revision)
	if err != nil {
		return nil, err
	}
	return r.newDelta(base, makeHead)
}

func (r resolver) between(a, b string) (*Delta, error) {
	return r.against(a, func(*Tree) (*Tree, error) { return r.head(b) })
}

func (r resolver) sinceFork(a, b string) (*Delta, error) {
	delta, err := r.between(a, b)
	if err != nil {
		return nil, err
	}
	if delta.Base, err = r.mergeBase(delta.Base, delta.Head); err != nil {
		return nil, err
	}
	return delta, nil
}
