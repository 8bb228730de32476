package gitdelta_test

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"testing/fstest"

	"golang.org/x/sync/errgroup"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/gittest"
)

// inEveryKind runs test on the uncommitted files as a working tree, an index and a commit.
func inEveryKind(t *testing.T, repo *gittest.Repo, test func(*testing.T, *gitdelta.Delta)) {
	r := open(t, repo.Dir)
	t.Run("working tree", func(t *testing.T) { test(t, must(r.Compare())) })
	repo.Git("add", "--all")
	t.Run("index", func(t *testing.T) { test(t, must(r.CompareStaged())) })
	repo.Commit("next")
	t.Run("commit", func(t *testing.T) { test(t, must(r.Compare("HEAD~1", "HEAD"))) })
}

func TestLinksAreFollowedOnlyInsideTheRevision(t *testing.T) {
	t.Parallel()
	outside := filepath.Join(t.TempDir(), "outside")
	check(t, os.WriteFile(outside, []byte("elsewhere"), 0o644))
	repo := committed(t, files{"dir/deep/a": "A", "dir/b": "B", ".gitignore": "ignored", "ignored": "I"})
	good := files{"file": "dir/b", "chain": "file", "folder": "dir/deep/", "dir/up": "../folder/../b"}
	broken := files{
		"dangling": "nowhere", "loop": "loop", "absolute": filepath.ToSlash(outside), "escape": "../x",
		"to-ignored": "ignored", "to-git": ".git/HEAD", "to-broken": "dangling",
	}
	for _, links := range []files{good, broken} {
		for name, text := range links {
			link(t, repo, name, text)
		}
	}
	inEveryKind(t, repo, func(t *testing.T, delta *gitdelta.Delta) {
		tree := delta.Head
		check(t, fstest.TestFS(tree, "dir/deep/a", "file"))
		for name, want := range (files{"file": "B", "chain": "B", "folder/a": "A", "dir/up": "B"}) {
			if got := string(must(tree.ReadFile(name))); got != want || !must(tree.Stat(name)).Mode().IsRegular() {
				t.Errorf("%s holds %q, want a regular file with %q", name, got, want)
			}
		}
		for name, text := range broken {
			if string(must(tree.ReadFile(name))) != text || must(tree.ReadLink(name)) != text ||
				must(tree.Stat(name)).Mode().Type() != fs.ModeIrregular || must(tree.Lstat(name)).Mode().Type() != fs.ModeSymlink {
				t.Errorf("%s is not an irregular file that holds %q", name, text)
			}
		}
		for _, name := range []string{"loop/x", "escape/x", "file/x", "ignored", ".git/HEAD"} {
			if _, err := tree.Stat(name); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("stat %s: %v", name, err)
			}
		}
	})
}

func TestContentIDCoversALinkAndItsTarget(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"a": "same", "b": "same", "c": "old", "d/x.y": "1", "d/x/y": "2"})
	for name, text := range (files{"repointed": "a", "to-edited": "c", "steady": "a"}) {
		link(t, repo, name, text)
	}
	repo.Commit("links")
	repo.Remove("repointed")
	link(t, repo, "repointed", "b")
	repo.Write(files{"c": "new"})
	repo.Git("rm", "--cached", "b", "d/x.y")
	inEveryKind(t, repo, func(t *testing.T, delta *gitdelta.Delta) {
		for name, want := range map[string]bool{"a": true, "b": true, "d": true, "steady": true, ".": false, "c": false, "repointed": false, "to-edited": false} {
			if same := must(delta.Base.ContentID(name)) == must(delta.Head.ContentID(name)); same != want {
				t.Errorf("%s: same id is %v, want %v", name, same, want)
			}
		}
	})
}

