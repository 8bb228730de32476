package report_test

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/report"
)

func TestSignoffIsOfferedOnlyWhenItWouldRun(t *testing.T) {
	r := lmsHistory(t, "start", "blink").report(t, check.Options{})
	r.FailOn = model.FailOnRecheck
	for _, r.Problems = range []model.Problems{nil, {{Severity: model.Error, Code: "unknown-id"}}} {
		for _, format := range []string{"text", "markdown", "html"} {
			var out strings.Builder
			if err := r.Write(&out, format, report.Options{Signoff: []string{}}); err != nil {
				t.Fatal(err)
			}
			if offered := strings.Contains(out.String(), "gsnia signoff --all"); offered != (r.Problems == nil) {
				t.Errorf("%s with %d errors: offered = %v", format, len(r.Problems), offered)
			}
		}
	}
}
