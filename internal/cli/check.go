package cli

import (
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/report"
)

func checkCommand() *cobra.Command {
	var c comparison
	var out output
	cmd := &cobra.Command{
		Use:   "check [REVISIONS]",
		Short: "Report what to revise or recheck, and in which configurations",
		Long: `Check compares two revisions, named as for git diff. It reports the elements of
the safety case to revise (they refer to something that is gone) or to recheck
(their evidence may no longer hold), with the configurations of each.`,
		Example: `  gsnia check                     HEAD against the working tree
  gsnia check --staged            HEAD against the index
  gsnia check main...HEAD         this branch, since it left main
  gsnia check v1.0 v1.1 --format html --output impact.html
  gsnia check main --where 'Audio & !Visual'`,
		Args: cobra.MaximumNArgs(2),
		RunE: inRepository(func(cmd *cobra.Command, repo *gitdelta.Repository, args []string) error {
			c.revisions = args
			c.usePreCommitRange()
			return runCheck(cmd, repo, &c, &out)
		}),
	}
	c.add(cmd)
	addFailOn(cmd, &c.Options)
	cmd.Flags().BoolVar(&c.Verify, "verify", false, "compare the result with the single-product algorithm, in each named product and each example")
	out.add(cmd, append([]string{"text"}, slices.DeleteFunc(report.Formats(), func(name string) bool { return name == "text" })...)...)
	return cmd
}

func runCheck(cmd *cobra.Command, repo *gitdelta.Repository, c *comparison, out *output) error {
	var stopProgress func()
	c.Progress, stopProgress = showProgress(cmd.ErrOrStderr())
	analysis, r, err := c.report(repo)
	stopProgress()
	if err != nil {
		return err
	}
	options := c.suggest(out.options(cmd))
	if err := out.write(cmd, func(w io.Writer) error { return r.Write(w, out.format, options) }); err != nil {
		return err
	}
	return failIf(analysis.Fails(r))
}
