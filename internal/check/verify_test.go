package check

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/report"
)

func hornChanged(t *testing.T) (*Analysis, *report.Report) {
	git := gittest.New(t)
	git.Write(map[string]string{
		"gsnia.yaml":    "features: features.yaml\nsystem: system.yaml\ncase: case.yaml",
		"features.yaml": "features: [Audio, Visual]\nconstraints: [Audio | Visual]",
		"system.yaml":   "elements: {Horn: {when: Audio, hz: 1}}",
		"case.yaml":     "G1: {supportedBy: Sn1, traces: Horn}\nSn1: {}",
	})
	git.Commit("Start")
	git.Write(map[string]string{"system.yaml": "elements: {Horn: {when: Audio, hz: 2}}"})
	repo, err := gitdelta.Open(t.Context(), git.Dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { repo.Close() })
	delta, err := repo.Compare()
	if err != nil {
		t.Fatal(err)
	}
	a, err := Analyze(repo, delta, Options{Verify: true})
	if err != nil {
		t.Fatal(err)
	}
	r, err := a.Report()
	if err != nil || *r.Verified == 0 {
		t.Fatal("a right result was not verified:", err)
	}
	return a, r
}

func TestVerifyCatchesAWrongResult(t *testing.T) {
	for says, spoil := range map[string]func(*Analysis, *report.Report){
		"recheck: the single-product algorithm says true for Sn1": func(a *Analysis, _ *report.Report) { delete(a.Result.Recheck, "Sn1") },
		"revise: the single-product algorithm says false for G1":  func(a *Analysis, _ *report.Report) { a.Result.Revise["G1"] = presence.Always() },
		"the report's conditions for Sn1 differ":                  func(_ *Analysis, r *report.Report) { r.Elements[1].Recheck = nil },
		"extends to no valid configuration": func(_ *Analysis, r *report.Report) {
			r.Elements[0].Recheck.Example = map[string]bool{"Audio": false, "Visual": false}
		},
		"breaks the constraint at features.yaml:2": func(a *Analysis, _ *report.Report) {
			a.Models.Head.Features.Constraints[0].Formula = presence.Constant(false)
		},
	} {
		a, r := hornChanged(t)
		spoil(a, r)
		if _, err := a.verify(r); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
