package gitdelta_test

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/gittest"
)

type files = map[string]string

// must turns a failure of a step that is not under test into a failed run.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func committed(t testing.TB, content files) *gittest.Repo {
	t.Helper()
	repo := gittest.New(t)
	repo.Write(content)
	repo.Commit("first")
	return repo
}

func open(t testing.TB, dir string) *gitdelta.Repository {
	t.Helper()
	repo, err := gitdelta.Open(t.Context(), dir)
	check(t, err)
	t.Cleanup(func() { check(t, repo.Close()) })
	return repo
}

func link(t testing.TB, repo *gittest.Repo, name, text string) {
	t.Helper()
	if err := os.Symlink(filepath.FromSlash(text), filepath.Join(repo.Dir, name)); err != nil {
		t.Skipf("no symbolic links here: %v", err)
	}
}

func readAll(t testing.TB, tree fs.FS) files {
	t.Helper()
	all := files{}
	check(t, fs.WalkDir(tree, ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		all[name] = string(data)
		return err
	}))
	return all
}

func wantFiles(t testing.TB, tree *gitdelta.Tree, want files) {
	t.Helper()
	if got := readAll(t, tree); !maps.Equal(got, want) {
		t.Errorf("%s holds %q, want %q", tree.Name(), got, want)
	}
}

func wantChanged(t testing.TB, delta *gitdelta.Delta, want ...string) {
	t.Helper()
	got, err := delta.Changed()
	check(t, err)
	if !slices.Equal(got, want) {
		t.Errorf("from %s to %s, changed %q, want %q", delta.Base.Name(), delta.Head.Name(), got, want)
	}
}

func wantError(t testing.TB, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}
