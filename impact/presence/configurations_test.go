package presence

import (
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func model(t testing.TB, features []string, constraints ...string) *FeatureModel {
	t.Helper()
	m := &FeatureModel{Features: features}
	for i, text := range constraints {
		m.Constraints = append(m.Constraints, Constraint{Formula: parse(t, text), Text: text, Line: i + 1})
	}
	return m
}

func texts(constraints []Constraint) (texts []string) {
	for _, constraint := range constraints {
		texts = append(texts, constraint.Text)
	}
	return texts
}

func randomModel(r *rand.Rand, features, helpers []string, inherited []Constraint) *FeatureModel {
	m := &FeatureModel{Features: features, Helpers: helpers}
	names := slices.Concat(features, helpers)
	for _, constraint := range inherited {
		unknown := slices.ContainsFunc(constraint.Formula.Features(), func(name string) bool { return !slices.Contains(names, name) })
		if !unknown && r.IntN(4) > 0 {
			m.Constraints = append(m.Constraints, constraint)
		}
	}
	for range r.IntN(4) {
		f, _ := randomFormula(r, names, 1+r.IntN(3))
		m.Constraints = append(m.Constraints, Constraint{Formula: f, Text: f.String()})
	}
	return m
}

func allowedBy(constraints []Constraint) table {
	allowed := ^table(0)
	for _, constraint := range constraints {
		allowed &= tableOf(constraint.Formula.Holds)
	}
	return allowed
}

func (t table) exists(names ...string) table {
	for _, name := range names {
		on, shift := letterTable(name), 1<<slices.Index(letters, name)
		t |= t&on>>shift | t&^on<<shift
	}
	return t
}

func agreeing(values map[string]bool, names []string) table {
	return tableOf(func(selected func(string) bool) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return selected(name) != values[name] })
	})
}

// enumeration is the valid configurations of a random change, worked out row by row.
type enumeration struct {
	*Configurations
	features     []string
	valid, fresh table
	helpers      bool
}

func enumerate(r *rand.Rand) enumeration {
	features, helpers := letters, []string(nil)
	if r.IntN(4) == 0 {
		features, helpers = letters[:4], letters[4:]
	}
	removed, added := features[:r.IntN(3)], features[len(features)-r.IntN(2):]
	base := randomModel(r, features[:len(features)-len(added)], helpers, nil)
	head := randomModel(r, features[len(removed):], helpers, base.Constraints)
	inBase, inHead := allowedBy(base.Constraints).exists(helpers...), allowedBy(head.Constraints).exists(helpers...)
	fresh := inHead &^ inBase.exists(removed...)
	e := enumeration{Valid(NewSpace(), base, head), features, inHead & (inBase | fresh), fresh, helpers != nil}
	if r.IntN(3) == 0 {
		f, where := randomFormula(r, features, 2)
		e.Configurations, e.valid, e.fresh = e.Where(f), e.valid&where, e.fresh&where
	}
	return e
}

// checkScope checks what a report would show of the given rows.
func (e enumeration) checkScope(t *testing.T, rows table, d Description, example map[string]bool, n *big.Int) {
	t.Helper()
	when := parse(t, d.When)
	if tableOf(when.Holds)&e.valid != rows || d.Approximate || rows == e.valid && d.When != "true" {
		t.Fatalf("%+v does not describe %x within %x", d, rows, e.valid)
	}
	names := when.Features()
	slices.Sort(names)
	if !slices.Equal(slices.Sorted(maps.Keys(example)), names) || agreeing(example, names)&rows == 0 {
		t.Fatalf("%v is no example of %s", example, d.When)
	}
	if slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(e.features, name) }) {
		t.Fatalf("%s names a helper", d.When)
	}
	want := bits.OnesCount64(uint64(rows)) >> (len(letters) - len(e.features))
	if n == nil || n.Int64() != int64(want) {
		t.Fatalf("%s has count %v, want %d", d.When, n, want)
	}
}

