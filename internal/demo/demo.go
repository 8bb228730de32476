// Package demo builds a small Git history of the Lane Management System.
package demo

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gsnia/gsnia/examples"
	"github.com/gsnia/gsnia/internal/gitcmd"
)

// A Step is one commit, to be checked against the one before it.
type Step struct {
	Title string
	// Tag names the commit.
	Tag   string
	edits []edit
}

type edit struct{ file, old, new string }

const (
	system     = "system/lms.yaml"
	safetyCase = "safety/lms.gsn.yaml"
)

// Steps starts with the product line as it is. The next two are the paper's examples.
var Steps = []Step{
	{"Add the Lane Management System", "start", nil},
	{"Change a class that only some products have", "blink", []edit{{system, "blinkHz: 2", "blinkHz: 4"}}},
	{"Change a class that all products share", "repeat", []edit{{system, "repeatAfterMs: 2000", "repeatAfterMs: 1500"}}},
	{"Delete a class, and the traces to it", "delete", []edit{
		{system, "  Visual:\n    kind: class\n    when: Visual\n    blinkHz: 4\n    dependsOn: Alarm\n\n", ""},
		{safetyCase, "  traces: [Visual]\n", ""},
		{safetyCase, "Audio, Visual]", "Audio]"},
	}},
}

// Build makes the repository in a folder that is new or empty.
func Build(ctx context.Context, folder string) error {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; name a new folder", folder)
	}
	files, err := fs.Sub(examples.LMS, "lms")
	if err == nil {
		err = os.CopyFS(folder, files)
	}
	if err != nil {
		return err
	}
	// The user's hooks, signing keys and templates have no business here.
	git := gitcmd.Git{Dir: folder}.With("GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1",
		"GIT_AUTHOR_NAME=gsnia demo", "GIT_AUTHOR_EMAIL=", "GIT_COMMITTER_NAME=gsnia demo", "GIT_COMMITTER_EMAIL=")
	run := func(args ...string) {
		if err == nil {
			_, err = git.Run(ctx, args...)
		}
	}
	run("init", "--initial-branch=main")
	for _, step := range Steps {
		for _, e := range step.edits {
			if err == nil {
				err = e.apply(folder)
			}
		}
		run("add", "--all")
		run("commit", "--message", step.Title)
		run("tag", step.Tag)
	}
	return err
}

func (e edit) apply(folder string) error {
	name := filepath.Join(folder, filepath.FromSlash(e.file))
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	before, after, found := strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), e.old)
	if !found {
		return fmt.Errorf("the demo's %s has no %q", e.file, e.old)
	}
	return os.WriteFile(name, []byte(before+e.new+after), 0o666)
}
