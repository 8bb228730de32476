// Package gittest builds real Git repositories for tests.
package gittest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// Repo is a repository that is removed when its test ends. Any failure ends the test.
type Repo struct {
	Dir string
	t   testing.TB
}

var noUserConfig = []string{"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1"}

// isolate shields the code under test, which runs git in the process's environment.
// It acts once and for good, because t.Setenv would rule out parallel tests.
var isolate = sync.OnceFunc(func() {
	for _, name := range gitVariables() {
		_ = os.Unsetenv(name)
	}
	for _, pair := range noUserConfig {
		name, value, _ := strings.Cut(pair, "=")
		_ = os.Setenv(name, value)
	}
})

func gitVariables() (names []string) {
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); strings.HasPrefix(name, "GIT_") {
			names = append(names, name)
		}
	}
	return names
}

// New makes an empty repository on the branch main; flags go to git init. The first call
// drops the user's GIT_* variables and Git configuration, so set your own after it.
func New(t testing.TB, flags ...string) *Repo {
	t.Helper()
	r := inTempDir(t)
	r.Git(slices.Concat([]string{"init", "--quiet", "--initial-branch=main"}, flags)...)
	r.configure()
	return r
}

// Clone clones r through its file:// URL; flags go to git clone.
func (r *Repo) Clone(flags ...string) *Repo {
	r.t.Helper()
	clone := inTempDir(r.t)
	url := "file:///" + strings.TrimPrefix(filepath.ToSlash(r.Dir), "/")
	clone.Git(slices.Concat([]string{"clone", "--quiet"}, flags, []string{url, "."})...)
	clone.configure()
	return clone
}

// At returns a Repo for a folder that exists already, such as a linked worktree.
func At(t testing.TB, dir string) *Repo {
	isolate()
	return &Repo{Dir: dir, t: t}
}

func inTempDir(t testing.TB) *Repo {
	t.Helper()
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return At(t, dir)
}

const config = `[user]
	name = Test
	email = test@example.com
[core]
	excludesFile =
	attributesFile =
[gc]
	auto = 0
[maintenance]
	auto = false
[uploadpack]
	allowFilter = true
`

// configure appends to the file, which spares a process for each setting.
func (r *Repo) configure() {
	r.t.Helper()
	name := filepath.Join(r.Dir, ".git", "config")
	old, err := os.ReadFile(name)
	if os.IsNotExist(err) { // a bare repository
		name = filepath.Join(r.Dir, "config")
		old, err = os.ReadFile(name)
	}
	r.must(err)
	r.must(os.WriteFile(name, append(old, config...), 0o644))
}

// Write writes files, by their slash-separated paths, and makes their folders.
func (r *Repo) Write(files map[string]string) {
	r.t.Helper()
	for name, content := range files {
		name = filepath.Join(r.Dir, filepath.FromSlash(name))
		r.must(os.MkdirAll(filepath.Dir(name), 0o755))
		r.must(os.WriteFile(name, []byte(content), 0o644))
	}
}

// Remove removes files or folders, which must exist, from the working tree.
func (r *Repo) Remove(paths ...string) {
	r.t.Helper()
	for _, name := range paths {
		name = filepath.Join(r.Dir, filepath.FromSlash(name))
		_, err := os.Lstat(name)
		r.must(err)
		r.must(os.RemoveAll(name))
	}
}

// Commit commits the whole working tree, changed or not, and returns the commit's hash.
func (r *Repo) Commit(message string) string {
	r.t.Helper()
	r.Git("add", "--all")
	r.Git("commit", "--quiet", "--allow-empty", "--message", message)
	return r.Git("rev-parse", "HEAD")
}

// Git runs git in the repository, and returns its output without the last newline.
func (r *Repo) Git(args ...string) string {
	r.t.Helper()
	git := gitcmd.Git{Dir: r.Dir, Env: noUserConfig, Unset: gitVariables()}
	out, err := git.Run(r.t.Context(), args...)
	r.must(err)
	return out
}

func (r *Repo) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}
