// Package factor writes a decision diagram as a short formula. It splits the
// function into parts that share no variable, over and over, and turns to sums
// of products and to case distinctions only for a part that will not split.
package factor

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

// LongestText is the length in bytes past which a wider formula is written.
const LongestText = 50_000

const (
	stepsPerText = 1 << 21
	stepsPerSum  = 1 << 13
	mostProducts = 96
	// Up to this many variables, a case distinction rarely beats a factored sum.
	fewVariables = 10
)

// Text is a written function.
type Text struct {
	Formula string
	Levels  []int // the variables that Formula mentions, in order
	Widened bool  // Formula also holds in some places where the function does not
}

// Write returns f as a formula, with the given spelling of each variable.
func Write(m *bdd.Manager, f bdd.Ref, name func(level int) string) Text {
	if text, ok := attempt(m, name, stepsPerText, func() bdd.Ref { return f }); ok {
		return text
	}
	levels, _ := m.Support(f)
	for keep := len(levels) / 2; keep > 0; keep /= 2 {
		if text, ok := attempt(m, name, stepsPerText/8, func() bdd.Ref { return m.Widen(f, levels[keep]) }); ok {
			text.Widened = true
			return text
		}
	}
	return Text{Formula: "true", Widened: true}
}

func attempt(m *bdd.Manager, name func(int) string, steps int, function func() bdd.Ref) (Text, bool) {
	var whole phrase
	if !m.Scratch(steps, func() {
		f := factorer{NewSplitter(m), map[bdd.Ref]phrase{}}
		whole = f.phrase(function())
	}) {
		return Text{}, false
	}
	w := writer{name: name}
	w.write(whole, false)
	slices.Sort(w.levels)
	return Text{Formula: w.String(), Levels: slices.Compact(w.levels)}, w.Len() <= LongestText
}

type factorer struct {
	*Splitter
	phrases map[bdd.Ref]phrase
}

func (x *factorer) phrase(f bdd.Ref) phrase {
	switch {
	case f.Negated():
		return x.phrase(f.Not()).not()
	case f == bdd.False || x.m.Exhausted():
		return always.not()
	case x.m.IsLiteral(f):
		return variable(x.m.Level(f), true)
	}
	p, ok := x.phrases[f]
	if ok {
		return p
	}
	if parts := x.Conjuncts(f); len(parts) > 1 {
		p = x.conjunction(parts)
	} else if parts := x.Conjuncts(f.Not()); len(parts) > 1 {
		p = x.conjunction(parts).not()
	} else if !x.m.Exhausted() {
		p = x.indivisible(f)
	}
	if p.size() > LongestText/len("A & ") {
		x.m.Spend(stepsPerText)
	}
	x.phrases[f] = p
	return p
}

func (x *factorer) conjunction(parts []bdd.Ref) phrase {
	phrases := make([]phrase, len(parts))
	for i, part := range parts {
		phrases[i] = x.phrase(part)
	}
	x.m.Spend(len(parts))
	return all(phrases...)
}

// indivisible writes a function that is neither a conjunction nor a disjunction of separate parts.
func (x *factorer) indivisible(f bdd.Ref) phrase {
	levels, nodes := x.m.Support(f)
	x.m.Spend(nodes)
	if low, high := x.m.Branches(f); low == high.Not() {
		rest := x.phrase(high)
		if x.m.Exhausted() {
			return rest
		}
		return equivalent(variable(levels[0], true), rest)
	}
	best, found := x.shortestSum(f)
	if found && (len(levels) <= fewVariables || 2*best.size() <= 3*len(levels)) {
		return best
	}
	if cases := x.cases(f); !found || cases.size() < best.size() {
		return cases
	}
	return best
}

// shortestSum tries the sums of products of f and of its negation.
func (x *factorer) shortestSum(f bdd.Ref) (best phrase, found bool) {
	most := mostProducts
	for _, g := range []bdd.Ref{f, f.Not()} {
		var cubes []cube
		var few bool
		if !x.m.Scratch(stepsPerSum, func() { cubes, few = cover(x.m, g, most) }) || !few {
			x.m.Spend(stepsPerSum / 16)
			continue
		}
		most = min(most, 2*len(cubes))
		p := sum(cubes)
		x.m.Spend(p.size())
		if g != f {
			p = p.not()
		}
		if !found || p.size() < best.size() {
			best, found = p, true
		}
	}
	return best, found
}

// cases distinguishes the values of f's first variable. Where one branch
// contains the other, it writes only what the variable adds.
func (x *factorer) cases(f bdd.Ref) phrase {
	m := x.m
	low, high := m.Branches(f)
	on := variable(m.Level(f), true)
	switch m.And(low, high) {
	case low:
		return x.growing(on, low, high)
	case high:
		return x.growing(on.not(), high, low)
	}
	return either(all(on, x.phrase(high)), all(on.not(), x.phrase(low)))
}

// growing writes the function that is large where the literal holds, and small elsewhere.
func (x *factorer) growing(literal phrase, small, large bdd.Ref) phrase {
	added, addedNodes := x.simplest(large, small.Not())
	kept, keptNodes := x.simplest(small, large)
	_, smallNodes := x.m.Support(small)
	_, largeNodes := x.m.Support(large)
	if smallNodes+addedNodes <= largeNodes+keptNodes {
		return either(all(literal, x.phrase(added)), x.phrase(small))
	}
	return all(either(literal, x.phrase(kept)), x.phrase(large))
}

// simplest returns a function that agrees with f where care holds, and its number of nodes.
func (x *factorer) simplest(f, care bdd.Ref) (bdd.Ref, int) {
	restricted := x.m.Restrict(f, care)
	_, before := x.m.Support(f)
	_, after := x.m.Support(restricted)
	x.m.Spend(before)
	if after < before {
		return restricted, after
	}
	return f, before
}
