package github

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/report"
)

// A rig is a job on pull request 7 of a server of its own.
type rig struct {
	*githubtest.Server
	t   *testing.T
	env githubtest.Env
}

func newRig(t *testing.T) *rig {
	server := githubtest.NewServer(t)
	env := server.Env("pull_request", nil)
	delete(env, "GITHUB_OUTPUT") // the HTML report needs real models, so the Action's test covers the outputs
	return &rig{server, t, env}
}

func (r *rig) job(log *strings.Builder) Job {
	return Job{Getenv: r.env.Get, Log: log, PullRequest: 7, sleep: r.Sleep}
}

func (r *rig) publish(result *report.Report) string {
	var log strings.Builder
	r.job(&log).Publish(r.t.Context(), result, []string{"--base", "origin/main"})
	if token := r.env["GITHUB_TOKEN"]; token != "" && strings.Contains(log.String()+r.env.Summary(), token) {
		r.t.Error("the token was shown")
	}
	return log.String()
}

// want checks what each comment holds.
func (r *rig) want(parts ...string) {
	r.t.Helper()
	if !slices.EqualFunc(r.Comments, parts, func(c githubtest.Comment, part string) bool { return strings.Contains(c.Body, part) }) {
		r.t.Errorf("the comments are %.300q; want %q", r.Comments, parts)
	}
}

func toRevise(count int) *report.Report {
	r := &report.Report{Config: "gsnia.yaml", FailOn: model.FailOnRevise, Head: report.Revision{Commit: "abc"}, Summary: report.Summary{Revise: count}}
	for i := range count {
		r.Elements = append(r.Elements, report.Element{
			ID: fmt.Sprint("G", i), Type: model.Goal, Text: strings.Repeat("ä", 150), File: "a b,c.yaml", Line: i + 1,
			Revise: &report.Scope{When: "Visual"}, Causes: []report.Cause{{Reason: "traces to 100%, deleted", Revises: true}},
		})
	}
	return r
}

func TestOneCommentFollowsTheFindings(t *testing.T) {
	r := newRig(t)
	r.publish(toRevise(0))
	r.want()
	r.publish(toRevise(1))
	r.publish(toRevise(2))
	r.publish(toRevise(2))
	r.want("2 to revise")
	r.publish(toRevise(0))
	r.want("Nothing to revise")
	if r.Writes != 3 {
		t.Errorf("%d writes for three different reports", r.Writes)
	}
}

func TestEachConfigHasItsOwnComment(t *testing.T) {
	r, other := newRig(t), toRevise(2)
	other.Config, other.Elements[0].Text = "brakes/gsnia.yaml", marker("gsnia.yaml")
	r.publish(other)
	r.publish(toRevise(1))
	r.publish(toRevise(3))
	r.want("2 to revise", "3 to revise")
}

func TestOnlyTheTokensOwnCommentIsEditedOnAnyPage(t *testing.T) {
	for _, token := range []string{githubtest.ActionsToken, githubtest.AppToken, githubtest.UserToken} {
		r, copied := newRig(t), marker("gsnia.yaml")+"\ncopied"
		r.env["GITHUB_TOKEN"] = token
		r.Comments = slices.Repeat([]githubtest.Comment{{Login: "visitor", Body: copied}, {Login: "other[bot]", Body: copied}}, 110)
		r.publish(toRevise(1))
		r.publish(toRevise(2))
		r.want(append(slices.Repeat([]string{"copied"}, 220), "2 to revise")...)
	}
}

func TestNoReportLeavesNoAllClearStanding(t *testing.T) {
	r := newRig(t)
	r.publish(toRevise(1))
	r.Comments = append(r.Comments, r.Comments[0]) // from two runs at once
	r.publish(toRevise(0))
	var log strings.Builder
	r.job(&log).PublishFailure(t.Context(), "gsnia.yaml", errors.New("<b>@all\n::stop-commands::x"))
	r.want("not checked", "not checked")
	if page := githubtest.Render(r.Comments[0].Body); strings.Contains(page, "<b>") || strings.Contains(page, "@all") {
		t.Error(page)
	}
	if want := "::error title=Safety case not checked::<b>@all ::stop-commands::x\n"; log.String() != want || !strings.Contains(r.env.Summary(), "not checked") {
		t.Errorf("log %q", log.String())
	}
}

