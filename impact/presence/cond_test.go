package presence

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFormulasConditionsAndTheirTextsAgreeWithTruthTables(t *testing.T) {
	s, r := NewSpace(), seeded(1)
	byMeaning := map[table]Cond{0: {}, ^table(0): Always()}
	for range 2000 {
		f, want := randomFormula(r, letters, 1+r.IntN(5))
		c := s.Compile(f)
		for what, got := range map[string]table{
			"formula":          tableOf(f.Holds),
			"formula's text":   tableOf(parse(t, f.String()).Holds),
			"condition":        tableOf(c.Holds),
			"condition's text": tableOf(parse(t, c.String()).Holds),
		} {
			if got != want {
				t.Fatalf("%v, printed as %v: the %s has table %x, want %x", f, c, what, got, want)
			}
		}
		if earlier, ok := byMeaning[want]; ok && earlier != c || c.Approximate() {
			t.Fatalf("%v is not == to an equal condition", f)
		}
		byMeaning[want] = c
	}
}

func lowerTable(c Cond) table { return ^tableOf(c.Not().Holds) }

func TestBoundsEncloseTheTruthAtEveryBudget(t *testing.T) {
	widened := 0
	for seed := range 150 {
		s, r := NewSpaceWithBudget(seed*2), seeded(seed)
		var conds []Cond
		var tables []table
		for range 4 {
			f, want := randomFormula(r, letters, 3)
			conds, tables = append(conds, s.Compile(f)), append(tables, want)
		}
		for range 20 {
			i, j := r.IntN(len(conds)), r.IntN(len(conds))
			x, y, a, b := conds[i], conds[j], tables[i], tables[j]
			union := x.Or(y)
			if lowerTable(x)&^lowerTable(union) != 0 || tableOf(x.Holds)&^tableOf(union.Holds) != 0 {
				t.Fatalf("seed %d: Or shrank a bound of %v", seed, x)
			}
			conds = append(conds, union, x.And(y), x.Minus(y), x.Xor(y))
			tables = append(tables, a|b, a&b, a&^b, a^b)
		}
		for i, c := range conds {
			lower, upper := lowerTable(c), tableOf(c.Holds)
			if lower&^tables[i] != 0 || tables[i]&^upper != 0 || c.Approximate() != (lower != upper) {
				t.Fatalf("seed %d: %x is not between %x and %x", seed, tables[i], lower, upper)
			}
			if c.Upper().Approximate() || c.Upper().IsTrue() != (c.Upper() == Always()) {
				t.Fatalf("seed %d: the upper bound of %v is not a plain condition", seed, c)
			}
			if c.Approximate() {
				widened++
			}
		}
	}
	if widened < 1000 {
		t.Errorf("only %d conditions were widened", widened)
	}
}

func numbered(prefix string, n int) (names []string, features []*Formula) {
	for i := range n {
		names = append(names, fmt.Sprint(prefix, i))
		features = append(features, Feature(names[i]))
	}
	return names, features
}

// pairs needs a diagram of 2^n nodes in a Space that declares names in order.
func pairs(n int) (names []string, f *Formula) {
	left, xs := numbered("X", n)
	right, ys := numbered("Y", n)
	for i := range xs {
		xs[i] = All(xs[i], ys[i])
	}
	return slices.Concat(left, right), Any(xs...)
}

func TestWideningKeepsTheFeatureThatGuardsAHugeCondition(t *testing.T) {
	names, huge := pairs(40)
	s := NewSpaceWithBudget(5000)
	s.Declare("Guard")
	s.Declare(names...)
	var c Cond
	for _, pair := range huge.operands {
		c = c.Or(s.Compile(All(Feature("Guard"), pair)))
	}
	if !c.Approximate() || c.Holds(func(name string) bool { return name != "Guard" }) {
		t.Errorf("got %v, approximate %v; want a widened condition inside Guard", c, c.Approximate())
	}
}

