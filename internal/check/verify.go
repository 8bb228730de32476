package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/single"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/report"
)

// verify compares the report with the single-product algorithm, in each named
// product and each example, and returns how many products that was.
func (a *Analysis) verify(r *report.Report) (int, error) {
	products, err := a.productsToVerify(r)
	if err != nil {
		return 0, err
	}
	printed := printedScopes{}
	for _, product := range products {
		selected := func(name string) bool { return product[name] }
		plain := single.Assess(a.Models.Base, a.Models.Head, selected, a.Models.Propagate)
		err := confirm(&a.Models.Head.Features, product)
		if err == nil {
			err = plain.Compare(a.Result, selected)
		}
		if err == nil {
			err = printed.compare(r, plain, selected, a.Result.Approximate)
		}
		if err != nil {
			return 0, fmt.Errorf("in the product with %s: %w", words.List(slices.Sorted(maps.Keys(product)), 30), err)
		}
	}
	return len(products), nil
}

// confirm evaluates each constraint as it was written, without the solver. Only
// the values of a CNF's helper variables, which no product states, have to be searched for.
func confirm(features *presence.FeatureModel, product map[string]bool) error {
	if len(features.Helpers) > 0 {
		deselected := slices.DeleteFunc(slices.Clone(features.Features), func(name string) bool { return product[name] })
		if features.Complete(slices.Sorted(maps.Keys(product)), deselected).Selected == nil {
			return errors.New("it breaks the feature model")
		}
		return nil
	}
	for _, constraint := range features.Constraints {
		if !constraint.Formula.Holds(func(name string) bool { return product[name] }) {
			return fmt.Errorf("it breaks the constraint at %s:%d", constraint.File, constraint.Line)
		}
	}
	return nil
}

// printedScopes reads conditions back from their text, so that shortening and printing are checked too.
type printedScopes map[string]*presence.Formula

func (p printedScopes) compare(r *report.Report, plain single.Result, selected func(string) bool, widened bool) error {
	holds := map[*report.Scope]bool{}
	for _, e := range r.Elements {
		loose := widened
		for _, scope := range []*report.Scope{e.Revise, e.Recheck} {
			if _, known := holds[scope]; scope != nil && !known {
				if _, parsed := p[scope.When]; !parsed {
					formula, err := presence.Parse(scope.When)
					if err != nil {
						return err
					}
					p[scope.When] = formula
				}
				holds[scope] = p[scope.When].Holds(selected)
			}
			loose = loose || scope != nil && scope.Approximate
		}
		revise, recheck := holds[e.Revise], holds[e.Recheck]
		missed := plain.Revise[e.ID] && !revise || plain.Recheck[e.ID] && !revise && !recheck
		if missed || !loose && (revise != plain.Revise[e.ID] || recheck != plain.Recheck[e.ID]) {
			return fmt.Errorf("the report's conditions for %s differ from the single-product result", e.ID)
		}
	}
	return nil
}
