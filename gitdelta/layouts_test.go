package gitdelta_test

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/gsnia/gsnia/internal/gittest"
)

var (
	before = files{"top": "1\n", "in/edited": "old\n", "in/deleted": "gone\n", "out/deep/kept": "kept\n", "out/edited": "a\n"}
	after  = files{"top": "1\n", "in/edited": "new\n", "in/added": "fresh\n", "out/deep/kept": "kept\n", "out/edited": "b\n"}
)

func twoCommits(t *testing.T, flags ...string) *gittest.Repo {
	repo := gittest.New(t, flags...)
	repo.Commit("empty")
	repo.Write(before)
	repo.Commit("before")
	repo.Remove("in/deleted")
	repo.Write(after)
	repo.Commit("after")
	return repo
}

// layout clones with flags, and then runs a command in the clone.
func layout(flags []string, command ...string) func(*testing.T) *gittest.Repo {
	return func(t *testing.T) *gittest.Repo {
		repo := twoCommits(t).Clone(flags...)
		if len(command) > 0 {
			repo.Git(command...)
		}
		return repo
	}
}

var layouts = map[string]func(*testing.T) *gittest.Repo{
	"loose":            func(t *testing.T) *gittest.Repo { return twoCommits(t) },
	"SHA-256":          func(t *testing.T) *gittest.Repo { return twoCommits(t, "--object-format=sha256") },
	"packed":           layout(nil),
	"shallow":          layout([]string{"--depth=2"}),
	"blobless":         layout([]string{"--filter=blob:none"}),
	"treeless":         layout([]string{"--filter=tree:0"}),
	"autocrlf":         layout([]string{"--config=core.autocrlf=true"}),
	"sparse":           layout(nil, "sparse-checkout", "set", "in"),
	"sparse index":     layout(nil, "sparse-checkout", "set", "--sparse-index", "in"),
	"sparse partial":   layout([]string{"--filter=blob:none", "--sparse"}, "sparse-checkout", "set", "--sparse-index", "in"),
	"split index":      layout(nil, "update-index", "--split-index"),
	"negative refspec": layout(nil, "config", "--add", "remote.origin.fetch", "^refs/heads/skip"),
	"alternates": func(t *testing.T) *gittest.Repo {
		origin := twoCommits(t)
		return origin.Clone("--reference", origin.Dir)
	},
	"linked worktree": func(t *testing.T) *gittest.Repo {
		dir := filepath.Join(t.TempDir(), "linked")
		twoCommits(t).Git("worktree", "add", "--quiet", dir)
		return gittest.At(t, dir)
	},
}

func TestEveryLayoutGivesTheSameTrees(t *testing.T) {
	for name, build := range layouts {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			repo := build(t)
			r := open(t, filepath.Join(repo.Dir, "in"))
			if r.Root() != must(filepath.EvalSymlinks(repo.Dir)) || r.Prefix() != "in" {
				t.Errorf("root %q and prefix %q", r.Root(), r.Prefix())
			}
			delta := must(r.Compare("HEAD~1...HEAD"))
			wantChanged(t, delta, "in/added", "in/deleted", "in/edited", "out/edited")
			wantFiles(t, delta.Base, before)
			wantFiles(t, delta.Head, after)
			wantChanged(t, must(r.Compare()))

			want := maps.Clone(after)
			want["in/edited"] = "staged\n"
			repo.Write(files{"in/edited": "staged\n"})
			repo.Git("add", "in/edited")
			repo.Write(files{"in/untracked": "u\n"})
			staged := must(r.CompareStaged())
			wantChanged(t, staged, "in/edited")
			wantFiles(t, staged.Head, want)

			want["in/untracked"] = "u\n"
			working := must(r.Compare())
			wantChanged(t, working, "in/edited", "in/untracked")
			wantFiles(t, working.Head, want)
			check(t, fstest.TestFS(working.Head, "in/untracked", "out/deep/kept"))
		})
	}
}

func TestNothingIsWrittenToTheRepository(t *testing.T) {
	for _, name := range []string{"loose", "sparse index", "split index", "autocrlf"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			repo := layouts[name](t)
			repo.Git("mv", "in/added", "in/moved")
			repo.Write(files{"top": "1\n", "in/edited": "$Id: x $\r\n", ".gitattributes": "edited ident\n"})
			gitDir := os.DirFS(filepath.Join(repo.Dir, ".git"))
			untouched := readAll(t, gitDir)

			r := open(t, repo.Dir)
			for _, staged := range []bool{false, true} {
				delta := must(r.CompareMergeBase("HEAD~1", staged))
				must(delta.Renames())
				readAll(t, delta.Head)
			}
			for name, content := range readAll(t, gitDir) {
				if old, ok := untouched[name]; !ok || old != content {
					t.Errorf(".git/%s was written", name)
				}
			}
		})
	}
}

func TestBareRepositoryHasOnlyCommits(t *testing.T) {
	r := open(t, twoCommits(t).Clone("--bare").Dir)
	if r.Root() != "" || r.Prefix() != "." {
		t.Errorf("root %q and prefix %q", r.Root(), r.Prefix())
	}
	wantFiles(t, must(r.Compare("HEAD~1", "HEAD")).Base, before)
	_, err := r.Compare()
	wantError(t, err, "name two revisions")
	_, err = r.CompareStaged()
	wantError(t, err, "name two revisions")
}
