// Package gitdelta shows two Git revisions as two read-only file trees, and says which
// paths differ. A revision is a commit, the index or the working tree.
//
// The git command says where the repository is, what a revision means, and what changed
// in the index and the working tree, so every layout and setting that Git knows is read
// rightly. Trees and blobs are read by hash, and only when they are asked for. Nothing is
// written to the repository, except what Git itself fetches in a partial clone.
package gitdelta

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// Repository is an open Git repository. It is safe for concurrent use.
type Repository struct {
	location
	ctx     context.Context
	cancel  context.CancelFunc
	git     gitcmd.Git
	objects *objectStore

	mu    sync.Mutex
	disks []*disk // of the working trees handed out
}

// location is where the parts of a repository are.
type location struct {
	root, prefix       string
	gitDir, objectsDir string
	format             objectFormat
}

// Open opens the repository that holds dir. Cancelling ctx stops all work on it.
func Open(ctx context.Context, dir string) (*Repository, error) {
	loc, err := locate(ctx, dir)
	if err != nil {
		return nil, fmt.Errorf("cannot open a Git repository at %s: %w", dir, err)
	}
	ctx, cancel := context.WithCancel(ctx)
	r := &Repository{location: loc, ctx: ctx, cancel: cancel, git: loc.pinnedGit()}
	r.objects = newObjectStore(ctx, r.git, loc)
	return r, nil
}

// Close ends the repository's processes. Its trees must not be used afterwards.
func (r *Repository) Close() error {
	r.cancel()
	r.mu.Lock()
	defer r.mu.Unlock()
	err := r.objects.close()
	for _, d := range r.disks {
		err = errors.Join(err, d.close())
	}
	r.disks = nil
	return err
}

// Root returns the top of the working tree, or "" in a bare repository.
func (r *Repository) Root() string { return r.root }

// Prefix returns the opened folder as a slash-separated path below the root: "." at the top.
func (r *Repository) Prefix() string { return r.prefix }

func locate(ctx context.Context, dir string) (location, error) {
	dir, err := filepath.Abs(dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return location{}, err
	}
	// A hook in a linked worktree gets GIT_DIR alone, which makes git take any folder
	// for the top. If searching upwards finds the same repository, it finds the true top.
	if named := os.Getenv("GIT_DIR"); named != "" && os.Getenv("GIT_WORK_TREE") == "" {
		found, err := askLocation(ctx, gitcmd.Git{Dir: dir, Unset: []string{"GIT_DIR"}})
		if err == nil && sameFile(found.gitDir, absolute(found.root, named)) {
			return found, nil
		}
	}
	return askLocation(ctx, gitcmd.Git{Dir: dir})
}

func askLocation(ctx context.Context, git gitcmd.Git) (location, error) {
	out, err := git.Run(ctx, "rev-parse", "--show-object-format", "--absolute-git-dir",
		"--git-path", "objects", "--show-cdup", "--show-prefix")
	if err != nil {
		return location{}, err
	}
	// Without a working tree, --show-cdup prints no line at all.
	lines := strings.SplitN(out, "\n", 5)
	format, known := objectFormats[lines[0]]
	if !known || len(lines) < 4 {
		return location{}, fmt.Errorf("git rev-parse answered %q; upgrade Git", out)
	}
	loc := location{
		format:     format,
		gitDir:     filepath.FromSlash(lines[1]),
		objectsDir: absolute(git.Dir, lines[2]),
		prefix:     ".",
	}
	if _, err := os.Stat(loc.objectsDir); err != nil {
		return location{}, fmt.Errorf("its path must not hold a line break: %w", err)
	}
	if len(lines) == 5 {
		loc.root, loc.prefix = absolute(git.Dir, lines[3]), path.Clean(lines[4])
	}
	return loc, nil
}

// pinnedGit runs git at the top, where paths are root-relative, and where git itself
// looks for a relative GIT_INDEX_FILE.
func (l location) pinnedGit() gitcmd.Git {
	git := gitcmd.Git{
		Dir:   l.gitDir,
		Env:   []string{"GIT_DIR=" + l.gitDir, "GIT_OPTIONAL_LOCKS=0", "GIT_LITERAL_PATHSPECS=1"},
		Unset: []string{"GIT_GLOB_PATHSPECS", "GIT_ICASE_PATHSPECS"},
	}
	if l.root != "" {
		git.Dir = l.root
		git = git.With("GIT_WORK_TREE=" + l.root)
	}
	return git
}

// neutralSettings undo the user's settings that could hide a change and that no flag
// overrides. They also reach the git that git starts in a submodule.
var neutralSettings = []string{
	"-c", "core.fsmonitor=",
	"-c", "core.safecrlf=false",
	"-c", "diff.ignoreSubmodules=none",
	"-c", "diff.orderFile=/dev/null", // Git knows this name on every system
	"-c", "status.showUntrackedFiles=normal",
}

func neutral(args ...string) []string { return slices.Concat(neutralSettings, args) }

func absolute(dir, name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func exists(name string) bool {
	_, err := os.Lstat(name)
	return err == nil
}
