package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/demo"
	"github.com/gsnia/gsnia/internal/gitcmd"
	"github.com/gsnia/gsnia/internal/words"
)

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo [FOLDER]",
		Short: "Check three changes to a small Lane Management System",
		Long: `Demo builds a Git repository of a small product line, and checks three changes
in it. With FOLDER, it keeps the repository there for you to explore.`,
		Example: `  gsnia demo
  gsnia demo lms && cd lms && gsnia explain G20 repeat delete`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return runDemo(cmd, args[0], "The repository is in "+words.Command(args[0])+"; the commands above work there.")
			}
			folder, err := os.MkdirTemp("", "gsnia-demo-")
			if err != nil {
				return err
			}
			defer os.RemoveAll(folder)
			return runDemo(cmd, folder, `To keep this repository and try those commands, run "gsnia demo FOLDER".`)
		},
	}
}

func runDemo(cmd *cobra.Command, folder, farewell string) error {
	// Inside a hook or an alias, Git's variables would point at the user's own repository.
	local, err := gitcmd.Run(cmd.Context(), "", "rev-parse", "--local-env-vars")
	if err != nil {
		return err
	}
	for name := range strings.FieldsSeq(local) {
		os.Unsetenv(name)
	}
	if err := demo.Build(cmd.Context(), folder); err != nil {
		return err
	}
	repo, err := gitdelta.Open(cmd.Context(), folder)
	if err != nil {
		return err
	}
	defer repo.Close()

	var out output
	return out.write(cmd, func(w io.Writer) error {
		for i, step := range demo.Steps[1:] {
			c := comparison{revisions: []string{demo.Steps[i].Tag, step.Tag}}
			_, r, err := c.report(repo)
			if err != nil {
				return err
			}
			fmt.Fprintf(w, "━━ %d. %s\n$ gsnia check %s\n\n", i+1, step.Title, words.Command(c.revisions...))
			if err := r.Write(w, "text", c.suggest(out.options(cmd))); err != nil {
				return err
			}
			fmt.Fprintln(w)
		}
		_, err := fmt.Fprintln(w, farewell)
		return err
	})
}