func TestAnswersAgreeWithEnumeration(t *testing.T) {
	for seed := range 600 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := seeded(seed)
			e := enumerate(r)
			for range 6 {
				f, rows := randomFormula(r, e.features, r.IntN(4))
				e.checkCondition(t, e.space.Compile(f), rows&e.valid)
				if e.NewOutside(f) != (e.fresh&^rows != 0) {
					t.Fatalf("NewOutside(%v) is wrong", f)
				}
			}
		})
	}
}

func (e enumeration) checkCondition(t *testing.T, c Cond, rows table) {
	t.Helper()
	_, encoded := e.findByEncoding(c.upper, nil)
	if e.Possible(c) != (rows != 0) || encoded != (rows != 0) || e.Certain(c) != (rows == e.valid) {
		t.Fatalf("%v: possible %v (encoded %v), certain %v; rows %x of %x", c, e.Possible(c), encoded, e.Certain(c), rows, e.valid)
	}
	n, _ := e.Count(c)
	witness, example := e.Witness(c), e.Example(c)
	if rows == 0 {
		if witness != nil || example != nil || n.Sign() != 0 || e.Describe(c).When != "false" {
			t.Fatalf("%v is impossible, yet has a witness, an example, a count or a text", c)
		}
		return
	}
	e.checkScope(t, rows, e.Describe(c), example, n)
	if agreeing(witness, e.features)&agreeing(example, slices.Collect(maps.Keys(example)))&rows == 0 {
		t.Fatalf("%v is no witness of %v with %v", witness, c, example)
	}
}

func TestNewConfigurationsAgreeWithEnumeration(t *testing.T) {
	novelties := 0
	for seed := range 2000 {
		e := enumerate(seeded(seed))
		novelty := e.New()
		if (novelty == nil) != (e.fresh == 0) {
			t.Fatalf("seed %d: got %+v, want rows %x", seed, novelty, e.fresh)
		}
		if novelty == nil {
			continue
		}
		novelties++
		e.checkScope(t, e.fresh, novelty.Description, novelty.Example, novelty.Count)
		if !e.helpers && allowedBy(novelty.Lifted)&e.fresh != 0 {
			t.Fatalf("seed %d: a new configuration breaks none of %v", seed, texts(novelty.Lifted))
		}
		for _, constraint := range novelty.Lifted {
			if e.fresh&^tableOf(constraint.Formula.Holds) == 0 {
				t.Fatalf("seed %d: no new configuration breaks %s", seed, constraint.Text)
			}
		}
	}
	if novelties < 300 {
		t.Errorf("only %d changes allowed anything new", novelties)
	}
}

func TestDescriptionLeavesOutWhatTheModelImplies(t *testing.T) {
	m := model(t, []string{"Car", "Radio", "FM", "DAB", "Tow", "Dead"}, "Car", "FM => Radio", "DAB => Radio", "!FM | !DAB", "!Dead")
	s := NewSpace()
	valid := Valid(s, m, m)
	for text, want := range map[string]string{
		"Radio & FM":                   "FM",
		"Car & (Tow | Dead)":           "Tow",
		"FM & !DAB":                    "FM",
		"!(Radio & DAB)":               "!DAB",
		"Radio | FM":                   "Radio",
		"Radio & (FM | DAB & Tow)":     "FM | (DAB & Tow)",
		"FM => Radio":                  "true",
		"FM & DAB":                     "false",
		"Radio & !FM & Unlisted & Car": "Radio & !FM & Unlisted",
	} {
		if got := valid.Describe(s.Compile(parse(t, text))); got != (Description{When: want}) {
			t.Errorf("%s is described as %+v, want %s", text, got, want)
		}
	}
}

