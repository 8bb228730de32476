//go:build linux

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/gsnia/gsnia/internal/githubtest"
)

func TestReportThatCannotBeWrittenIsNoVerdict(t *testing.T) {
	t.Parallel()
	repo := githubtest.Origin(t)
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	reader, closed, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal(err)
	}
	for says, out := range map[string]*os.File{"no space left": full, "broken pipe": closed} {
		var stderr strings.Builder
		cmd := exec.Command("gsnia", "check")
		cmd.Dir, cmd.Stdout, cmd.Stderr = repo.Dir, out, &stderr
		if _ = cmd.Run(); cmd.ProcessState.ExitCode() != statusNoReport || !strings.Contains(stderr.String(), says) {
			t.Errorf("status %d and %q, want %q", cmd.ProcessState.ExitCode(), stderr.String(), says)
		}
	}
}

func TestFileThatCannotBeWrittenWholeKeepsItsContent(t *testing.T) {
	t.Parallel()
	repo, folder := githubtest.Origin(t), t.TempDir()
	output := filepath.Join(folder, "report.html")
	if err := os.WriteFile(output, []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-c", `ulimit -f 8; exec gsnia check HEAD~1 HEAD --format html --output "$0"`, output)
	cmd.Dir = repo.Dir
	said, _ := cmd.CombinedOutput()
	content, _ := os.ReadFile(output)
	left, _ := os.ReadDir(folder)
	if cmd.ProcessState.ExitCode() != statusNoReport || string(content) != "earlier" || len(left) != 1 {
		t.Errorf("status %d, files %v, content %.20q: %s", cmd.ProcessState.ExitCode(), left, content, said)
	}
}

func TestInterruptLeavesNoFileAndNoProcess(t *testing.T) {
	t.Parallel()
	repo, folder := githubtest.Origin(t), t.TempDir()
	// This Git interrupts its caller, and then hangs.
	git := "#!/bin/sh\necho $$ > \"$0.pid\"\nkill -INT $PPID\nexec sleep 60\n"
	if err := os.WriteFile(filepath.Join(folder, "git"), []byte(git), 0o777); err != nil {
		t.Fatal(err)
	}
	output := filepath.Join(folder, "report")
	cmd := exec.Command("gsnia", "check", "--output", output)
	cmd.Dir, cmd.Env = repo.Dir, append(os.Environ(), "PATH="+folder+":"+os.Getenv("PATH"))
	said, _ := cmd.CombinedOutput()
	if _, err := os.Stat(output); err == nil || cmd.ProcessState.ExitCode() != statusNoReport {
		t.Errorf("status %d, and of the report %v: %s", cmd.ProcessState.ExitCode(), err, said)
	}
	text, _ := os.ReadFile(filepath.Join(folder, "git.pid"))
	if pid, err := strconv.Atoi(strings.TrimSpace(string(text))); err != nil || syscall.Kill(pid, 0) == nil {
		t.Errorf("Git, with the process id %q, is still running or never ran", text)
	}
}
