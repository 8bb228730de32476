package gitdelta_test

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/gittest"
)

// forked has main and topic, each one commit past their fork, with topic checked out.
func forked(t *testing.T) (repo *gittest.Repo, fork string) {
	repo = committed(t, files{"shared": "1"})
	fork = repo.Git("rev-parse", "HEAD")
	repo.Write(files{"on-main": "m"})
	repo.Commit("main")
	repo.Git("switch", "--quiet", "--create", "topic", fork)
	repo.Write(files{"on-topic": "t"})
	repo.Commit("topic")
	return repo, fork
}

func TestRevisionsMeanWhatTheyMeanToGitDiff(t *testing.T) {
	t.Parallel()
	repo, fork := forked(t)
	repo.Git("branch", "--set-upstream-to=main")
	repo.Git("tag", "--annotate", "--message=v1", "v1", fork)
	repo.Git("branch", fork[:8], "main")
	repo.Git("update-ref", "refs/heads/--all", "main")
	repo.Write(files{"untracked": "u"})
	r := open(t, repo.Dir)
	for revisions, want := range map[string]string{
		"":                  "untracked",
		"main":              "on-main on-topic untracked",
		"main topic":        "on-main on-topic",
		"main..topic":       "on-main on-topic",
		"main..":            "on-main on-topic",
		"main...topic":      "on-topic",
		"main...":           "on-topic",
		"...main":           "on-main",
		"v1 HEAD":           "on-topic",
		"HEAD@{1} HEAD":     "on-topic",
		"@{u}..":            "on-main on-topic",
		":/first HEAD":      "on-topic",
		"v1^{tree} HEAD":    "on-topic",
		fork[:8] + " HEAD":  "on-main on-topic",
		fork[:12] + " HEAD": "on-topic",
		"--all HEAD":        "on-main on-topic",
		"--all...HEAD":      "on-topic",
		"v1^ HEAD":          "on-topic shared",
		"HEAD~2...HEAD":     "on-topic shared",
	} {
		t.Run(revisions, func(t *testing.T) {
			delta, err := r.Compare(strings.Fields(revisions)...)
			check(t, err)
			wantChanged(t, delta, strings.Fields(want)...)
		})
	}
	if tag := must(r.Tree("v1")); tag.Name() != "v1" || tag.Commit() != fork {
		t.Errorf("the tag is %q at %q", tag.Name(), tag.Commit())
	}
}

func TestMergeBaseLeavesOutTheTargetsOwnChanges(t *testing.T) {
	t.Parallel()
	repo, fork := forked(t)
	repo.Write(files{"staged": "s", "untracked": "u"})
	repo.Git("add", "staged")
	r := open(t, repo.Dir)
	staged, working := must(r.CompareMergeBase("main", true)), must(r.CompareMergeBase("main", false))
	wantChanged(t, staged, "on-topic", "staged")
	wantChanged(t, working, "on-topic", "staged", "untracked")
	wantChanged(t, must(r.CompareStaged("main")), "on-main", "on-topic", "staged")
	got := [...]string{staged.Base.Name(), staged.Base.Commit(), staged.Head.Name(), staged.Head.Commit(), working.Head.Name()}
	if want := [...]string{"main", fork, "index", "", "working tree"}; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnbornHeadIsAnEmptyBase(t *testing.T) {
	t.Parallel()
	for _, format := range []string{"sha1", "sha256"} {
		repo := gittest.New(t, "--object-format="+format)
		repo.Write(files{"a": "1", "b": "2"})
		repo.Git("add", "a")
		r := open(t, repo.Dir)
		wantChanged(t, must(r.Compare()), "a", "b")
		wantChanged(t, must(r.CompareStaged()), "a")
		wantChanged(t, must(r.CompareMergeBase("HEAD", true)), "a")
		_, err := r.Tree("HEAD")
		wantError(t, err, "no commit yet")
	}
}

func TestDamagedHeadIsNotAnEmptyBase(t *testing.T) {
	t.Parallel()
	for _, ref := range []string{"", strings.Repeat("1", 40) + "\n"} {
		repo := committed(t, files{"a": "1"})
		repo.Write(files{".git/refs/heads/main": ref})
		_, err := open(t, repo.Dir).CompareStaged()
		wantError(t, err, `"HEAD"`)
	}
}

func TestShallowBoundaryIsNotARoot(t *testing.T) {
	t.Parallel()
	origin, _ := forked(t)
	r := open(t, origin.Clone("--depth=1", "--no-single-branch").Dir)
	for _, revision := range []string{"HEAD~1", "HEAD^..HEAD", "origin/main...HEAD"} {
		_, err := r.Compare(revision)
		wantError(t, err, "git fetch --unshallow")
	}
}

func TestBadRevisionsSayWhatIsWrong(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"a": "1"})
	repo.Git("branch", "unrelated", repo.Git("commit-tree", "-m", "other", "HEAD^{tree}"))
	r := open(t, repo.Dir)
	for revisions, want := range map[string]string{
		"mian":                  `unknown revision "mian"`,
		"mian^":                 "unknown revision",
		"HEAD~2":                "unknown revision",
		"HEAD^2":                "unknown revision",
		"HEAD HEAD~1":           "unknown revision",
		"--output=x":            "unknown revision",
		strings.Repeat("1", 40): "unknown revision",
		"@{u}":                  "no upstream",
		"HEAD:a":                "is a file",
		"HEAD\nHEAD":            "is not a revision",
		"HEAD ":                 "is not a revision",
		"a b c":                 "at most two",
		"unrelated...":          "share no history",
	} {
		_, err := r.Compare(strings.Split(revisions, " ")...)
		wantError(t, err, want)
	}
	_, err := r.CompareStaged("main..HEAD")
	wantError(t, err, "single revision")
}

