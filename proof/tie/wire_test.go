package tie

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/modeltest"
)

// These are in the order of Wire.v.
var (
	rules = []impact.Propagation{impact.Evidence, impact.Claims, impact.Both}
	types = []model.Type{
		model.Goal, model.Strategy, model.Solution, model.Context,
		model.Assumption, model.Justification, model.CounterGoal, model.CounterSolution,
	}
)

const (
	opFalse = iota
	opTrue
	opFeature
	opNot
	opAnd
	opOr
)

// A question is an input of the proved algorithm, as Wire.v reads it. It copies
// the model's fields and calls none of its methods, so those are under test too.
type question struct {
	numbers []int
	// names holds each id and text at the number that stands for it.
	names []string
}

func ask(base, head *model.Revision, rule impact.Propagation) *question {
	q := &question{}
	q.revision(base)
	q.revision(head)
	q.write(slices.Index(rules, rule), len(configurations))
	for _, selected := range configurations {
		features := featuresOf(selected)
		q.write(len(features))
		for _, name := range features {
			q.write(slices.Index(modeltest.Features, name))
		}
	}
	return q
}

func (q *question) String() string { return strings.Trim(fmt.Sprint(q.numbers), "[]") }

func (q *question) write(numbers ...int) { q.numbers = append(q.numbers, numbers...) }

func (q *question) name(name string) {
	if !slices.Contains(q.names, name) {
		q.names = append(q.names, name)
	}
	q.write(slices.Index(q.names, name))
}

func (q *question) revision(r *model.Revision) {
	q.write(len(r.System))
	for _, element := range r.System {
		q.name(element.ID)
		q.formula(element.When)
		q.name(element.Content)
		q.pieces(element.Pieces)
		q.links(element.DependsOn)
	}
	q.write(len(r.Case))
	for _, node := range r.Case {
		q.name(node.ID)
		q.formula(node.When)
		q.write(slices.Index(types, node.Type))
		q.name(node.Text)
		q.name(node.Details)
		q.links(node.SupportedBy)
		q.links(node.InContextOf)
		q.links(node.ChallengedBy)
		q.links(node.Traces)
	}
}

func (q *question) pieces(pieces []model.Piece) {
	if pieces == nil {
		q.write(0)
		return
	}
	q.write(1, len(pieces))
	for _, piece := range pieces {
		q.name(piece.Key)
		q.formula(piece.When)
	}
}

func (q *question) links(links []model.Link) {
	q.write(len(links))
	for _, link := range links {
		q.name(link.To)
		q.formula(link.When)
	}
}

// formula writes f by cases on its features, as its syntax is private to package presence.
func (q *question) formula(f *presence.Formula) {
	chosen := map[string]bool{}
	var cases func(features []string)
	cases = func(features []string) {
		switch {
		case len(features) > 0:
			name := features[0]
			feature := slices.Index(modeltest.Features, name)
			q.write(opOr, opAnd, opFeature, feature)
			chosen[name] = true
			cases(features[1:])
			q.write(opAnd, opNot, opFeature, feature)
			chosen[name] = false
			cases(features[1:])
		case f.Holds(func(name string) bool { return chosen[name] }):
			q.write(opTrue)
		default:
			q.write(opFalse)
		}
	}
	cases(f.Features())
}
