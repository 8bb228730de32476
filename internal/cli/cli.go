// Package cli is gsnia's command line: flags and wiring, one file per command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/version"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
)

// The exit statuses.
const (
	statusPassed   = 0
	statusFailed   = 1 // a report, with an error or an open finding that blocks
	statusNoReport = 2
)

// errFailed ends a command whose output has already said why it fails.
var errFailed = errors.New("the check failed")

// Main runs the command line of this process, and returns its exit status. name is how the user called it.
func Main(name string) int {
	paceCollector()
	ctx, stop := watchSignals()
	defer stop()
	return run(ctx, name, os.Args[1:], os.Stdout, os.Stderr)
}

func run(ctx context.Context, name string, args []string, stdout, stderr io.Writer) int {
	root := newRoot(name)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return statusPassed
	case errors.Is(err, errFailed):
		return statusFailed
	case ctx.Err() != nil:
		err = errors.New("interrupted")
	}
	message := "gsnia: " + err.Error()
	if unreadable, ok := errors.AsType[*modelio.UnreadableError](err); ok {
		message = unreadable.Error() + "\ngsnia: there is no report until these files can be read"
	}
	for line := range strings.SplitSeq(strings.TrimSpace(message), "\n") {
		fmt.Fprintln(stderr, words.Inert(line))
	}
	return statusNoReport
}

func newRoot(name string) *cobra.Command {
	root := &cobra.Command{
		Use:   "gsnia",
		Short: "Say what a change means for a product line's safety case",
		Long: `gsnia compares two Git revisions of a product line, and says which elements of
its GSN safety case must be revised or rechecked, and in which configurations.

Exit status: 0 if nothing blocks, 1 for an error or an open finding that
blocks, 2 if there is no report.`,
		Example: `  gsnia demo                 see it work on a small example
  gsnia init                 write a gsnia.yaml for this repository
  gsnia check main...HEAD    check this branch`,
		Version:       version.String(),
		Annotations:   map[string]string{cobra.CommandDisplayNameAnnotation: name},
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if err.Error() == "unknown flag: --base" && cmd.Flags().Lookup("staged") != nil {
			return fmt.Errorf("%w; name the revisions as for git diff, such as main...HEAD", err)
		}
		return fmt.Errorf("%w; see %q", err, cmd.CommandPath()+" -h")
	})
	root.AddCommand(
		checkCommand(),
		demoCommand(),
		deriveCommand(),
		explainCommand(),
		githubCommand(),
		hookCommand(),
		initCommand(),
		listCommand(),
		signoffCommand(),
		validateCommand(),
	)
	return root
}

// inRepository runs a command's work in the repository of the current folder.
func inRepository(work func(*cobra.Command, *gitdelta.Repository, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		repo, err := gitdelta.Open(cmd.Context(), ".")
		if err != nil {
			return err
		}
		defer repo.Close()
		return work(cmd, repo, args)
	}
}

func failIf(failed bool) error {
	if failed {
		return errFailed
	}
	return nil
}