func TestUnlistedFeatureIsFreeAndNotCounted(t *testing.T) {
	m, s := model(t, []string{"A", "B"}, "A => B"), NewSpace()
	valid, c := Valid(s, m, m), s.Compile(parse(t, "B & Unlisted"))
	if n, _ := valid.Count(c); n.Int64() != 2 || !valid.Example(c)["Unlisted"] || !valid.Witness(c)["Unlisted"] {
		t.Errorf("count %v, example %v, witness %v", n, valid.Example(c), valid.Witness(c))
	}
	if valid.Where(parse(t, "!Unlisted")).Possible(c) {
		t.Error("Where did not restrict the unlisted feature")
	}
}

func TestHelpersDoNotChangeACount(t *testing.T) {
	for definition, want := range map[string]string{"H <=> A & B": "4", "H => A & B": "4"} {
		m := model(t, []string{"A", "B"}, definition)
		m.Helpers = []string{"H"}
		if n, _ := Valid(NewSpace(), m, m).Count(Always()); n.String() != want {
			t.Errorf("%s: count %v, want %s", definition, n, want)
		}
	}
}

func TestLargeGroupsCountRightInLinearSpace(t *testing.T) {
	names, features := numbered("F", 1000)
	for _, group := range []struct {
		formula *Formula
		want    int64
	}{{Between(1, 1, features...), 1000}, {Between(0, 1, features...), 1001}} {
		m := &FeatureModel{Features: names, Constraints: []Constraint{{Formula: group.formula}}}
		valid := Valid(NewSpace(), m, m)
		if n, _ := valid.Count(Always()); n == nil || n.Int64() != group.want || len(valid.clauses.clauses) > 12*len(names) {
			t.Errorf("count %v in %d clauses, want %d", n, len(valid.clauses.clauses), group.want)
		}
	}
}

func TestRemovingASubtreeAllowsNothingNew(t *testing.T) {
	names, children := numbered("Child", 300)
	base := model(t, append([]string{"Root", "Old"}, names...), "Root", "Old => Root")
	base.Constraints = append(base.Constraints, Constraint{Formula: Implies(Feature("Old"), Between(1, 1, children...))})
	for _, child := range children {
		base.Constraints = append(base.Constraints, Constraint{Formula: Implies(child, Feature("Old"))})
	}
	valid := Valid(NewSpace(), base, model(t, []string{"Root"}, "Root"))
	if n, _ := valid.Count(Always()); valid.New() != nil || n.Int64() != 301 {
		t.Errorf("new %+v, count %v", valid.New(), n)
	}
}

func TestNoveltyTooLargeForADiagramIsStillExact(t *testing.T) {
	names, huge := pairs(24)
	base := &FeatureModel{Features: names, Constraints: []Constraint{{Formula: huge, Text: "some pair"}}}
	valid := Valid(NewSpace(), base, &FeatureModel{Features: names})
	novelty := valid.New()
	want := new(big.Int).Exp(big.NewInt(3), big.NewInt(24), nil)
	if novelty.Approximate || valid.NewOutside(parse(t, novelty.When)) || novelty.Count.Cmp(want) != 0 || novelty.Lifted[0].Text != "some pair" {
		t.Errorf("got %+v", novelty)
	}
}

func TestEliminationPastItsBudgetWidensTheNovelty(t *testing.T) {
	names, features := numbered("F", 120)
	base, r := &FeatureModel{Features: append([]string{"Kept"}, names...)}, seeded(3)
	for range 400 {
		pick := func() *Formula { return features[r.IntN(len(features))] }
		base.Constraints = append(base.Constraints, Constraint{Formula: Any(pick(), Not(pick()), Equivalent(pick(), Feature("Kept")))})
	}
	valid := Valid(NewSpace(), base, model(t, []string{"Kept"}))
	n, _ := valid.Count(Always())
	if novelty := valid.New(); novelty == nil || !novelty.Approximate || n.BitLen() != 122 {
		t.Errorf("new %+v, count %v; want an approximate novelty among all 2^121 configurations", novelty, n)
	}
}
