package cli

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/report"
)

// A comparison is the part of a command line that says what to analyse, and how.
type comparison struct {
	check.Options
	staged    bool
	revisions []string
}

func (c *comparison) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&c.staged, "staged", false, "compare with the index, as the next commit would have it")
	cmd.Flags().BoolVar(&c.staged, "cached", false, "the same as --staged")
	_ = cmd.Flags().MarkHidden("cached") // the flag exists
	addRules(cmd, &c.Options)
	addNarrowing(cmd, &c.Options)
}

func (c *comparison) analyze(repo *gitdelta.Repository) (*check.Analysis, error) {
	compare := repo.Compare
	if c.staged {
		compare = repo.CompareStaged
	}
	delta, err := compare(c.revisions...)
	if err != nil {
		return nil, err
	}
	return check.Analyze(repo, delta, c.Options)
}

func (c *comparison) report(repo *gitdelta.Repository) (*check.Analysis, *report.Report, error) {
	analysis, err := c.analyze(repo)
	if err != nil {
		return nil, nil, err
	}
	r, err := analysis.Report()
	return analysis, r, err
}

// suggest lets a report print the commands that repeat this comparison.
func (c *comparison) suggest(options report.Options) report.Options {
	flags := []string{}
	if c.staged {
		flags = append(flags, "--staged")
	}
	if c.Config != "" {
		flags = append(flags, "--config", c.Config)
	}
	if c.Propagate != "" {
		flags = append(flags, "--propagate", string(c.Propagate))
	}
	options.Explain, options.Signoff = flags, flags
	if len(c.revisions) > 0 {
		base, _, _ := strings.Cut(c.revisions[0], "..")
		options.Explain = slices.Concat(c.revisions, flags)
		options.Signoff = slices.Concat([]string{"--base", cmp.Or(base, "HEAD")}, flags)
	}
	return options
}

// usePreCommitRange follows the pre-commit framework, which names the range of a push in the environment.
func (c *comparison) usePreCommitRange() {
	from, to := os.Getenv("PRE_COMMIT_FROM_REF"), os.Getenv("PRE_COMMIT_TO_REF")
	if from != "" && to != "" && len(c.revisions) == 0 {
		c.staged, c.revisions = false, []string{from + "..." + to}
	}
}