func TestConditionsPrintShortAndFactored(t *testing.T) {
	for text, want := range map[string]string{
		"Visual | Visual & Audio":       "Visual",
		"Visual | Audio":                "Audio | Visual",
		"LDWS & Audio | LDWS & Visual":  "LDWS & (Audio | Visual)",
		"!(Audio | Visual)":             "!Audio & !Visual",
		"!A & !B & !C":                  "!(A | B | C)",
		"A & C | B & D":                 "(A & C) | (B & D)",
		"A & B | A & D | C & B | C & D": "(A | C) & (B | D)",
		"A & B | !A & !B":               "A <=> B",
		"A & !B | !A & B":               "A <=> !B",
		"A & B | !A & C":                "(A & B) | (!A & C)",
		`"Lane Keeping" & "or" & !!A`:   `A & "Lane Keeping" & "or"`,
		"A | !A":                        "true",
		"A & !A":                        "false",
	} {
		s := NewSpace()
		s.Declare("LDWS", "Audio", "Visual", "A", "B", "C", "D")
		if got := s.Compile(parse(t, text)).String(); got != want {
			t.Errorf("%s prints as %s, want %s", text, got, want)
		}
	}
}

func TestLargeConditionsPrintExactlyInLinearSpace(t *testing.T) {
	names, x := numbered("F", 600)
	var groups, links, guarded, unguarded []*Formula
	parity := Constant(true)
	for i := 0; i < len(x); i += 3 {
		groups = append(groups, Any(x[i], All(x[i+1], Not(x[i+2]))))
		guarded, unguarded = append(guarded, All(x[i], x[i+1])), append(unguarded, All(x[i], x[i+2]))
		parity = Equivalent(parity, x[i])
	}
	for i := range 150 {
		links = append(links, All(x[i], x[i+1]))
	}
	for name, f := range map[string]*Formula{
		"separate groups": All(groups...),
		"a chain":         Any(links...),
		"parity":          parity,
		"a shared guard":  Any(All(Feature("Guard"), Any(guarded...)), Any(unguarded...)),
	} {
		s := NewSpace()
		s.Declare("Guard")
		s.Declare(names...)
		c := s.Compile(f)
		text := c.String()
		if s.Compile(parse(t, text)) != c || len(text) > 3*len(f.String())/2 {
			t.Errorf("%s: %d characters became %d, or changed meaning: %.200s", name, len(f.String()), len(text), text)
		}
	}
}

func TestConditionWithNoShortTextPrintsWider(t *testing.T) {
	_, x := numbered("F", 60)
	s := NewSpace()
	c := s.Compile(All(Feature("Guard"), Between(25, 35, x...)))
	text := s.write(c.upper)
	if !text.Widened || !strings.HasPrefix(text.Formula, "Guard") || !c.Minus(s.Compile(parse(t, text.Formula))).IsFalse() {
		t.Errorf("got %.200s, widened %v", text.Formula, text.Widened)
	}
}

func TestFingerprintDependsOnMeaningAlone(t *testing.T) {
	r, forward, backward := seeded(2), NewSpace(), NewSpace()
	forward.Declare(letters...)
	backward.Declare("F", "E", "Unused", "D", "C", "B", "A")
	meanings := map[string]table{}
	for range 500 {
		f, meaning := randomFormula(r, letters, 4)
		digits := forward.Compile(f).Fingerprint()
		if other, ok := meanings[digits]; ok && other != meaning || backward.Compile(f).Fingerprint() != digits {
			t.Fatalf("the fingerprint of %v is shared, or depends on the order", f)
		}
		meanings[digits] = meaning
	}
}

// Sign-offs store fingerprints: changing one of these reopens every signed finding.
func TestFingerprintsNeverChange(t *testing.T) {
	for text, want := range map[string]string{
		"false":                    "00000000000000000000000000000000",
		"true":                     "00000000000000010000000000000001",
		"Audio":                    "1c1b88907d3b748f199cb9d4ffc07a08",
		"LDWS & (Audio | !Visual)": "1c5f6adb8e9cde9207ebf71fac3f377f",
	} {
		if got := NewSpace().Compile(parse(t, text)).Fingerprint(); got != want {
			t.Errorf("%s has fingerprint %s, want %s", text, got, want)
		}
	}
}
