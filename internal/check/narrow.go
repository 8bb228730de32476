package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/words"
)

// narrow applies --where and --product. A choice that leaves no configuration is
// refused: it would look like an all-clear.
func (a *Analysis) narrow() error {
	whole := a.Result.Valid
	if a.options.Where != "" {
		where, err := a.Condition(a.options.Where)
		if err != nil {
			return fmt.Errorf("--where: %w", err)
		}
		a.Result.Valid = a.Result.Valid.Where(where)
	}
	if a.options.Product != "" {
		product, err := FindProduct(a.Models, a.options.Product)
		if err != nil {
			return err
		}
		a.Result.Valid = a.Result.Valid.Where(a.choices(product))
	}
	if whole.Possible(presence.Always()) && !a.Result.Valid.Possible(presence.Always()) {
		return fmt.Errorf("there is no valid configuration in %s", a.narrowing())
	}
	return nil
}

// narrowing names the configurations that are looked at; "" stands for all.
func (a *Analysis) narrowing() string {
	switch {
	case a.options.Product == "":
		return a.options.Where
	case a.options.Where == "":
		return "the product " + a.options.Product
	}
	return "the product " + a.options.Product + " where " + a.options.Where
}

// Condition parses a condition from the command line, over the features of either revision.
func (a *Analysis) Condition(text string) (*presence.Formula, error) {
	formula, err := presence.Parse(text)
	if err != nil {
		return nil, err
	}
	features := slices.Concat(a.Models.Head.Features.Features, a.Models.Base.Features.Features)
	for _, name := range formula.Features() {
		if !slices.Contains(features, name) {
			advice := "the features are " + cmp.Or(words.List(a.Models.Head.Features.Features, 10), "none")
			return nil, fmt.Errorf("there is no feature %q; %s", name, suggest.Hint(name, slices.Values(features), advice))
		}
	}
	return formula, nil
}
