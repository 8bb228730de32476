package factor

import "github.com/gsnia/gsnia/impact/presence/internal/bdd"

// factors lists the conjuncts of a function by their first level. Lists share their tails.
type factors struct {
	first bdd.Ref
	rest  *factors
}

// Splitter finds the finest split of functions into parts that share no
// variable. It must not outlive the Scratch in which it is used.
type Splitter struct {
	m     *bdd.Manager
	known map[bdd.Ref]*factors
}

// NewSplitter returns a Splitter for the functions of m.
func NewSplitter(m *bdd.Manager) *Splitter {
	return &Splitter{m: m, known: map[bdd.Ref]*factors{}}
}

// Conjuncts returns functions over separate variables whose conjunction is f, which must not be False.
func (s *Splitter) Conjuncts(f bdd.Ref) []bdd.Ref {
	var parts []bdd.Ref
	for list := s.factors(f); list != nil; list = list.rest {
		parts = append(parts, list.first)
	}
	return parts
}

func (s *Splitter) factors(f bdd.Ref) *factors {
	if f.Constant() {
		return nil
	}
	if list, ok := s.known[f]; ok || !s.m.Spend(1) {
		return list
	}
	var list *factors
	switch low, high := s.m.Branches(f); {
	case low == bdd.False:
		list = &factors{s.m.Literal(s.m.Level(f), true), s.factors(high)}
	case high == bdd.False:
		list = &factors{s.m.Literal(s.m.Level(f), false), s.factors(low)}
	case low == bdd.True || high == bdd.True:
		list = &factors{first: f}
	default:
		list = s.merge(f, s.factors(low), s.factors(high))
	}
	s.known[f] = list
	return list
}

// merge relies on the split being unique: a conjunct without f's first
// variable is a conjunct of both branches, and all the others form one.
func (s *Splitter) merge(f bdd.Ref, low, high *factors) *factors {
	var common, onlyLow, onlyHigh []bdd.Ref
	for low != high && s.m.Spend(1) {
		switch {
		case low != nil && high != nil && low.first == high.first:
			common = append(common, low.first)
			low, high = low.rest, high.rest
		case high == nil || low != nil && s.m.Level(low.first) <= s.m.Level(high.first):
			onlyLow, low = append(onlyLow, low.first), low.rest
		default:
			onlyHigh, high = append(onlyHigh, high.first), high.rest
		}
	}
	shared := low
	for i := len(common) - 1; i >= 0; i-- {
		shared = &factors{common[i], shared}
	}
	if shared == nil {
		return &factors{first: f}
	}
	return &factors{s.m.Node(s.m.Level(f), s.m.All(onlyLow), s.m.All(onlyHigh)), shared}
}
