package report

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/linediff"
)

func (b *builder) causes(found []impact.Cause) []Cause {
	causes := make([]Cause, len(found))
	for i, cause := range found {
		var at model.Place
		if cause.Kind.InSystem() {
			at = b.changed[cause.ID].Place
		} else {
			at = b.headNodes[cause.ID].Place
		}
		causes[i] = Cause{
			ID: cause.ID, Change: cause.Kind.String(), When: b.Valid.Describe(cause.When).When,
			Path: cause.Path, Reason: b.reason(cause), Revises: cause.Revises, File: at.File, Line: at.Line,
		}
	}
	return causes
}

// reason names the last step of a cause's path, and the change at its start.
func (b *builder) reason(cause impact.Cause) string {
	change := [...]string{
		impact.Deleted: "deleted", impact.Modified: "modified", impact.Added: "added",
		impact.Reworded: "reworded", impact.Retraced: "traces changed", impact.Relinked: "support changed",
	}[cause.Kind]
	if cause.Kind == impact.Reworded {
		change = b.rewording(cause.ID)
	}
	last := len(cause.Path) - 1
	if last == 0 {
		return change
	}
	previous := cause.Path[last-1]
	switch verb := b.step(previous, cause.Path[last]); {
	case last == 1 && strings.HasSuffix(change, " changed"):
		return verb + " " + previous + ", whose " + change
	case last == 1:
		return verb + " " + previous + ", " + change
	case verb == tracesTo:
		return verb + " " + previous + ", which depends on " + cause.ID + ", " + change
	case strings.HasSuffix(change, " changed"):
		return verb + " " + previous + "; " + cause.ID + "'s " + change
	default:
		return verb + " " + previous + "; " + cause.ID + " " + change
	}
}

func (b *builder) rewording(id string) string {
	old, node := b.baseNodes[id], b.headNodes[id]
	switch {
	case old == nil:
		return "new"
	case !old.SameWording(node):
		return "reworded"
	case old.When.String() != node.When.String():
		return "condition changed"
	}
	return "contexts changed"
}

const tracesTo = "traces to"

// step says how an element on a path relates to the one before it.
func (b *builder) step(previous, id string) string {
	leadsTo := func(links []model.Link, to string) bool {
		return slices.ContainsFunc(links, func(link model.Link) bool { return link.To == to })
	}
	node, before := b.headNodes[id], b.headNodes[previous]
	switch {
	case node == nil:
		return "depends on"
	case before == nil:
	case leadsTo(before.SupportedBy, id):
		return "supports"
	case leadsTo(node.SupportedBy, previous):
		return "is supported by"
	case leadsTo(node.InContextOf, previous):
		return "cites"
	case leadsTo(node.ChallengedBy, previous):
		return "is challenged by"
	case leadsTo(before.Contexts(), id):
		return "is cited by"
	}
	return tracesTo
}

// diff shows what changed at the start of a cause's path, in up to limit lines.
func (r *Report) diff(cause Cause, limit int) []string {
	texts := r.models.NodeTexts
	if cause.inSystem() {
		texts = r.models.ElementTexts
	}
	before, after := texts(cause.ID)
	return linediff.Unified(before, after, limit)
}

func (c Cause) inSystem() bool {
	return slices.Contains([]string{impact.Deleted.String(), impact.Modified.String(), impact.Added.String()}, c.Change)
}