func TestOddPathsSurvive(t *testing.T) {
	t.Parallel()
	want := files{"a space": "1", "-dash": "2", "größe/日本": "3", "[x]": "4", "'": "5"}
	if runtime.GOOS == "linux" {
		maps.Copy(want, files{"new\nline": "6", `"q"`: "7", `back\slash`: "8", "tab\t": "9", "\xff": "10", ":(top)*": "11"})
	}
	repo := gittest.New(t)
	repo.Write(want)
	inEveryKind(t, repo, func(t *testing.T, delta *gitdelta.Delta) {
		wantFiles(t, delta.Head, want)
		wantChanged(t, delta, slices.Sorted(maps.Keys(want))...)
	})
}

func TestFileAndFolderMayTradePlaces(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"file": "1", "dir/a": "2", "emptied/deep/b": "3"})
	repo.Remove("file", "dir", "emptied")
	want := files{"file/a": "1", "dir": "2"}
	repo.Write(want)
	inEveryKind(t, repo, func(t *testing.T, delta *gitdelta.Delta) {
		wantFiles(t, delta.Head, want)
		wantChanged(t, delta, "dir", "dir/a", "emptied/deep/b", "file", "file/a")
		if _, err := delta.Head.Stat("emptied"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("stat of a folder without files: %v", err)
		}
	})
}

func TestSubmoduleStandsForEverythingInsideIt(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{".gitmodules": "[submodule \"lib\"]\npath = lib\nurl = ./lib\nignore = all\n"})
	repo.Git("clone", "--quiet", "file:///"+filepath.ToSlash(committed(t, files{"src/a": "1"}).Dir), "lib")
	lib := gittest.At(t, filepath.Join(repo.Dir, "lib"))
	wantLib := func(t *testing.T, delta *gitdelta.Delta, want string) {
		t.Helper()
		wantChanged(t, delta, "lib")
		check(t, fstest.TestFS(delta.Head, "lib"))
		for _, name := range []string{"lib", "lib/src/a"} {
			if got := string(must(delta.Head.ReadFile(name))); got != want || must(delta.Head.Stat(name)).Mode().Type() != fs.ModeIrregular {
				t.Errorf("%s holds %q, want an irregular file with %q", name, got, want)
			}
		}
	}
	commit := lib.Git("rev-parse", "HEAD")
	inEveryKind(t, repo, func(t *testing.T, delta *gitdelta.Delta) { wantLib(t, delta, commit) })

	r := open(t, repo.Dir)
	wantChanged(t, must(r.Compare()))
	lib.Git("config", "status.showUntrackedFiles", "no")
	lib.Write(files{"src/b": "2"})
	wantLib(t, must(r.Compare()), commit+"-dirty")
	lib.Git("add", "--all")
	lib.Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--message=next")
	wantLib(t, must(r.Compare()), lib.Git("rev-parse", "HEAD"))
	repo.Git("add", "--force", "lib")
	wantLib(t, must(r.CompareStaged()), lib.Git("rev-parse", "HEAD"))
}

func TestHugeFileIsRefusedUnread(t *testing.T) {
	t.Parallel()
	const size = 256<<20 + 1
	repo := committed(t, files{"huge": ""})
	check(t, os.Truncate(filepath.Join(repo.Dir, "huge"), size))
	tree := must(open(t, repo.Dir).Tree(""))
	if _, err := tree.ReadFile("huge"); !errors.Is(err, gitdelta.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
	if got := must(tree.Stat("huge")).Size(); got != size {
		t.Errorf("size %d, want %d", got, size)
	}
}

func TestTreesMayBeReadConcurrently(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"packed", "SHA-256"} {
		repo := layouts[name](t)
		repo.Write(files{"top": "2\n"})
		delta := must(open(t, repo.Dir).Compare("HEAD~1"))
		var group errgroup.Group
		for range 4 {
			group.Go(func() error { return fstest.TestFS(delta.Base, "in/deleted") })
			group.Go(func() error { return fstest.TestFS(delta.Head, "top") })
		}
		check(t, group.Wait())
	}
}
