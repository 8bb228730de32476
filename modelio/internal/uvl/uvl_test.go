package uvl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const abc = "features\n\tR\n\t\toptional\n\t\t\tA\n\t\t\tB\n\t\t\tC\n"

func group(kind string) string { return strings.Replace(abc, "optional", kind, 1) }
func rule(text string) string  { return abc + "constraints\n\t" + text }
func root(text string) string  { return strings.Replace(abc, "R", text, 1) }

func TestModelsHaveTheirConfigurations(t *testing.T) {
	featuretest.WantCounts(t, "m.uvl", map[string]string{
		abc:                  "8",
		group("mandatory"):   "1",
		group("or"):          "7",
		group("alternative"): "3",
		group("[2]"):         "3",
		group("[0..1]"):      "4",
		group("[2..*]"):      "4",
		group("[1..9]"):      "7",
		group("[4]"):         "0",

		rule("A => B => C"):               "5", // from the right, it would be 7
		rule("!A & B | C <=> A"):          "3",
		rule("(A |\n B) // or so\n\t!C"):  "3",
		rule(`"A" /* and */ & true`):      "4",
		abc + "\n\n// end\nconstraints\n": "8",

		root("Boolean R {abstract}"):                                      "8",
		root("R {constraint A => B, constraints [C, A | B]}"):             "2",
		root("R {cost -1.5, tags [1, 'a}', {b .5}], in {constraint !A}}"): "4",
		root("R {note \"two\nlines // {\", empty ''}"):                    "8",
		"namespace a.b\ninclude\n  Boolean.group-cardinality\n" + abc:     "8",
		strings.ReplaceAll(abc, "\t", "   ") + "  \n":                     "8",
		strings.ReplaceAll(abc, "\n", "\r\n/* a\n b */\r\n"):              "8",
	})
}

func TestNamesKeepAllTheirCharacters(t *testing.T) {
	text := "features\n \"http://x \"\n  or\n   \"or\"\n   DVD-Laufwerk_ä\n   64bit\n   String\nconstraints\n \"http://x \" => \"or\""
	models := readertest.Load(t, nil, featuretest.Revision("m.uvl", text))
	if got := models.Head.Features.Features; !slices.Equal(got, []string{"http://x ", "or", "DVD-Laufwerk_ä", "64bit", "String"}) || len(models.Problems) > 0 {
		t.Errorf("features %q, problems %v", got, models.Problems)
	}
}

func TestBadInputGetsItsLineAndCause(t *testing.T) {
	featuretest.WantProblems(t, "m.uvl", map[string]string{
		"":                        "1: error: there is no feature tree",
		abc + "\t\t  D":           `7: error: the indentation of "D" fits no line above it`,
		abc + "\t\tD":             `7: error: "D" is directly under the feature "R"`,
		abc + "\t\t\t\tD":         `7: error: "D" is directly under the feature "C"`,
		abc + "\t\t\tor":          `7: error: a feature should be here, but "or" starts a group`,
		abc + "\tD":               `7: error: "D" would be a second root`,
		abc + "D":                 `7: error: "D" is at the margin`,
		abc + "\t\tor":            `7: error: this group of "R" has no feature`,
		abc + "\t\t\tA":           `7: error: the feature "A" is already defined at m.uvl:4`,
		abc + "\t\t\tLane Assist": `7: error: expected the end of the line, but found "Assist"`,
		abc + "/* open":           "7: error: this comment is never closed",
		group("[3..1]"):           "3: error: a group cannot have at least 3 and at most 1",
		group("[n]"):              `3: error: "n" is no number`,
		root(`"R`):                "2: error: a quote is never closed",

		rule("A => Bb"):      `8: error: the feature model has no feature "Bb"; did you mean "B"?`,
		rule("A requires B"): `8: error: there is no operator before "requires"`,
		rule("A &"):          "8: error: expected a name, but found the end of the line",
		rule("(A\n"):         `8: error: this "(" is never closed`,
		rule("A)"):           `8: error: this ")" closes nothing`,

		rule("A.cost + 1 > 3"):           `8: error: arithmetic such as "+" is beyond UVL's Boolean level`,
		rule("sum(cost) < 3"):            `8: error: the arithmetic function "sum" is beyond`,
		root("Integer R"):                `2: error: the typed feature "R" (Integer) is beyond`,
		root("R cardinality [1..3]"):     `2: error: the feature cardinality of "R" is beyond`,
		"include\n Arithmetic.*\n" + abc: `2: error: the language level "Arithmetic" is beyond`,

		rule(strings.Repeat("!", 20_000) + "A"):     "8: error: the constraint is nested more than 10000 deep",
		rule(strings.Repeat("A => ", 20_000) + "A"): "8: error: the constraint is nested more than 10000 deep",
		root("R " + strings.Repeat("{a ", 20_000)):  "2: error: brackets are nested more than 10000 deep",
	})
}

func composed() readertest.Files {
	return featuretest.Revision("m/car.uvl", "imports\n parts.axle as front\n parts.axle as rear\nfeatures\n Car\n  mandatory\n   front.Axle\n  optional\n   rear.Axle\nconstraints\n rear.tyre.Winter => front.tyre.Winter").
		With("m/parts/axle.uvl", "imports\n tyre\nfeatures\n Axle\n  mandatory\n   tyre.Tyre").
		With("m/parts/tyre.uvl", "features\n Tyre\n  optional\n   Winter\n   Studs\nconstraints\n Studs => Winter")
}

func TestImportedModelJoinsTheTreeOnceForEachAlias(t *testing.T) {
	models := readertest.Load(t, nil, composed())
	features := &models.Head.Features
	if all, some := featuretest.Count(t, features, "true"), featuretest.Count(t, features, "rear.tyre.Studs"); all != "10" || some != "2" || len(models.Problems) > 0 {
		t.Errorf("%s and %s configurations of %q; problems %v", all, some, features.Features, models.Problems)
	}
}

func TestEditOfAnImportedFileIsAChangeOfTheModel(t *testing.T) {
	novelty := readertest.Assess(t, composed(), composed().Edit(t, "m/parts/tyre.uvl", "Studs => Winter", "")).Valid.New()
	if novelty == nil || novelty.Lifted[0].File != "m/parts/tyre.uvl" || novelty.Lifted[0].Line != 7 {
		t.Errorf("got %+v", novelty)
	}
}

func TestBadImportsAreNamed(t *testing.T) {
	for want, files := range map[string]readertest.Files{
		"m/car.uvl:3: warning: the import m/gone.uvl does not exist": composed().Edit(t, "m/car.uvl", "parts.axle as rear", "gone as rear"),
		`m/car.uvl:9: error: "rear.Tyre" is not the root`:            composed().Edit(t, "m/car.uvl", "rear.Axle", "rear.Tyre"),
		"m/parts/axle.uvl:6: error: m/parts/axle.uvl imports itself": composed().Edit(t, "m/parts/axle.uvl", " tyre\n", " axle as tyre\n"),
	} {
		if got := readertest.Problems(t, nil, files); !strings.HasPrefix(got, want) || strings.Contains(got, "\n") {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	featuretest.Fuzz(f, "m.uvl", rule("!(A => B) <=> C"), group("[1..*]"), root("R {a [1, 'x'], constraints [A]} // c"), "imports\n m as x\n"+root("x.R"))
}
