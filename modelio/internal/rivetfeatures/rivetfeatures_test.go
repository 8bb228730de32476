package rivetfeatures_test

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
)

const abc = "kind: feature-model\nroot: r\nfeatures:\n  r: {group: optional, children: [a, b, asil-c]}\n  a: {group: leaf, attributes: {cost: 1}}\n  b:\n"

func group(kind string) string { return strings.Replace(abc, "optional", kind, 1) }
func rule(text string) string  { return abc + "constraints:\n  - " + text }

func TestModelsHaveTheirConfigurations(t *testing.T) {
	featuretest.WantCounts(t, "m.yaml", map[string]string{
		abc:                  "8",
		group("mandatory"):   "1",
		group("or"):          "7",
		group("alternative"): "3",
		strings.TrimPrefix(abc, "kind: feature-model\n"): "8",

		rule("a"):                          "4",
		rule("(implies a (and b asil-c))"): "5",
		rule("(excludes a b) ; never"):     "6",
		rule(`(or (not a) (has-tag "b"))`): "6",
	})
}

func TestBadInputGetsItsLineAndCause(t *testing.T) {
	featuretest.WantProblems(t, "m.yaml", map[string]string{
		group("alternativ"): `4:14: error: the group "alternativ" is unknown; did you mean "alternative"?`,
		group("leaf"):       `4:30: error: the feature "r" is a leaf, but has children`,
		strings.Replace(abc, "root: r", "root: x", 1): `2:7: error: the root "x" is not among the features`,
		abc + "    {group: or, children: [r]}":        `7:28: error: the feature "r" is already defined`,
		abc + "  d: {}":                               `7:3: warning: the feature "d" is not below the root`,
		abc + "constraint: [a]":                       `7:1: error: the key "constraint" is unknown`,
		"kind: feature-model-binding":                 "1:7: error: gsnia does not compose",

		rule("(implies a asil-d)"):            `8:5: error: the feature model has no feature "asil-d"; did you mean "asil-c"?`,
		rule("a and b"):                       `8:5: error: the constraint "a and b" goes on with "and"`,
		rule("(implies a"):                    `8:5: error: the constraint "(implies a" has brackets that do not match`,
		rule("(forall a b)"):                  `8:5: error: the constraint "(forall a b)" has "forall" with 2 operands`,
		rule(strings.Repeat("(not ", 20_000)): "8:5: error: the constraint is nested more than 10000 deep",
	})
}

func FuzzRead(f *testing.F) {
	featuretest.Fuzz(f, "m.yaml", rule(`(implies a (or "b" (not asil-c))) ; c`), group("alternative"))
}
