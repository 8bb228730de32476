// Package check is the pipeline behind the commands: Git to models, models to
// a result, and the result to a report.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lint"
	"github.com/gsnia/gsnia/internal/version"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

// Options are the user's choices. The zero value follows gsnia.yaml.
type Options struct {
	// Config is a path as the user wrote it.
	Config    string
	FailOn    model.Level
	Propagate impact.Propagation
	// Where and Product narrow the configurations that are looked at.
	Where, Product string
	// Verify compares the result with the single-product algorithm.
	Verify bool
	// Progress, if set, is told of each stage as it starts.
	Progress func(stage string)
}

func (o Options) start(stage string) {
	if o.Progress != nil {
		o.Progress(stage)
	}
}

// An Analysis is one assessed change.
type Analysis struct {
	Delta  *gitdelta.Delta
	Models *modelio.Models
	Space  *presence.Space
	Result *impact.Result

	options Options
	// introduced waits for head's errors, and the warnings that the change brings.
	introduced func() model.Problems
}

// Analyze reads both revisions and assesses the change between them.
func Analyze(repo *gitdelta.Repository, delta *gitdelta.Delta, options Options) (*Analysis, error) {
	options.start("reading the models")
	sources := modelio.Sources{Base: delta.Base, Head: delta.Head, Renames: func() map[string]string { return renames(delta) }}
	models, err := load(Location{repo.Root(), repo.Prefix()}, sources, options.Config)
	if err != nil {
		return nil, err
	}
	models.FailOn, models.Propagate = cmp.Or(options.FailOn, models.FailOn), cmp.Or(options.Propagate, models.Propagate)

	options.start("following the change")
	a := &Analysis{Delta: delta, Models: models, Space: presence.NewSpace(), options: options}
	a.introduced = sync.OnceValue(func() model.Problems { return lint.Introduced(models.Base, models.Head) })
	go a.introduced()
	a.Result = impact.Assess(a.Space, models.Base, models.Head, models.Propagate)
	return a, a.narrow()
}

// renames only improves messages, so a failure to find them is no failure of the check.
func renames(delta *gitdelta.Delta) map[string]string {
	found, _ := delta.Renames()
	return found
}

// Report describes the analysis, with all that a gate needs to decide.
func (a *Analysis) Report() (*report.Report, error) {
	a.options.start("describing the findings")
	r := report.New(a.Models, a.Result)
	r.Tool = "gsnia " + version.String()
	r.Base = report.Revision{Name: a.Delta.Base.Name(), Commit: a.Delta.Base.Commit()}
	r.Head = report.Revision{Name: a.Delta.Head.Name(), Commit: a.Delta.Head.Commit()}
	r.Where = a.narrowing()
	if err := a.applySignoffs(r); err != nil {
		return nil, err
	}
	r.Problems = placed(a.Models, append(a.problems(), r.Problems...))

	changed, err := a.Delta.Changed()
	if err != nil {
		return nil, err
	}
	r.OtherFiles = append(r.OtherFiles, slices.DeleteFunc(slices.Clone(changed), a.Models.Names)...)
	a.noteRenames(r)
	r.Products = a.products()
	if a.options.Verify {
		a.options.start("verifying, one product at a time")
		count, err := a.verify(r)
		if err != nil {
			return nil, fmt.Errorf("--verify found a fault in gsnia, so there is no report: %w", err)
		}
		r.Verified = &count
	}
	return r, nil
}

// problems returns head's errors, and the warnings that the change brings.
func (a *Analysis) problems() model.Problems {
	return placed(a.Models, slices.Concat(a.Models.Problems, a.introduced()))
}

// Fails reports whether the check fails. Only the command line can turn errors off too.
func (a *Analysis) Fails(r *report.Report) bool {
	return a.options.FailOn != model.FailNever && r.Fails()
}

func (a *Analysis) noteRenames(r *report.Report) {
	var moved map[string]string
	for i, change := range r.Delta {
		if change.Deleted == nil || change.Kind == "glob" || !strings.HasPrefix(change.ID, "file:") {
			continue
		}
		if moved == nil {
			moved = renames(a.Delta)
		}
		if to, ok := moved[change.File]; ok {
			part := strings.TrimPrefix(change.ID, a.Models.FileID(change.File))
			r.Delta[i].RenamedTo = a.Models.FileID(to) + part
		}
	}
}

// placed sorts problems, and blames gsnia.yaml for those that belong to no other file.
func placed(models *modelio.Models, problems model.Problems) model.Problems {
	for i := range problems {
		if problems[i].File == "" {
			problems[i].Place = model.Place{File: models.Config, Line: 1}
		}
	}
	return problems.Sorted()
}
