// Package github shows a report in a job of GitHub Actions: in the log, the
// summary, annotations, the step's outputs, and one comment on the pull request.
//
// Nothing here can fail a job or pass it. What cannot be shown becomes a warning in the log.
package github

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/markdown"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

// GitHub takes 65,536 characters in a comment, and 1 MiB in a step's summary.
const (
	maxComment = 59_000
	maxSummary = 1_000_000
)

// A Job is where a report is shown.
type Job struct {
	// Getenv reads the runner's environment: GITHUB_TOKEN, GITHUB_API_URL and the rest.
	Getenv func(name string) string
	// Log is the step's standard output.
	Log io.Writer
	// PullRequest is the number of the one to comment on; with 0 there is no comment.
	PullRequest int

	sleep func(time.Duration) // stands in for waiting, in tests
}

// Publish shows a report. signoff is the arguments with which "gsnia signoff" repeats its comparison.
func (j Job) Publish(ctx context.Context, r *report.Report, signoff []string) {
	render := func(format string, maxBytes int) string {
		var out strings.Builder
		j.warn(r.Write(&out, format, report.Options{Signoff: signoff, Link: j.link, MaxBytes: maxBytes}))
		return out.String()
	}
	for line := range strings.Lines(render("text", 0)) {
		fmt.Fprintln(j.Log, words.Inert(strings.TrimSuffix(line, "\n")))
	}
	j.warn(j.appendTo("GITHUB_STEP_SUMMARY", render("markdown", maxSummary)))
	j.warn(j.setOutputs(r, report.Options{Signoff: signoff, Link: j.link}))
	j.warn(j.comment(ctx, r.Config, render("markdown", maxComment-len(marker(r.Config))), !r.Clean()))
	j.annotate(slices.Concat(problemAnnotations(r.Problems, model.Error), findingAnnotations(r), problemAnnotations(r.Problems, model.Warning)))
}

// PublishFailure says why there is no report for a gsnia.yaml, in place of any earlier comment.
func (j Job) PublishFailure(ctx context.Context, config string, cause error) {
	const mostLines = 10
	lines := strings.Split(strings.TrimSpace(cause.Error()), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "The job's log has the rest.")
	}
	var page markdown.Page
	page.Paragraph("### ❌ Safety case: not checked")
	page.Paragraph("gsnia could not make a report for " + markdown.Code(config) + ", so this change may affect any claim.")
	for _, line := range lines {
		page.Paragraph("❗ " + markdown.Text(words.Excerpt(line, 1000)))
	}
	body := page.Render(maxComment - len(marker(config)))
	j.warn(j.appendTo("GITHUB_STEP_SUMMARY", body))
	j.warn(j.comment(ctx, config, body, false))
	if unreadable, ok := errors.AsType[*modelio.UnreadableError](cause); ok {
		j.annotate(problemAnnotations(unreadable.Problems, model.Error))
	} else {
		j.annotate([]annotation{{level: levelError, title: "Safety case not checked", message: cause.Error()}})
	}
}

func (j Job) warn(err error) {
	if err != nil {
		fmt.Fprintln(j.Log, annotation{level: levelWarning, title: "gsnia", message: err.Error()})
	}
}

// rendered is the kinds of file that GitHub shows without line numbers, unless it is asked to.
var rendered = []string{".md", ".markdown", ".rst", ".adoc", ".csv", ".tsv"}

func (j Job) link(commit, file string, line int) string {
	server, repository := strings.TrimSuffix(j.Getenv("GITHUB_SERVER_URL"), "/"), j.Getenv("GITHUB_REPOSITORY")
	if server == "" || repository == "" || commit == "" {
		return ""
	}
	address := url.URL{Path: "/" + repository + "/blob/" + commit + "/" + file}
	if line > 0 {
		address.Fragment = "L" + strconv.Itoa(line)
		if slices.Contains(rendered, path.Ext(file)) {
			address.RawQuery = "plain=1"
		}
	}
	return server + address.String()
}

// setOutputs also writes the files that the outputs name, outside the checkout.
func (j Job) setOutputs(r *report.Report, options report.Options) error {
	if j.Getenv("GITHUB_OUTPUT") == "" {
		return nil
	}
	revise, recheck := r.Open()
	outputs := fmt.Sprintf("revise=%d\nrecheck=%d\nreuse=%d\nopen=%d\nerrors=%d\n",
		r.Summary.Revise, r.Summary.Recheck, r.Summary.Reuse, revise+recheck, r.Problems.Count(model.Error))
	dir, err := os.MkdirTemp(j.Getenv("RUNNER_TEMP"), "gsnia-")
	if err != nil {
		return errors.Join(err, j.appendTo("GITHUB_OUTPUT", outputs))
	}
	for _, file := range []struct{ output, format string }{{"report", "json"}, {"html-report", "html"}} {
		name := filepath.Join(dir, "gsnia."+file.format)
		if err := save(name, r, file.format, options); err != nil {
			j.warn(fmt.Errorf("cannot write %s: %w", name, err))
			continue
		}
		outputs += file.output + "=" + name + "\n"
	}
	return j.appendTo("GITHUB_OUTPUT", outputs)
}

func save(name string, r *report.Report, format string, options report.Options) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	return errors.Join(r.Write(file, format, options), file.Close())
}

// appendTo adds to the file that a variable names, if it is set.
func (j Job) appendTo(variable, content string) error {
	name := j.Getenv(variable)
	if name == "" {
		return nil
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err == nil {
		_, err = file.WriteString(content)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write to %s: %w", variable, err)
	}
	return nil
}
