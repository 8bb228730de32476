package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
)

// A choice is a flag with a fixed set of values.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "name" }

func (c choice[T]) Set(value string) error {
	if !slices.Contains(c.allowed, T(value)) {
		return fmt.Errorf("use %s", strings.Join(c.names(), ", "))
	}
	*c.value = T(value)
	return nil
}

func (c choice[T]) names() []string {
	names := make([]string, len(c.allowed))
	for i, name := range c.allowed {
		names[i] = string(name)
	}
	return names
}

func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	c := choice[T]{value, allowed}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.names(), ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.names(), cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

func addConfig(cmd *cobra.Command, config *string) {
	cmd.Flags().StringVar(config, "config", "", "the gsnia.yaml `file` to use, in place of the nearest")
}

// addRules adds the flags that decide what an analysis finds.
func addRules(cmd *cobra.Command, options *check.Options) {
	addConfig(cmd, &options.Config)
	addChoice(cmd, &options.Propagate, "propagate", "how findings spread, in place of gsnia.yaml's rule", impact.Evidence, impact.Claims, impact.Both)
}

func addFailOn(cmd *cobra.Command, options *check.Options) {
	addChoice(cmd, &options.FailOn, "fail-on", "what gives exit status 1, in place of gsnia.yaml's level", model.FailOnRevise, model.FailOnRecheck, model.FailNever)
}

func addNarrowing(cmd *cobra.Command, options *check.Options) {
	cmd.Flags().StringVar(&options.Where, "where", "", "look only at the configurations where this `condition` holds")
	cmd.Flags().StringVar(&options.Product, "product", "", "look only at the product of this `name`")
}
