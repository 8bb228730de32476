// Package lint finds the faults of a whole product line at once: each check
// gives the condition under which a fault holds, and no product is enumerated.
package lint

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
	"github.com/gsnia/gsnia/internal/words"
)

// A check passes each fault that it finds to report. The fault may turn out to hold in no product.
type check func(s *subject, report func(fault))

var (
	errorChecks   = []check{emptyCase, supportCycles}
	warningChecks = []check{deadElements, looseLinks, unsupportedClaims, detachedElements, untracedSolutions, misplacedLinks}
)

// A fault is a problem in some configurations.
type fault struct {
	key
	place model.Place
	when  presence.Cond
	// The message is the subject, what is wrong, where, and the advice.
	wrong, advice string
}

// A key tells a fault from all others, and is the same in both revisions.
type key struct{ code, subject, object string }

// A subject is one revision under examination.
type subject struct {
	*model.Revision
	space    *presence.Space
	valid    *presence.Configurations
	argument *lifted.Revision // the safety case alone
	elements map[string]*model.Element
	nodes    map[string]*model.Node
}

func examine(space *presence.Space, valid *presence.Configurations, revision *model.Revision) *subject {
	s := &subject{
		Revision: revision, space: space, valid: valid,
		argument: lifted.Lift(space, &model.Revision{Case: revision.Case}),
		elements: make(map[string]*model.Element, len(revision.System)),
		nodes:    make(map[string]*model.Node, len(revision.Case)),
	}
	for _, element := range revision.System {
		s.elements[element.ID] = element
	}
	for _, node := range revision.Case {
		s.nodes[node.ID] = node
	}
	return s
}

// All returns every problem of one revision, whose configurations are valid.
func All(space *presence.Space, valid *presence.Configurations, revision *model.Revision) model.Problems {
	if !valid.Possible(presence.Always()) {
		return noProducts(&revision.Features)
	}
	s := examine(space, valid, revision)
	return slices.Concat(s.problems(model.Error, s.run(errorChecks)), s.problems(model.Warning, s.run(warningChecks)), deadFeatures(&revision.Features))
}

// Introduced returns head's errors, and those of its warnings that base did not have.
// It has a space and solvers of its own, so it can run beside other work on the revisions.
func Introduced(base, head *model.Revision) model.Problems {
	base, head = unshared(base), unshared(head)
	space := presence.NewSpace()
	valid := presence.Valid(space, &base.Features, &head.Features)
	if !valid.Possible(presence.Always()) {
		return noProducts(&head.Features)
	}
	sameRules := slices.EqualFunc(base.Features.Constraints, head.Features.Constraints, func(a, b presence.Constraint) bool { return a.Formula == b.Formula })
	if sameRules {
		base, head = lifted.Focus(space, base, head) // the rest has the faults that it had
	}
	s := examine(space, valid, head)
	warnings := s.run(warningChecks)
	if len(warnings) > 0 {
		known := knownFaults(space, valid, base, sameRules)
		for i, f := range warnings {
			warnings[i].when = f.when.Minus(known[f.key])
		}
	}
	return slices.Concat(s.problems(model.Error, s.run(errorChecks)), s.problems(model.Warning, warnings))
}

// unshared leaves behind what a feature model has worked out, which is for one goroutine.
func unshared(r *model.Revision) *model.Revision {
	features := presence.FeatureModel{Features: r.Features.Features, Constraints: r.Features.Constraints, Helpers: r.Features.Helpers}
	return &model.Revision{Features: features, System: r.System, Case: r.Case}
}

func knownFaults(space *presence.Space, valid *presence.Configurations, base *model.Revision, sameRules bool) map[key]presence.Cond {
	if !sameRules {
		valid = presence.Valid(space, &base.Features, &base.Features)
	}
	known := map[key]presence.Cond{}
	for _, f := range examine(space, valid, base).run(warningChecks) {
		// A lifted constraint can wake a fault that no product had.
		if sameRules || valid.Possible(f.when) {
			known[f.key] = known[f.key].Or(f.when)
		}
	}
	return known
}

func (s *subject) run(checks []check) (faults []fault) {
	for _, check := range checks {
		check(s, func(f fault) {
			if !f.when.IsFalse() {
				faults = append(faults, f)
			}
		})
	}
	return faults
}

func (s *subject) problems(severity model.Severity, faults []fault) (problems model.Problems) {
	for _, f := range faults {
		if s.valid.Possible(f.when) {
			message := f.subject + " " + f.wrong + s.where(f.when) + "; " + f.advice
			problems = append(problems, model.Problem{Severity: severity, Code: f.code, Place: f.place, Message: message})
		}
	}
	return problems
}

func (s *subject) where(when presence.Cond) string {
	if s.valid.Certain(when) {
		return ""
	}
	const longest = 120
	condition, example := s.valid.Describe(when).When, words.Choices(s.valid.Example(when))
	if !strings.ContainsAny(condition, "|=(") && len(condition) <= longest {
		return " in any product " + example // a plain conjunction is its own example
	}
	return " where " + words.Excerpt(condition, longest) + ", such as in a product " + example
}

// present returns where a system element is present: nowhere, if there is none of that id.
func (s *subject) present(id string) presence.Cond {
	if element := s.elements[id]; element != nil {
		return s.space.Compile(element.When)
	}
	return presence.Cond{}
}

func anyInForce(links []lifted.Link) (when presence.Cond) {
	for _, link := range links {
		when = when.Or(link.When)
	}
	return when
}
