//go:build unix

package gitcmd

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestCancellingEndsWhatGitStarted(t *testing.T) {
	original := hasTerminal
	hasTerminal = func() bool { return false }
	t.Cleanup(func() { hasTerminal = original })

	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error)
	go func() {
		git := Git{Dir: dir, Unset: []string{"GIT_DIR"}}.With("GIT_CEILING_DIRECTORIES=" + filepath.Dir(dir))
		_, err := git.Run(ctx, "-c", "alias.slow=!(sleep 20; echo survived) >pipe & wait", "slow")
		done <- err
	}()
	pipe, err := os.Open(filepath.Join(dir, "pipe")) // returns once the grandchild runs
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	cancel()
	if err := <-done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if out, err := io.ReadAll(pipe); len(out) > 0 || err != nil {
		t.Errorf("the grandchild wrote %q, %v", out, err)
	}
}