func TestUnmergedEntriesAreRefused(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"a b": "1"})
	for _, side := range []string{"2", "3"} {
		repo.Write(files{"a b": side})
		repo.Commit(side)
	}
	repo.Git("read-tree", "-m", "HEAD~2", "HEAD", "HEAD~1")
	r := open(t, repo.Dir)
	_, err := r.Compare()
	wantError(t, err, "a b has an unresolved merge conflict")
	_, err = r.CompareStaged()
	wantError(t, err, "a b has an unresolved merge conflict")
}

func TestRenamesFollowGitAndUntrackedFiles(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("a line of text\n", 20)
	repo := committed(t, files{"edited": long, "x/one": "twin", "x/two": "twin", "deleted": "d"})
	repo.Git("mv", "edited", "renamed")
	repo.Write(files{"renamed": long + "more\n", "y/two": "twin", "z/one": "twin", "new": "n"})
	repo.Git("add", "renamed")
	repo.Remove("x", "deleted")
	r := open(t, repo.Dir)
	wantRenames := func(delta *gitdelta.Delta, want files) {
		t.Helper()
		if got := must(delta.Renames()); !maps.Equal(got, want) {
			t.Errorf("renames in %s are %q, want %q", delta.Head.Name(), got, want)
		}
	}
	wantRenames(must(r.CompareStaged()), files{"edited": "renamed"})
	all := files{"edited": "renamed", "x/one": "z/one", "x/two": "y/two"}
	wantRenames(must(r.Compare()), all)
	repo.Commit("move")
	wantRenames(must(r.Compare("HEAD~1..")), all)
}

func TestOpenNamesTheFolderThatIsNoRepository(t *testing.T) {
	dir := gittest.At(t, t.TempDir()).Dir
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(dir))
	_, err := gitdelta.Open(t.Context(), dir)
	wantError(t, err, "cannot open a Git repository at "+dir)
}

func TestCancellingStopsAllWork(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	r := must(gitdelta.Open(ctx, committed(t, files{"a": "1"}).Dir))
	tree := must(r.Tree("HEAD"))
	cancel()
	_, readErr := tree.ReadFile("a")
	_, compareErr := r.Compare()
	if !errors.Is(readErr, context.Canceled) || !errors.Is(compareErr, context.Canceled) {
		t.Errorf("got %v and %v", readErr, compareErr)
	}
	check(t, r.Close())
}

func looseObject(repo *gittest.Repo, name string) string {
	id := repo.Git("rev-parse", name)
	return filepath.Join(repo.Dir, ".git", "objects", id[:2], id[2:])
}

func wantUnavailable(t *testing.T, err error) {
	t.Helper()
	wantError(t, err, "git fsck")
	if errors.Is(err, os.ErrNotExist) {
		t.Errorf("%v passes for an absent file", err)
	}
}

func TestObjectThatCannotBeHadIsNotAnAbsentFile(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"lost": "1", "garbled": "2", "swapped": "3", "good": "4", "dir/a": "5"})
	for _, name := range []string{"lost", "garbled", "swapped", "dir"} {
		check(t, os.Remove(looseObject(repo, "HEAD:"+name)))
	}
	check(t, os.WriteFile(looseObject(repo, "HEAD:garbled"), []byte("noise"), 0o644))
	check(t, os.Link(looseObject(repo, "HEAD:good"), looseObject(repo, "HEAD:swapped")))
	delta := must(open(t, repo.Dir).Compare("HEAD^", "HEAD"))
	for _, name := range []string{"lost", "garbled", "swapped", "dir/a"} {
		_, err := delta.Head.ReadFile(name)
		wantUnavailable(t, err)
	}
	_, err := delta.Changed()
	wantUnavailable(t, err)
	if got := string(must(delta.Head.ReadFile("good"))); got != "4" {
		t.Errorf("read %q after the failures", got)
	}
}

func TestPartialCloneNeedsItsRemoteOnlyForContent(t *testing.T) {
	t.Parallel()
	repo := twoCommits(t).Clone("--filter=blob:none")
	repo.Git("remote", "set-url", "origin", repo.Git("remote", "get-url", "origin")+"/gone")
	delta := must(open(t, repo.Dir).Compare("HEAD~1.."))
	wantChanged(t, delta, "in/added", "in/deleted", "in/edited", "out/edited")
	must(delta.Base.Stat("in/deleted"))
	must(delta.Base.ReadDir("in"))
	must(delta.Base.ContentID("in/deleted"))
	_, err := delta.Base.ReadFile("in/deleted")
	wantUnavailable(t, err)
}
