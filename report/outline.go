package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// This file holds what the formats for people share: the order of findings, and the words for them.

// A group is the findings of one kind that hold in the same configurations.
type group struct {
	title    string
	scope    *Scope
	elements []*Element
}

const (
	titleRevise  = "Revise"
	titleRemoved = "Removed"
	titleRecheck = "Recheck"
)

// groups returns the findings, gravest first, and among those the widest first.
func (r *Report) groups() []group {
	return slices.Concat(
		groupBy(titleRevise, r.Elements, func(e *Element) *Scope { return e.Revise }),
		groupBy(titleRemoved, r.Removed, func(e *Element) *Scope { return e.Removed }),
		groupBy(titleRecheck, r.Elements, func(e *Element) *Scope { return e.Recheck }),
	)
}

func groupBy(title string, elements []Element, scopeOf func(*Element) *Scope) (groups []group) {
	position := map[string]int{}
	for i := range elements {
		e := &elements[i]
		if scope := scopeOf(e); scope != nil {
			if _, ok := position[scope.When]; !ok {
				position[scope.When] = len(groups)
				groups = append(groups, group{title: title, scope: scope})
			}
			g := &groups[position[scope.When]]
			g.elements = append(g.elements, e)
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int {
		return cmp.Or(cmp.Compare(len(b.scope.Count), len(a.scope.Count)), cmp.Compare(b.scope.Count, a.scope.Count))
	})
	return groups
}

// cause returns the cause that best explains why e is in the group, or nil.
func (g group) cause(e *Element) *Cause {
	for i, cause := range e.Causes {
		if cause.Revises == (g.title == titleRevise) {
			return &e.Causes[i]
		}
	}
	if len(e.Causes) > 0 {
		return &e.Causes[0]
	}
	return nil
}

// others ends a reason that is one of several.
func (e *Element) others() string {
	switch {
	case e.MoreCauses:
		return " (and more)"
	case len(e.Causes) > 1:
		return fmt.Sprintf(" (and %d more)", len(e.Causes)-1)
	}
	return ""
}

// An edit is one way in which a system element changed.
type edit struct {
	*Change
	verb  string
	scope *Scope
}

// edits returns the delta, deletions first.
func (r *Report) edits() []edit {
	var deleted, modified, added []edit
	for i := range r.Delta {
		c := &r.Delta[i]
		deleted, modified, added = append(deleted, edit{c, "deleted", c.Deleted}), append(modified, edit{c, "modified", c.Modified}), append(added, edit{c, "added", c.Added})
	}
	return slices.DeleteFunc(slices.Concat(deleted, modified, added), func(e edit) bool { return e.scope == nil })
}

func (r *Report) untraced() (changes []*Change) {
	for i := range r.Delta {
		if r.Delta[i].Untraced != nil {
			changes = append(changes, &r.Delta[i])
		}
	}
	return changes
}

// atRisk returns the ids of the goals that have no finding of their own, but stand on one.
func (r *Report) atRisk() (ids []string) {
	for i := range r.Elements {
		if e := &r.Elements[i]; e.AtRisk != nil && e.weight() == "" && e.Type.IsGoal() {
			ids = append(ids, e.ID)
		}
	}
	return ids
}

// signoffs returns each sign-off once, with all that has changed since.
func (r *Report) signoffs() (all []Signoff) {
	position := map[string]int{}
	add := func(standing Standing) {
		for _, signoff := range standing.Signoffs {
			if i, listed := position[signoff.File]; !listed {
				position[signoff.File], all = len(all), append(all, signoff)
			} else if len(signoff.Outdated) > 0 {
				all[i] = signoff
			}
		}
	}
	for _, e := range slices.Concat(r.Elements, r.Removed) {
		add(e.Standing)
	}
	for _, file := range r.Unreadable {
		add(file.Standing)
	}
	if r.NewConfigurations != nil {
		add(r.NewConfigurations.Standing)
	}
	return all
}

// Clean reports whether there is no finding, open or signed, and no error.
func (r *Report) Clean() bool {
	return r.Summary.Revise+r.Summary.Recheck+len(r.Removed)+len(r.Unreadable)+r.Problems.Count(model.Error) == 0 && r.NewConfigurations == nil
}

// verdict counts all that a reader must not miss.
func (r *Report) verdict() string {
	parts := []string{fmt.Sprintf("%d to revise", r.Summary.Revise), fmt.Sprintf("%d to recheck", r.Summary.Recheck)}
	if r.Clean() {
		parts = []string{"Nothing to revise or recheck"}
	}
	parts = append(parts, fmt.Sprintf("%d reusable", r.Summary.Reuse))
	add := func(holds bool, part string) {
		if holds {
			parts = append(parts, part)
		}
	}
	add(len(r.Removed) > 0, fmt.Sprintf("%d removed", len(r.Removed)))
	add(r.NewConfigurations != nil, "new configurations")
	add(len(r.Unreadable) > 0, words.Count(len(r.Unreadable), "unreadable file"))
	add(len(r.untraced()) > 0, words.Count(len(r.untraced()), "untraced change"))
	add(r.Problems.Count(model.Error) > 0, words.Count(r.Problems.Count(model.Error), "error"))
	if len(r.signoffs()) > 0 {
		revise, recheck := r.Open()
		return strings.Join(parts, ", ") + map[bool]string{true: "; all signed off", false: fmt.Sprintf("; %d still open", revise+recheck)}[revise+recheck == 0]
	}
	return strings.Join(parts, ", ")
}

// subject says what was compared.
func (r *Report) subject() string {
	name := func(revision Revision) string {
		if revision.Name == revision.Commit && len(revision.Name) > 10 {
			return revision.Name[:10]
		}
		return revision.Name
	}
	subject := name(r.Base) + " to " + name(r.Head) + ", "
	switch r.Summary.Configurations {
	case "":
		subject += "configurations not counted (past the budget)"
	case "1":
		subject += "1 valid configuration"
	default:
		subject += words.Number(r.Summary.Configurations) + " valid configurations"
	}
	if r.Where != "" {
		subject += " in " + r.Where
	}
	if r.Verified != nil {
		subject += ", verified in " + words.Count(*r.Verified, "product")
	}
	return subject
}

// extent says how much of the product line a scope is; "" if that is unknown or goes without saying.
func (r *Report) extent(scope *Scope) string {
	var parts []string
	switch total := r.Summary.Configurations; {
	case scope.When == "true" || scope.Count == "" || total == "":
	case words.Number(total) == total:
		parts = append(parts, scope.Count+" of "+total+" configurations")
	default:
		parts = append(parts, words.Share(scope.Count, total)+" of "+words.Number(total)+" configurations")
	}
	if scope.Approximate {
		parts = append(parts, "approximate: may be too wide")
	}
	return strings.Join(parts, ", ")
}

// longestCondition is about what a person will still read. Past it, an example says more.
const longestCondition = 200

// everywhere words the condition true.
func (r *Report) everywhere() string {
	if r.Summary.Configurations == "1" {
		return ""
	}
	return "in all configurations"
}

// otherFiles is said in every report, so that silence about those files is not taken for an all-clear.
func (r *Report) otherFiles() string {
	if len(r.OtherFiles) == 0 {
		return "no other file changed"
	}
	return words.Count(len(r.OtherFiles), "changed file") + " that the check does not cover"
}

// outcome says why the check fails, or why it passes in spite of findings.
func (r *Report) outcome() string {
	errors, blocking := r.Problems.Count(model.Error), r.blocking()
	revise, recheck := r.Open()
	switch {
	case errors > 0:
		return words.Count(errors, "error") + " must be mended; an error cannot be signed off."
	case blocking > 0:
		return words.Count(blocking, "open finding") + " must be dealt with and signed off (fail-on: " + string(r.FailOn) + ")."
	case revise+recheck > 0:
		return "No open finding blocks this change (fail-on: " + string(r.FailOn) + ")."
	}
	return ""
}

// signable reports whether to offer the sign-off command, which refuses to run while there is an error.
func (r *Report) signable(options Options) bool {
	revise, recheck := r.Open()
	return revise+recheck > 0 && r.Problems.Count(model.Error) == 0 && options.Signoff != nil
}

func (o Options) signoffCommand() string {
	return words.Command(append([]string{"gsnia", "signoff", "--all"}, o.Signoff...)...) + ` --note "what was done"`
}

// outdatedAdvice covers the dead end in which signing again would not help.
func outdatedAdvice(signoff Signoff) string {
	return "Since then " + words.List(signoff.Outdated, 5) + " changed again. If the target branch made that change, merge it first; then sign again."
}
