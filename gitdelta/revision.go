package gitdelta

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

const shallowFix = "this clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`"

// resolver turns revisions into trees. One process serves a whole comparison, and
// revisions reach it on standard input, where none can be taken for an option.
type resolver struct {
	*Repository
	names *gitcmd.Batch
}

func (r *Repository) newResolver() resolver {
	return resolver{r, r.git.Batch(r.ctx, "cat-file", "--batch-check")}
}

// object returns what name stands for. Its id is "" if git finds nothing.
func (r resolver) object(name string) (header, error) {
	if name == "" || strings.ContainsAny(name, "\r\n\x00") {
		return header{}, fmt.Errorf("%q is not a revision; name a branch, tag or commit", name)
	}
	line, err := r.names.Line(name)
	switch {
	case err != nil:
		return header{}, fmt.Errorf("cannot resolve revision %q: %w", name, err)
	case line == name+" ambiguous":
		return header{}, fmt.Errorf("revision %q is ambiguous; give more digits of the hash", name)
	}
	h, _ := parseHeader(line) // any other line says "missing"
	return h, nil
}

// lookUp returns the tree of a revision, or nil if git does not know the revision.
func (r resolver) lookUp(revision string) (*Tree, error) {
	named, err := r.object(revision)
	if err != nil || named.id == "" {
		return nil, err
	}
	if named.kind == "blob" {
		return nil, fmt.Errorf("%q is a file, not a revision; name a branch, tag or commit", revision)
	}
	commit := named
	if named.kind != "commit" {
		if commit, err = r.object(named.id + "^{commit}"); err != nil {
			return nil, err
		}
	}
	tree, err := r.object(named.id + "^{tree}")
	if err != nil {
		return nil, err
	}
	if tree.id == "" {
		return nil, fmt.Errorf("revision %q: %w", revision, unavailable(named.id+"^{tree}", errMissing))
	}
	return &Tree{repo: r.Repository, name: revision, commit: commit.id, root: entry{mode: folder, id: tree.id}}, nil
}

// head resolves a revision that must exist.
func (r resolver) head(revision string) (*Tree, error) {
	tree, err := r.lookUp(revision)
	if tree == nil && err == nil {
		return nil, r.unknown(revision)
	}
	return tree, err
}

// base resolves a revision that may also be the nothing before the first commit.
func (r resolver) base(revision string) (*Tree, error) {
	tree, err := r.lookUp(revision)
	if tree != nil || err != nil {
		return tree, err
	}
	if r.isUnborn(revision) || r.isBeforeRoot(revision) {
		return r.emptyTree(revision), nil
	}
	return nil, r.unknown(revision)
}

func (r *Repository) emptyTree(name string) *Tree {
	return &Tree{repo: r, name: name, root: entry{mode: folder}}
}

// isUnborn tells a branch without commits from one that is damaged.
func (r resolver) isUnborn(revision string) bool {
	if revision != "HEAD" && revision != "@" {
		return false
	}
	if _, err := r.git.Run(r.ctx, "symbolic-ref", "--quiet", "HEAD"); err != nil {
		return false
	}
	_, err := r.git.Run(r.ctx, "rev-parse", "--quiet", "--verify", "HEAD")
	return gitcmd.ExitCode(err) == 1
}

var firstParent = regexp.MustCompile(`^([^:].*)(?:\^1?|~(\d*))$`)

// isBeforeRoot reports whether revision names the parent of a commit that has none.
// It reads the commit itself: at a shallow boundary, git only pretends that there is none.
func (r resolver) isBeforeRoot(revision string) bool {
	match := firstParent.FindStringSubmatch(revision)
	if match == nil {
		return false
	}
	child := match[1]
	if match[2] != "" {
		steps, err := strconv.Atoi(match[2])
		if err != nil || steps == 0 {
			return false
		}
		child += "~" + strconv.Itoa(steps-1)
	}
	tree, err := r.lookUp(child)
	if err != nil || tree == nil || tree.commit == "" {
		return false
	}
	commit, err := r.objects.read("commit", tree.commit)
	headers, _, _ := bytes.Cut(commit, []byte("\n\n"))
	return err == nil && !bytes.Contains(headers, []byte("\nparent "))
}

// unknown explains why git found nothing for a revision.
func (r resolver) unknown(revision string) error {
	id, err := r.git.Run(r.ctx, "rev-parse", "--quiet", "--verify", "--end-of-options", revision)
	switch {
	case r.ctx.Err() != nil:
		return r.ctx.Err()
	case r.isUnborn(revision):
		return errors.New("HEAD has no commit yet; make one first")
	case r.isShallow():
		return fmt.Errorf("unknown revision %q; if it is spelled rightly, %s", revision, shallowFix)
	case err == nil && !strings.HasPrefix(id, "^") && !strings.EqualFold(id, revision):
		return fmt.Errorf("revision %q: %w", revision, unavailable(id, errMissing))
	}
	return fmt.Errorf("unknown revision %q; check its spelling, or get it with `git fetch`", revision)
}

func (r resolver) isShallow() bool {
	out, err := r.git.Run(r.ctx, "rev-parse", "--is-shallow-repository")
	return err == nil && out == "true"
}

// mergeBase returns the best common ancestor of a and b, under a's name.
func (r resolver) mergeBase(a, b *Tree) (*Tree, error) {
	switch {
	case a.root.id == "" || b.root.id == "":
		return r.emptyTree(a.name), nil
	case a.commit == "" || b.commit == "":
		return nil, fmt.Errorf("%q and %q must both be commits to have a merge base", a.name, b.name)
	case a.commit == b.commit:
		return a, nil
	}
	commit, err := r.git.Run(r.ctx, "merge-base", a.commit, b.commit)
	switch {
	case gitcmd.ExitCode(err) == 1 && r.isShallow():
		return nil, fmt.Errorf("cannot find the merge base of %q and %q, as %s", a.name, b.name, shallowFix)
	case gitcmd.ExitCode(err) == 1:
		return nil, fmt.Errorf("%q and %q share no history; compare them directly, as %s..%s", a.name, b.name, a.name, b.name)
	case err != nil:
		return nil, fmt.Errorf("cannot find the merge base of %q and %q (%w): %s", a.name, b.name, err, missingObjectFix)
	}
	base, err := r.head(commit)
	if err != nil {
		return nil, err
	}
	base.name = a.name
	return base, nil
}
