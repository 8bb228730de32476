package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
)

func explainCommand() *cobra.Command {
	var c comparison
	var out output
	cmd := &cobra.Command{
		Use:   "explain ID [REVISIONS]",
		Short: "Show every cause of one element's annotation, with what changed",
		Long: `Explain shows why an element of the safety case must be revised or rechecked:
each cause, its path, its condition and its diff. For a reusable element it
shows what was looked at. Revisions are as for check.`,
		Example: `  gsnia explain G19
  gsnia explain Sn4 main...HEAD --where Audio`,
		Args: cobra.RangeArgs(1, 3),
		RunE: inRepository(func(cmd *cobra.Command, repo *gitdelta.Repository, args []string) error {
			c.revisions = args[1:]
			_, r, err := c.report(repo)
			if err != nil {
				return err
			}
			return out.write(cmd, func(w io.Writer) error { return r.Explain(w, args[0], out.options(cmd)) })
		}),
	}
	c.add(cmd)
	out.add(cmd)
	return cmd
}
