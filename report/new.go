package report

import (
	"cmp"
	"slices"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
)

const causesShown = 5

// New describes the result of assessing the models. What only Git knows is left
// for the caller to fill in: Base, Head and OtherFiles.
func New(models *modelio.Models, result *impact.Result) *Report {
	r := &Report{
		Version: 1, Config: models.Config, FailOn: models.FailOn, Propagate: models.Propagate,
		Unreadable: []Unreadable{}, OtherFiles: []string{}, Problems: models.Problems.Sorted(),
		models: models, result: result,
	}
	b := newBuilder(models, result)
	r.Delta, r.Elements, r.Removed, r.NewConfigurations = b.delta(), b.elements(), b.removed(), b.novelty()
	for _, problem := range models.Unreadable {
		r.Unreadable = append(r.Unreadable, Unreadable{File: problem.File, Line: problem.Line, Message: problem.Message})
	}
	for i := range r.Elements {
		switch e := &r.Elements[i]; {
		case e.Revise != nil:
			r.Summary.Revise++
		case e.Recheck != nil:
			r.Summary.Recheck++
		case e.Reuse != nil:
			r.Summary.Reuse++
		}
	}
	if count, ok := result.Valid.Count(presence.Always()); ok {
		r.Summary.Configurations = count.String()
	}
	return r
}

type builder struct {
	*modelio.Models
	*impact.Result
	changed              map[string]*model.Element // as in head, or else as in base
	baseNodes, headNodes map[string]*model.Node
	scopes, measures     map[presence.Cond]*Scope
}

func newBuilder(models *modelio.Models, result *impact.Result) *builder {
	b := &builder{
		Models: models, Result: result, changed: map[string]*model.Element{},
		baseNodes: byID(models.Base.Case), headNodes: byID(models.Head.Case),
		scopes: map[presence.Cond]*Scope{}, measures: map[presence.Cond]*Scope{},
	}
	for _, change := range result.Changes {
		if change.Kind.InSystem() {
			b.changed[change.ID] = nil
		}
	}
	for _, revision := range []*model.Revision{models.Base, models.Head} {
		for _, element := range revision.System {
			if _, ok := b.changed[element.ID]; ok {
				b.changed[element.ID] = element
			}
		}
	}
	return b
}

func byID(nodes []*model.Node) map[string]*model.Node {
	index := make(map[string]*model.Node, len(nodes))
	for _, node := range nodes {
		index[node.ID] = node
	}
	return index
}

// scope is nil for a condition that holds in no valid configuration.
func (b *builder) scope(c presence.Cond) *Scope {
	scope, known := b.scopes[c]
	if !known && b.Valid.Possible(c) {
		description := b.Valid.Describe(c)
		scope = &Scope{When: description.When, Approximate: description.Approximate}
		b.scopes[c] = scope
	}
	return scope
}

// measure is scope with an example and a count.
func (b *builder) measure(c presence.Cond) *Scope {
	if _, known := b.measures[c]; !known && b.scope(c) != nil {
		scope := *b.scope(c)
		scope.Example = b.Valid.Example(c)
		if count, ok := b.Valid.Count(c); ok {
			scope.Count = count.String()
		}
		b.measures[c] = &scope
	}
	return b.measures[c]
}

func (b *builder) delta() []Change {
	delta, position := []Change{}, map[string]int{}
	for _, change := range b.Changes {
		if !change.Kind.InSystem() || b.scope(change.When) == nil {
			continue
		}
		if _, listed := position[change.ID]; !listed {
			e := b.changed[change.ID]
			position[e.ID] = len(delta)
			delta = append(delta, Change{ID: e.ID, Kind: e.Kind, File: e.Place.File, Line: e.Place.Line, Untraced: b.scope(b.Untraced[e.ID])})
		}
		entry := &delta[position[change.ID]]
		*[...]**Scope{impact.Added: &entry.Added, impact.Deleted: &entry.Deleted, impact.Modified: &entry.Modified}[change.Kind] = b.scope(change.When)
	}
	slices.SortStableFunc(delta, func(a, b Change) int { return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line)) })
	return delta
}

func elementOf(node *model.Node) Element {
	return Element{ID: node.ID, Type: node.Type, Text: node.Text, File: node.Place.File, Line: node.Place.Line, Causes: []Cause{}}
}

func (b *builder) elements() []Element {
	explanations := b.Explain(causesShown)
	elements := make([]Element, len(b.Head.Case))
	for i, node := range b.Head.Case {
		e, id := elementOf(node), node.ID
		e.Revise, e.Recheck = b.measure(b.Revise[id]), b.measure(b.Recheck[id])
		e.Reuse, e.AtRisk = b.scope(b.Reuse[id]), b.scope(b.AtRisk[id])
		e.Causes, e.MoreCauses = b.causes(explanations[id].Causes), explanations[id].More
		elements[i] = e
	}
	return elements
}

func (b *builder) removed() []Element {
	removed := []Element{}
	for _, node := range b.Base.Case {
		if scope := b.scope(b.Removed[node.ID]); scope != nil {
			e := elementOf(node)
			e.Removed = scope
			removed = append(removed, e)
		}
	}
	return removed
}

func (b *builder) novelty() *Novelty {
	found := b.Valid.New()
	if found == nil {
		return nil
	}
	novelty := &Novelty{Scope: Scope{When: found.When, Example: found.Example, Approximate: found.Approximate}, Lifted: []Constraint{}}
	if found.Count != nil {
		novelty.Count = found.Count.String()
	}
	for _, constraint := range found.Lifted {
		novelty.Lifted = append(novelty.Lifted, Constraint{cmp.Or(constraint.Text, constraint.Formula.String()), constraint.File, constraint.Line})
	}
	return novelty
}
