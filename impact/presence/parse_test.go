package presence

import (
	"slices"
	"strings"
	"testing"
)

func TestParseReadsEverySpelling(t *testing.T) {
	for text, want := range map[string]string{
		"A | B & !C":                  "A | (B & !C)",
		"A <=> B => C | D":            "A <=> (B => (C | D))",
		"A => B => C":                 "A => (B => C)",
		"NOT A And ~B && C || D or E": "(!A & !B & C) | D | E",
		"TRUE & A | False":            "A",
		"4WD&net.ipv6-tün\n|\tnote":   "(4WD & net.ipv6-tün) | note",
		`"Lane Keeping"&"true"&"A"`:   `"Lane Keeping" & "true" & A`,
		`"19"" wheels" | "a->b"`:      `"19"" wheels" | "a->b"`,
	} {
		if got := parse(t, text).String(); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

func TestParseSaysWhatIsWrongAndWhatToDo(t *testing.T) {
	for text, want := range map[string]string{
		" ":                          `is empty; name a feature`,
		"A B":                        `no operator between "A" and "B"`,
		"(A B)":                      `no operator between "A" and "B"`,
		"A = B":                      `"A = B" cannot hold "="`,
		"= B":                        `cannot hold "="`,
		"A != B":                     `cannot hold "!="`,
		"A->B":                       `cannot hold "->"; write "=>"`,
		"A <-> B":                    `cannot hold "<->"; write "<=>"`,
		"A, B":                       `cannot hold ","; write "&"`,
		"A &":                        `ends after "&"`,
		"A & | B":                    `has "|" where a feature's name should be`,
		"(A":                         `never closed`,
		"A)":                         `closes nothing`,
		`A & "B`:                     `close the quoted name`,
		`""`:                         `between the quotes`,
		strings.Repeat("(", 20000):   `nested more than 10000 deep`,
		strings.Repeat("!", 20000):   `nested more than 10000 deep`,
		strings.Repeat("A=>", 20000): `nested more than 10000 deep`,
		strings.Repeat("A", 5<<20):   `longer than 4 MiB`,
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 300 {
			t.Errorf("%.20s: got %v, want a short error with %s", text, err, want)
		}
	}
}

func TestNilFormulaIsTrue(t *testing.T) {
	var none *Formula
	a := Feature("A")
	if !none.Holds(nil) || none.String() != "true" || none.Features() != nil || All(none, a, Constant(true)) != a {
		t.Error("a nil formula does not act as true")
	}
}

func TestSharedPartsAreWorkedOnOnce(t *testing.T) {
	names, features := numbered("F", 200)
	f := features[0]
	for _, feature := range features[1:] {
		f = Any(All(f, feature), All(f, Not(feature)))
	}
	if !slices.Equal(f.Features(), names) || !f.Holds(func(string) bool { return true }) || f.String() != "F0" {
		t.Errorf("got %.80s over %d features", f, len(f.Features()))
	}
	m := &FeatureModel{Features: names, Constraints: []Constraint{{Formula: Not(f)}}}
	if dead, _ := m.Dead(); !slices.Equal(dead, []string{"F0"}) {
		t.Errorf("dead features: %v", dead)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"A & !(B | C)", `"a ""b""" => not x.1 <=> TRUE`, "A -> B", "((", "a-\xff>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := Parse(text)
		if err != nil || len(text) > 100 {
			return
		}
		s := NewSpace()
		c := s.Compile(formula)
		if s.Compile(parse(t, formula.String())) != c || s.Compile(parse(t, c.String())) != c {
			t.Errorf("%q changes its meaning when printed", text)
		}
	})
}

func TestNegatedBoundIsWrittenWithoutADoubleNegation(t *testing.T) {
	if got := Not(Between(0, 1, Feature("A"), Feature("B"))).String(); got != "A & B" {
		t.Errorf("got %s", got)
	}
}
