package modelio

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
)

// link gives every link its target's full id, and every element its whole condition.
func (r *revision) link() {
	if len(r.undeclared) > 0 {
		for _, element := range r.declaredElements() {
			if r.anyUndeclared(element.DependsOn) {
				r.system.edit(element.ID).DependsOn = r.resolveLinks(element.ID, "depends on", element.DependsOn)
			}
		}
	}
	r.settleLooseLinks()
	for _, node := range r.nodes.items {
		if r.anyUndeclared(node.Traces) {
			r.nodes.edit(node.ID).Traces = r.resolveLinks(node.ID, "traces to", node.Traces)
		}
		r.checkCaseLinks(node.ID, "is supported by", node.SupportedBy)
		r.checkCaseLinks(node.ID, "is in the context of", node.InContextOf)
	}
	for _, annotation := range r.annotations {
		r.annotate(annotation)
	}
	r.inheritConditions()
}

func (r *revision) anyUndeclared(links []model.Link) bool {
	return slices.ContainsFunc(links, func(link model.Link) bool { return r.undeclared[canonical(link.To)] })
}

// resolveLinks keeps every candidate of an ambiguous id, so that the error hides no finding.
// A link to an unknown id stays as it is written, and is in force nowhere.
func (r *revision) resolveLinks(from, verb string, links []model.Link) []model.Link {
	resolved := make([]model.Link, 0, len(links))
	for _, link := range links {
		targets := r.resolve(link.To)
		if len(targets) == 0 {
			r.problems.Errorf(link.Place, "unknown-id", "%s %s %q, %s", from, verb, link.To, r.unknownTarget(link.To))
			targets = []string{link.To}
		} else if len(targets) > 1 {
			r.problems.Errorf(link.Place, "ambiguous-id", "%s %s %q, %s", from, verb, link.To, ambiguity(targets))
		}
		for _, link.To = range targets {
			resolved = append(resolved, link)
		}
	}
	return resolved
}

func (r *revision) checkCaseLinks(from, verb string, links []model.Link) {
	for _, link := range links {
		if !r.nodes.has(link.To) {
			r.problems.Errorf(link.Place, "unknown-id", "%s %s %q, which the safety case does not define; %s", from, verb, link.To, r.nodeHint(link.To))
		}
	}
}

// settleLooseLinks makes each loose link a dependency if its target is here, and content if not.
func (r *revision) settleLooseLinks() {
	var outside []model.Link
	for _, shared := range r.declaredElements() {
		if len(shared.Loose) == 0 {
			continue
		}
		element := r.system.edit(shared.ID)
		element.DependsOn = slices.Clone(element.DependsOn)
		var lines []string
		for _, link := range element.Loose {
			if link.To = canonical(link.To); r.system.has(link.To) {
				element.DependsOn = append(element.DependsOn, link)
				continue
			}
			outside = append(outside, link)
			lines = append(lines, "\nlinks to: "+link.To+" when "+link.When.String())
		}
		slices.Sort(lines)
		element.Content += strings.Join(slices.Compact(lines), "")
	}
	if len(outside) > 0 {
		r.problems.Warnf(outside[0].Place, "outside-link", `the link to %s leads out of the files under "system"; changes to its target are not followed`,
			words.OneOf(strconv.Quote(outside[0].To), len(outside)))
	}
}

// inheritConditions makes a member absent wherever its owner is.
func (r *revision) inheritConditions() {
	done := make([]bool, len(r.system.items))
	var inherit func(i int) *presence.Formula
	inherit = func(i int) *presence.Formula {
		element := r.system.items[i]
		if done[i] || element.Owner == "" {
			return element.When
		}
		done[i] = true
		if owner, ok := r.system.index[element.Owner]; ok {
			if when := inherit(owner); when != nil {
				r.system.edit(element.ID).When = presence.All(when, element.When)
			}
		}
		return r.system.items[i].When
	}
	for i := range r.system.items {
		inherit(i)
	}
}
