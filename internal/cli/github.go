package cli

import (
	"cmp"
	"errors"
	"os"
	"path"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/runner"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
	"github.com/gsnia/gsnia/report/github"
)

// A gate is a check whose revisions come from a workflow's event.
type gate struct {
	comparison
	comment bool
}

func githubCommand() *cobra.Command {
	var g gate
	cmd := &cobra.Command{
		Use:   "github",
		Short: "Check the change of a GitHub Actions run, and report on it there",
		Long: `Github is what the Action runs. It reads the runner's environment, fetches the
commit to compare with, and writes the job's summary, annotations and outputs,
and one comment on the pull request.

Its exit status is that of check, whether or not GitHub takes the comment.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			return g.announce(cmd, inRepository(g.run)(cmd, args))
		},
	}
	// The Action's inputs arrive as flags, so a mistyped one leaves a pull request without a report too.
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return g.announce(cmd, cmd.Root().FlagErrorFunc()(cmd, err))
	})
	addRules(cmd, &g.Options)
	addFailOn(cmd, &g.Options)
	cmd.Flags().BoolVar(&g.comment, "comment", true, "keep a comment on the pull request")
	return cmd
}

func (g *gate) run(cmd *cobra.Command, repo *gitdelta.Repository, _ []string) error {
	event, err := runner.ReadEvent(os.Getenv)
	if err != nil {
		return err
	}
	change, err := event.Range(cmd.Context(), ".")
	if err != nil {
		return err
	}
	g.revisions = []string{change.Base.Hash, change.Head.Hash}
	analysis, r, err := g.report(repo)
	if err != nil {
		return err
	}
	r.Base.Name, r.Head.Name = change.Base.Name, change.Head.Name
	g.job(cmd).Publish(cmd.Context(), r, g.signoffArguments(change.SignoffBase, r.Config))
	return failIf(analysis.Fails(r))
}

func (g *gate) job(cmd *cobra.Command) github.Job {
	job := github.Job{Getenv: os.Getenv, Log: cmd.OutOrStdout()}
	if event, err := runner.ReadEvent(os.Getenv); err == nil && g.comment {
		job.PullRequest = event.PullRequest()
	}
	return job
}

// announce returns err. If that means no report, it first says so where the report would have been.
func (g *gate) announce(cmd *cobra.Command, err error) error {
	if err == nil || errors.Is(err, errFailed) || cmd.Context().Err() != nil || os.Getenv("GITHUB_EVENT_NAME") == "" {
		return err
	}
	config := path.Clean(cmp.Or(g.Config, modelio.ConfigName))
	if repo, err := gitdelta.Open(cmd.Context(), "."); err == nil {
		defer repo.Close()
		if found, err := check.ConfigPath(repo, g.Config); err == nil {
			config = found
		}
	}
	g.job(cmd).PublishFailure(cmd.Context(), config, err)
	return err
}

// signoffArguments are for the root of a developer's clone, wherever the job ran.
func (g *gate) signoffArguments(base, config string) []string {
	if base == "" {
		return nil
	}
	c := comparison{Options: check.Options{Propagate: g.Propagate}, revisions: []string{base}}
	if config != modelio.ConfigName {
		c.Config = config
	}
	return c.suggest(report.Options{}).Signoff
}
