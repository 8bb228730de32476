package cli

import (
	"cmp"
	"context"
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
	// configPath picks the comment to correct if there is no report.
	configPath string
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
		RunE: g.run,
	}
	addRules(cmd, &g.Options)
	addFailOn(cmd, &g.Options)
	cmd.Flags().BoolVar(&g.comment, "comment", true, "keep a comment on the pull request")
	return cmd
}

func (g *gate) run(cmd *cobra.Command, _ []string) error {
	job := github.Job{Getenv: os.Getenv, Log: cmd.OutOrStdout()}
	g.configPath = path.Clean(cmp.Or(g.Config, modelio.ConfigName))
	event, err := runner.ReadEvent(os.Getenv)
	if err == nil {
		if g.comment {
			job.PullRequest = event.PullRequest()
		}
		var failed bool
		if failed, err = g.check(cmd.Context(), event, job); err == nil {
			return failIf(failed)
		}
	}
	if cmd.Context().Err() == nil {
		job.PublishFailure(cmd.Context(), g.configPath, err)
	}
	return err
}

func (g *gate) check(ctx context.Context, event *runner.Event, job github.Job) (failed bool, err error) {
	repo, err := gitdelta.Open(ctx, ".")
	if err != nil {
		return false, err
	}
	defer repo.Close()
	config, err := check.ConfigPath(repo, g.Config)
	if err != nil {
		return false, err
	}
	g.configPath = config
	change, err := event.Range(ctx, ".")
	if err != nil {
		return false, err
	}
	g.revisions = []string{change.Base.Hash, change.Head.Hash}
	analysis, r, err := g.report(repo)
	if err != nil {
		return false, err
	}
	r.Base.Name, r.Head.Name = change.Base.Name, change.Head.Name
	job.Publish(ctx, r, g.signoffArguments(change.SignoffBase, r.Config))
	return analysis.Fails(r), nil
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