func TestPassingFaultsCostNothing(t *testing.T) {
	for name, faults := range map[string][]githubtest.Fault{
		"server errors":        {{Status: 500}, {Status: 502}, {Status: 503}},
		"429":                  {{Status: 429, RetryAfter: 30 * time.Second}},
		"secondary rate limit": {{Status: 403, RetryAfter: 45 * time.Second}},
		"write that failed":    {{Method: "WRITE", Status: 502}},
		"write that worked":    {{Method: "WRITE", Status: 502, Applied: true}},
		"write that must wait": {{Method: "WRITE", Status: 429, RetryAfter: time.Minute}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			for i, method := range []string{http.MethodPost, http.MethodPatch} {
				r.Faults = slices.Clone(faults)
				r.Faults[0].Method = strings.Replace(faults[0].Method, "WRITE", method, 1)
				if log := r.publish(toRevise(i + 1)); strings.Contains(log, "cannot update") || len(r.Faults) > 0 {
					t.Errorf("faults left: %v; log:\n%s", r.Faults, log)
				}
				r.want(fmt.Sprint(i+1, " to revise"))
			}
		})
	}
}

func TestRenamedRepositoryIsStillEdited(t *testing.T) {
	r := newRig(t)
	r.env["GITHUB_REPOSITORY"] = "acme/old"
	r.publish(toRevise(1))
	r.publish(toRevise(2))
	r.want("2 to revise")
}

func TestSummaryHasTheReportWhenTheCommentCannot(t *testing.T) {
	elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the token went to another server") }))
	defer elsewhere.Close()
	redirecting := httptest.NewServer(http.RedirectHandler(elsewhere.URL, http.StatusMovedPermanently))
	defer redirecting.Close()
	for want, breakIt := range map[string]func(*rig){
		"pull-requests: write":    func(r *rig) { r.env["GITHUB_TOKEN"] = githubtest.ReadOnlyToken },
		"GITHUB_TOKEN is not set": func(r *rig) { r.env["GITHUB_TOKEN"] = "" },
		"401":                     func(r *rig) { r.env["GITHUB_TOKEN"] = "expired-token" },
		"another server":          func(r *rig) { r.env["GITHUB_API_URL"] = redirecting.URL },
		"429":                     func(r *rig) { r.Faults = []githubtest.Fault{{Status: 429, RetryAfter: time.Hour}} },
		"503":                     func(r *rig) { r.Faults = slices.Repeat([]githubtest.Fault{{Status: 503}}, mostAttempts) },
	} {
		r := newRig(t)
		breakIt(r)
		if log := r.publish(toRevise(1)); !strings.Contains(log, want) || !strings.Contains(log, "::error file=") || !strings.Contains(r.env.Summary(), "1 to revise") {
			t.Errorf("want %q in the log, an annotation and a summary:\n%s", want, log)
		}
		r.want()
	}
}

func TestHugeReportKeepsToGitHubsLimits(t *testing.T) {
	r := newRig(t)
	log := r.publish(toRevise(3000))
	r.want("left out:** Revise")
	r.want("gsnia signoff --all --base origin/main")
	if comment, summary := len(r.Comments[0].Body), len(r.env.Summary()); comment >= 60_000 || summary > 1<<20 || summary < 900_000 {
		t.Errorf("the comment has %d bytes, and the summary %d", comment, summary)
	}
	if strings.Count(log, "\n::error ") > 10 || !strings.Contains(log, "And 2992 more") {
		t.Error("the annotations do not say what is missing, or are too many")
	}
}

func TestAnnotationsMarkWhatIsOpenAndErrorsAreWhatBlocks(t *testing.T) {
	result, signed := toRevise(3), []report.Signoff{{File: "s.yaml"}}
	result.Elements[0].Signoffs = signed
	result.Elements[1].Standing = report.Standing{Signoffs: signed, Open: &report.Open{Weight: model.FailOnRecheck, Scope: report.Scope{When: "Audio"}}}
	r := newRig(t)
	_, got, _ := strings.Cut(r.publish(result), "\n::")
	want := "error file=a b%2Cc.yaml,line=3,title=Revise G2 in Visual::G2: traces to 100%25, deleted\n" +
		"::warning file=a b%2Cc.yaml,line=2,title=Recheck G1 in Audio::G1: traces to 100%25, deleted\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	r.want("[`G2`](https://github.invalid/acme/lms/blob/abc/a%20b,c.yaml#L3)")
}
