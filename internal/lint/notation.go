package lint

import (
	"fmt"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
)

// What each type may link to, in the Goal Structuring Notation.
var (
	contexts = []model.Type{model.Context, model.Assumption, model.Justification}

	mayRestOn = map[model.Type][]model.Type{
		model.Goal:        {model.Goal, model.Strategy, model.Solution},
		model.Strategy:    {model.Goal, model.CounterGoal},
		model.CounterGoal: {model.Goal, model.Strategy, model.Solution, model.CounterGoal, model.CounterSolution},
	}
	mayCite = map[model.Type][]model.Type{model.Goal: contexts, model.Strategy: contexts, model.CounterGoal: contexts}
)

func misplacedLinks(s *subject, report func(fault)) {
	judge := func(node *model.Node, links []model.Link, verb string, allowed []model.Type) {
		for _, link := range links {
			if target := s.nodes[link.To]; target != nil && !slices.Contains(allowed, target.Type) {
				when := s.argument.Case.When(node.ID).And(s.argument.Case.When(link.To)).And(s.space.Compile(link.When))
				report(fault{key{"invalid-link", node.ID, link.To}, link.Place, when,
					fmt.Sprintf("is %s %s", verb, link.To), fmt.Sprintf("in GSN no %s is %s any %s", node.Type, verb, target.Type)})
			}
		}
	}
	for _, node := range s.Case {
		judge(node, node.SupportedBy, "supported by", mayRestOn[node.Type])
		judge(node, node.InContextOf, "in the context of", mayCite[node.Type])
	}
}
