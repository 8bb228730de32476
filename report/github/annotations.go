package github

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/report"
)

// An annotation is a workflow command that marks a line.
type annotation struct {
	level string
	model.Place
	title, message string
}

const levelError, levelWarning = "error", "warning"

// GitHub shows 10 annotations of each level. One says how many more there are, and one is left for a fault of the job.
const mostAnnotations = 8

var (
	messageEscaper  = strings.NewReplacer("%", "%25")
	propertyEscaper = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
)

func (a annotation) String() string {
	properties := ""
	if a.File != "" {
		properties = "file=" + propertyEscaper.Replace(words.Inert(a.File)) + ","
		if a.Line > 0 {
			properties += fmt.Sprintf("line=%d,", a.Line)
		}
	}
	return fmt.Sprintf("::%s %stitle=%s::%s", a.level, properties,
		propertyEscaper.Replace(words.Excerpt(a.title, 200)), messageEscaper.Replace(words.Excerpt(a.message, 2000)))
}

func (j Job) annotate(annotations []annotation) {
	counts := map[string]int{}
	for _, a := range annotations {
		if counts[a.level]++; counts[a.level] <= mostAnnotations {
			fmt.Fprintln(j.Log, a)
		}
	}
	for _, level := range []string{levelError, levelWarning} {
		if more := counts[level] - mostAnnotations; more > 0 {
			fmt.Fprintln(j.Log, annotation{level: level, title: "gsnia", message: fmt.Sprintf("And %d more; see the job's summary.", more)})
		}
	}
}

func problemAnnotations(problems model.Problems, severity model.Severity) (annotations []annotation) {
	for _, p := range problems {
		if p.Severity == severity {
			annotations = append(annotations, annotation{string(severity), p.Place, p.Code, p.Message})
		}
	}
	return annotations
}

// findingAnnotations marks what is open, gravest first. What blocks is an error.
func findingAnnotations(r *report.Report) []annotation {
	byWeight := map[model.Level][]annotation{}
	add := func(standing report.Standing, weight model.Level, scope *report.Scope, a annotation) {
		switch {
		case standing.Open != nil:
			weight, scope = standing.Open.Weight, &standing.Open.Scope
		case len(standing.Signoffs) > 0:
			return
		}
		if a.level = levelWarning; r.FailOn == model.FailOnRecheck || r.FailOn == weight {
			a.level = levelError
		}
		a.title = map[model.Level]string{model.FailOnRevise: "Revise ", model.FailOnRecheck: "Recheck "}[weight] + a.title
		if scope != nil && scope.When != "true" {
			a.title += " in " + scope.When
		}
		byWeight[weight] = append(byWeight[weight], a)
	}
	for _, e := range r.Elements {
		a := annotation{Place: model.Place{File: e.File, Line: e.Line}, title: e.ID, message: reasons(e)}
		if e.Revise != nil {
			add(e.Standing, model.FailOnRevise, e.Revise, a)
		} else if e.Recheck != nil {
			add(e.Standing, model.FailOnRecheck, e.Recheck, a)
		}
	}
	// The lines of these are base's, so they would mark the wrong place.
	for _, e := range r.Removed {
		add(e.Standing, model.FailOnRevise, e.Removed, annotation{Place: model.Place{File: e.File}, title: "the argument without " + e.ID, message: e.ID + " was removed: " + e.Text})
	}
	for _, u := range r.Unreadable {
		add(u.Standing, model.FailOnRevise, nil, annotation{Place: model.Place{File: u.File}, title: u.File, message: "It was unreadable before the change, so what was deleted from it is unknown."})
	}
	if n := r.NewConfigurations; n != nil {
		add(n.Standing, model.FailOnRecheck, &n.Scope, annotation{title: "the new configurations", message: "No earlier assurance covers them."})
	}
	return slices.Concat(byWeight[model.FailOnRevise], byWeight[model.FailOnRecheck])
}

func reasons(e report.Element) string {
	all := make([]string, len(e.Causes))
	for i, cause := range e.Causes {
		all[i] = cause.Reason
	}
	return e.ID + ": " + strings.Join(all, ". Also: ")
}
