package rtems

import (
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

const conditionForms = `"enabled-by" is true, false, a name, a list of alternatives, or a map with just one of "and", "or" and "not"`

// condition reads and mentions an "enabled-by". It is nil if it always holds.
func condition(out *draft.File, enabledBy yamldoc.Value) *presence.Formula {
	when := formula(enabledBy)
	if when == presence.Constant(true) {
		return nil
	}
	out.Mentions = append(out.Mentions, draft.Mention{Formula: when, Place: enabledBy.Place()})
	return when
}

func formula(v yamldoc.Value) *presence.Formula {
	switch {
	case v.IsList():
		return presence.Any(operands(v)...)
	case v.IsMap():
		return operation(v)
	case v.IsTrue():
		return presence.Constant(true)
	case v.IsNull() || v.Text() == "":
		v.Refuse("a condition is missing; " + conditionForms)
	}
	switch name := v.Text(); strings.ToLower(name) {
	case "false", "no", "off":
		return presence.Constant(false)
	default:
		return presence.Feature(name) // taken whole: a board is named like "arm/xilinx-zynq"
	}
}

func operands(list yamldoc.Value) (formulas []*presence.Formula) {
	if list.IsNull() {
		list.Refuse("a condition is missing; " + conditionForms)
	}
	for operand := range list.Items() {
		formulas = append(formulas, formula(operand))
	}
	return formulas
}

func operation(v yamldoc.Value) (result *presence.Formula) {
	for operator, operand := range v.Entries() {
		switch name := operator.Text(); {
		case result != nil:
			operator.Refuse("%q is a second operator; "+conditionForms, name)
		case name == "and":
			result = presence.All(operands(operand)...)
		case name == "or":
			result = presence.Any(operands(operand)...)
		case name == "not":
			result = presence.Not(formula(operand))
		default:
			operator.Refuse("%q is no operator; "+conditionForms, name)
			return nil
		}
	}
	if result == nil {
		v.Refuse("a condition is missing; " + conditionForms)
	}
	return result
}
