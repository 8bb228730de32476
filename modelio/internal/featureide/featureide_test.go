package featureide_test

import (
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
)

func tree(features string) string {
	return "<featureModel>\n<struct>" + features + "</struct></featureModel>"
}

func rule(formula string) string {
	return `<featureModel><struct><and name="R"><feature name="A"/><feature name="B"/><feature name="C "/></and></struct>
<constraints><rule>` + formula + "</rule></constraints></featureModel>"
}

const a, b, c = "<var>A</var>", "<var>\n B\n</var>", "<var>C </var>"

func TestModelsHaveTheirConfigurations(t *testing.T) {
	featuretest.WantCounts(t, "m.xml", map[string]string{
		tree(`<and name="R"><feature name="A" mandatory="true"/><feature name="B" mandatory="false"/></and>`): "2",
		tree(`<or name="R"><feature name="A" mandatory="true"/><feature name="B"/></or>`):                     "3",
		tree(`<alt name="R"><graphics key="k"/><feature name="A"/><alt name="B"/><note/></alt>`):              "2",

		rule("<not>" + a + "</not>"):                 "4",
		rule("<imp>" + a + b + "</imp>"):             "6",
		rule("<eq>" + a + b + "</eq><tags>t</tags>"): "4",
		rule("<conj>" + a + b + c + "</conj>"):       "1",
		rule("<disj>" + a + b + c + "</disj>"):       "7",
		rule("<atmost1>" + a + b + c + "</atmost1>"): "4",
	})
}

func TestBadInputGetsItsLineAndCause(t *testing.T) {
	featuretest.WantProblems(t, "m.xml", map[string]string{
		"<model/>":         "1: error: the format of this file is unknown",
		tree(""):           "1: error: the model has 0 root features",
		tree("<feature/>"): "2: error: a feature needs a name",
		tree(`<and name="R"><xor name="A"/></and>`):     "2: error: <xor> is no kind of feature",
		tree(`<and name="R"><feature name="R"/></and>`): `2: error: the feature "R" is already defined`,

		rule("<var>Aa</var>"):          `2: error: the feature model has no feature "Aa"; did you mean "A"?`,
		rule("<imp>" + a + "</imp>"):   "2: error: <imp> with 1 operand is no formula",
		rule("<less>" + a + "</less>"): "2: error: <less> with 1 operand is no formula",
		rule(a + b):                    "2: error: <rule> holds 2 formulas",
	})
}

func FuzzRead(f *testing.F) {
	featuretest.Fuzz(f, "m.xml", rule("<atmost1>"+a+b+"</atmost1>"), tree(`<alt name="R"><feature name="A"/></alt>`))
}
