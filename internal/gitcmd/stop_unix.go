//go:build unix

package gitcmd

import (
	"errors"
	"os"
	"os/exec"
	"sync"
	"syscall"
)

var hasTerminal = sync.OnceValue(func() bool {
	tty, err := os.Open("/dev/tty")
	return err == nil && tty.Close() == nil
})

// stopWithChildren makes cancelling end git and what it started: a fetch, a filter.
// On a terminal git stays in our process group, as it could not ask for a password
// from another one; there, the terminal itself sends an interrupt to all of them.
func stopWithChildren(cmd *exec.Cmd) {
	if hasTerminal() {
		cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
		return
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error {
		err := syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
		if errors.Is(err, syscall.ESRCH) {
			return os.ErrProcessDone
		}
		return err
	}
}
