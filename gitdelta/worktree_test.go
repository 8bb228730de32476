package gitdelta_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/gitdelta"
)

func TestWorkingTreeHoldsWhatGitAddWouldStore(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"unix": "a\n", "resaved": "a\n", "dos": "a\r\n", "forced": "a\r\n", "id": "$Id$\n"})
	repo.Git("config", "core.autocrlf", "true")
	repo.Git("config", "filter.digest.clean", "git hash-object --stdin")
	repo.Write(files{
		".gitattributes": "forced text\nid ident\nfiltered filter=digest\n",
		"unix":           "b\r\nb\r\n", "resaved": "a\r\n", "dos": "b\r\nb\r\n", "forced": "b\r\nb\r\n",
		"id": "$Id: 1 $\n", "filtered": "x", "binary": "\x00\r\n", "new": "n\r\n",
	})
	r := open(t, repo.Dir)
	delta := must(r.Compare())
	wantChanged(t, delta, ".gitattributes", "binary", "dos", "filtered", "forced", "new", "unix")
	got, id := readAll(t, delta.Head), must(delta.Head.ContentID("."))

	repo.Commit("next")
	wantFiles(t, must(r.Tree("HEAD")), got)
	if want := repo.Git("rev-parse", "HEAD^{tree}"); id != want {
		t.Errorf("the root's id is %s, but Git stored %s", id, want)
	}
}

func TestIndexFlagsHideNoEdit(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"edited": "1", "deleted": "2", "same": "3\r\n", "skipped": "4", "absent": "5", "dir/a": "6"})
	repo.Git("config", "core.autocrlf", "true")
	repo.Git("update-index", "--assume-unchanged", "edited", "deleted", "same", "dir/a")
	repo.Git("update-index", "--skip-worktree", "skipped", "absent")
	repo.Remove("deleted", "absent", "dir")
	repo.Write(files{"edited": "x", "skipped": "y"})
	link(t, repo, "dir", filepath.ToSlash(committed(t, files{"a": "elsewhere"}).Dir))
	wantChanged(t, must(open(t, repo.Dir).Compare()), "deleted", "dir", "dir/a", "edited", "skipped")
}

func TestIndexAndWorkingTreeEachShowTheirOwnState(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"reverted": "1", "uncached": "2", "readded": "3", ".gitignore": "*.o"})
	repo.Write(files{"reverted": "staged", "intended": "i", "empty": "", "vanished": "v", "ignored.o": "o", "forced.o": "f"})
	repo.Git("add", "--force", "reverted", "vanished", "forced.o")
	repo.Git("rm", "--cached", "uncached", "readded")
	repo.Git("add", "--intent-to-add", "intended", "empty", "readded")
	repo.Write(files{"reverted": "1"})
	repo.Remove("vanished")
	r := open(t, repo.Dir)
	wantFiles(t, must(r.CompareStaged()).Head, files{"reverted": "staged", "vanished": "v", "forced.o": "f", ".gitignore": "*.o"})
	wantChanged(t, must(r.Compare()), "empty", "forced.o", "intended")
}

func TestUserSettingsChangeNothing(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"dir/ä": "moved", "edited": "1"})
	repo.Git("mv", "dir/ä", "ö")
	repo.Write(files{"edited": "22", "new/deep/file": "n"})
	for _, setting := range []string{
		"diff.renames=copies", "diff.relative=true", "diff.external=false", "diff.orderFile=missing", "diff.renameLimit=1",
		"status.showUntrackedFiles=no", "status.renames=copies", "status.branch=true", "status.showStash=true",
		"core.quotePath=true", "core.abbrev=4", "color.ui=always",
	} {
		name, value, _ := strings.Cut(setting, "=")
		repo.Git("config", name, value)
	}
	r := open(t, filepath.Join(repo.Dir, "new"))
	wantChanged(t, must(r.CompareStaged()), "dir/ä", "ö")
	delta := must(r.Compare())
	wantChanged(t, delta, "dir/ä", "edited", "new/deep/file", "ö")
	if got := must(delta.Renames())["dir/ä"]; got != "ö" {
		t.Errorf("renamed to %q", got)
	}
}

func TestFileThatVanishesLaterIsNotAnAbsentFile(t *testing.T) {
	t.Parallel()
	repo := committed(t, nil)
	repo.Write(files{"a": "1"})
	tree := must(open(t, repo.Dir).Tree(""))
	repo.Remove("a")
	if _, err := tree.ReadFile("a"); err == nil || errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestFileInUnreadableFolderIsNotTakenForUnchanged(t *testing.T) {
	t.Parallel()
	repo := committed(t, files{"locked/a": "1"})
	locked := filepath.Join(repo.Dir, "locked")
	check(t, os.Chmod(locked, 0))
	t.Cleanup(func() { check(t, os.Chmod(locked, 0o755)) })
	if _, err := os.ReadDir(locked); err == nil {
		t.Skip("this user can read every folder")
	}
	_, err := open(t, repo.Dir).Compare()
	wantError(t, err, "cannot tell whether locked/a changed")
}

const hookReport = "GITDELTA_TEST_HOOK_REPORT"

// TestMain lets the test binary serve as a pre-commit hook.
func TestMain(m *testing.M) {
	report := os.Getenv(hookReport)
	if report == "" {
		m.Run()
		return
	}
	r := must(gitdelta.Open(context.Background(), "in"))
	defer r.Close()
	text := fmt.Sprint(r.Prefix(), must(must(r.CompareStaged()).Changed()), must(must(r.Compare()).Changed()))
	if err := os.WriteFile(report, []byte(text), 0o644); err != nil {
		panic(err)
	}
}

func TestHookSeesTheIndexThatIsBeingCommitted(t *testing.T) {
	t.Parallel()
	hooks := t.TempDir()
	report := filepath.Join(hooks, "report")
	script := fmt.Sprintf("#!/bin/sh\n%s='%s' exec '%s'\n", hookReport, report, filepath.ToSlash(must(os.Executable())))
	check(t, os.WriteFile(filepath.Join(hooks, "pre-commit"), []byte(script), 0o755))
	for _, name := range []string{"loose", "linked worktree"} {
		for argument, want := range (files{"--quiet": "[top]", "--all": "[in/added in/edited top]", "in/edited": "[in/edited]"}) {
			repo := layouts[name](t)
			repo.Write(files{"top": "x", "in/added": "y", "in/edited": "z"})
			repo.Git("add", "top")
			repo.Git("-c", "core.hooksPath="+hooks, "commit", "--message=next", argument)
			if got, want := string(must(os.ReadFile(report))), "in"+want+" [in/added in/edited top]"; got != want {
				t.Errorf("%s, git commit %s: the hook saw %s, want %s", name, argument, got, want)
			}
		}
	}
}
