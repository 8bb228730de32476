//go:build !unix

package gitcmd

import (
	"os/exec"
	"strconv"
)

// stopWithChildren makes cancelling end git and what it started.
// On Windows, the git on PATH is itself only a launcher.
func stopWithChildren(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
}
