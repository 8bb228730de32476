// Package gitcmd is the one place that runs the git command.
package gitcmd

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// grace is how long git may take to remove its lock files once it is told to stop.
const grace = 2 * time.Second

// Git says where and how to run git.
type Git struct {
	Dir   string   // the working directory; "" is the current one
	Env   []string // NAME=value, added to the environment
	Unset []string // names left out of the inherited environment

	// Warnings, if set, gets what a successful Run or Output wrote to standard error.
	Warnings *string
}

// Run runs git in dir, and returns its output without the last newline.
// The error carries what git wrote to standard error.
func Run(ctx context.Context, dir string, args ...string) (string, error) {
	return Git{Dir: dir}.Run(ctx, args...)
}

// Run is like the function Run, in g's directory and environment.
func (g Git) Run(ctx context.Context, args ...string) (string, error) {
	out, err := g.Output(ctx, args...)
	return strings.TrimSuffix(string(out), "\n"), err
}

// Output is like Run, but returns every byte.
func (g Git) Output(ctx context.Context, args ...string) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd := g.command(ctx, args)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	// A daemon that git started, such as a shared SSH connection, may keep the pipes open.
	if err := cmd.Run(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return nil, failure(ctx, args, err, stderr.String())
	}
	if g.Warnings != nil {
		*g.Warnings = stderr.String()
	}
	return stdout.Bytes(), nil
}

// With returns g with more NAME=value pairs in its environment.
func (g Git) With(env ...string) Git {
	g.Env = slices.Concat(g.Env, env)
	return g
}

// ExitCode returns the status that git exited with, or -1 if err is not such a failure.
func ExitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	return -1
}

func (g Git) command(ctx context.Context, args []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir = g.Dir
	inherited := slices.DeleteFunc(os.Environ(), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return slices.Contains(g.Unset, name)
	})
	cmd.Env = slices.Concat(inherited, g.Env)
	cmd.WaitDelay = grace
	stopWithChildren(cmd)
	return cmd
}

// runError shows git's own words in place of the exit status.
type runError struct {
	command, stderr string
	cause           error
}

func (e *runError) Error() string {
	if e.stderr == "" {
		return fmt.Sprintf("git %s: %v", e.command, e.cause)
	}
	return fmt.Sprintf("git %s: %s", e.command, e.stderr)
}

func (e *runError) Unwrap() error { return e.cause }

func failure(ctx context.Context, args []string, cause error, stderr string) error {
	switch {
	case ctx.Err() != nil:
		cause, stderr = ctx.Err(), ""
	case errors.Is(cause, exec.ErrNotFound):
		return fmt.Errorf("install Git, or add it to PATH: %w", cause)
	}
	stderr = strings.TrimPrefix(strings.TrimSpace(stderr), "fatal: ")
	return &runError{command: subcommand(args), stderr: stderr, cause: cause}
}

// subcommand names a call in an error. Its other arguments may hold credentials.
func subcommand(args []string) string {
	for i := 0; i < len(args); i++ {
		if args[i] == "-c" || args[i] == "-C" {
			i++
		} else if !strings.HasPrefix(args[i], "-") {
			return args[i]
		}
	}
	return "command"
}
