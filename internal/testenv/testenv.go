// Package testenv finds what a test needs beyond Go and Git.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Tool returns the path of a program. Without it the test is skipped, except
// in CI, where a skipped test would hide a broken installation step.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err == nil {
		return path
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed, and CI must run this test", name)
	}
	t.Skipf("%s is not installed", name)
	return ""
}

// Root returns the folder that holds go.mod.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Corpus returns a path in the collection of other projects' real files. Their
// licences keep them out of this repository, so the test is skipped without them.
func Corpus(t testing.TB, path ...string) string {
	t.Helper()
	corpus := filepath.Join(Root(), "..", "shared", "corpus")
	if _, err := os.Stat(corpus); err != nil {
		t.Skip("no corpus of real files beside the repository")
	}
	return filepath.Join(corpus, filepath.Join(path...))
}
