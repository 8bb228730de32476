package gitdelta

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

var errBare = errors.New("there is no working tree or index here; name two revisions, as in HEAD~1..HEAD")

// index returns what a commit would hold now: base, and how the index differs from it.
func (r *Repository) index(base *Tree) (*Tree, error) {
	if r.root == "" {
		return nil, errBare
	}
	records, err := r.askIndex("diff-index", "--cached", "--raw", "-z", "--no-abbrev", "--no-renames",
		"--ita-invisible-in-index", "--ignore-submodules=none", base.treeID(), "--")
	if err != nil {
		return nil, err
	}
	staged, err := parseRawDiff(records)
	if err != nil {
		return nil, err
	}
	root, err := r.objects.patch(base.root, staged)
	if err != nil {
		return nil, err
	}
	return &Tree{repo: r, name: "index", source: fromIndex, root: root}, nil
}

// askIndex runs a command that reads the index, and returns its NUL-separated records.
func (r *Repository) askIndex(args ...string) ([]string, error) {
	git := r.git
	// Merely expanding a sparse index in memory makes git write tree objects.
	if exists(filepath.Join(r.gitDir, "info", "sparse-checkout")) {
		scratch, remove, err := r.scratchGit()
		if err != nil {
			return nil, err
		}
		defer remove()
		git = scratch
	}
	var warnings string
	git.Warnings = &warnings
	out, err := git.With("LC_ALL=C").Output(r.ctx, neutral(args...)...)
	switch {
	case err == nil:
		return splitRecords(out), unreadablePath(warnings)
	case strings.Contains(err.Error(), "object") || strings.Contains(err.Error(), "promisor"):
		return nil, fmt.Errorf("%w: %s", err, missingObjectFix)
	}
	return nil, err
}

// unreadablePath finds a tracked file that git could not look at, and so took for unchanged.
func unreadablePath(warnings string) error {
	for line := range strings.Lines(warnings) {
		path, denied := strings.CutSuffix(strings.TrimSpace(line), ": Permission denied")
		if denied && !strings.HasPrefix(path, "warning: ") {
			return fmt.Errorf("cannot tell whether %s changed: %w; make its folder readable", path, os.ErrPermission)
		}
	}
	return nil
}

// scratchGit returns a git that reads the repository's objects, but writes new ones to a
// temporary folder.
func (r *Repository) scratchGit() (git gitcmd.Git, remove func(), err error) {
	dir, err := os.MkdirTemp("", "gsnia-objects-")
	if err != nil {
		return git, nil, err
	}
	remove = func() { _ = os.RemoveAll(dir) }
	if err = os.Mkdir(filepath.Join(dir, "info"), 0o700); err == nil {
		err = os.WriteFile(filepath.Join(dir, "info", "alternates"), []byte(filepath.ToSlash(r.objectsDir)+"\n"), 0o600)
	}
	if err != nil {
		remove()
		return git, nil, err
	}
	return r.git.With("GIT_OBJECT_DIRECTORY=" + dir), remove, nil
}
