package presence

import (
	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
	"github.com/gsnia/gsnia/impact/presence/internal/factor"
)

// Cond is a set of configurations. The zero value is the empty set, and two
// exact conditions of one Space are == just when they mean the same.
//
// An operation that would pass the Space's budget does not fail. It returns an
// approximate condition: a lower and an upper bound, between which the true set lies.
type Cond struct {
	space        *Space // nil for true and false
	lower, upper bdd.Ref
}

// Always returns the set of all configurations.
func Always() Cond { return Cond{lower: bdd.True, upper: bdd.True} }

func (s *Space) exact(f bdd.Ref) Cond { return s.bounded(f, f) }

func (s *Space) bounded(lower, upper bdd.Ref) Cond {
	if lower == bdd.True || upper == bdd.False {
		s = nil
	}
	return Cond{s, lower, upper}
}

// IsFalse reports whether c is surely empty.
func (c Cond) IsFalse() bool { return c.upper == bdd.False }

// IsTrue reports whether c surely holds in all configurations.
func (c Cond) IsTrue() bool { return c.lower == bdd.True }

// Approximate reports whether only bounds of c are known.
func (c Cond) Approximate() bool { return c.lower != c.upper }

// Upper returns the upper bound of c as an exact condition.
func (c Cond) Upper() Cond { return c.space.exact(c.upper) }

// Not returns the complement.
func (c Cond) Not() Cond { return Cond{c.space, c.upper.Not(), c.lower.Not()} }

// And returns the intersection. Neither of its bounds is larger than c's.
func (c Cond) And(d Cond) Cond {
	if d.lower == bdd.True {
		return c
	}
	return c.intersect(d)
}

// Or returns the union. Neither of its bounds is smaller than c's, so
// repeating c = c.Or(…) always comes to rest.
func (c Cond) Or(d Cond) Cond {
	switch {
	case c.upper == bdd.False:
		return d
	case d.upper == bdd.False || c == d:
		return c
	}
	return c.Not().intersect(d.Not()).Not()
}

// Minus returns the configurations of c that are not in d.
func (c Cond) Minus(d Cond) Cond { return c.And(d.Not()) }

// Xor returns the configurations that are in just one of c and d.
func (c Cond) Xor(d Cond) Cond {
	if c.space != nil && d.space != nil && !c.Approximate() && !d.Approximate() {
		s := c.sharedSpace(d)
		if f, ok := s.try(func() bdd.Ref { return s.diagrams.Xor(c.upper, d.upper) }); ok {
			return s.exact(f)
		}
	}
	return c.Minus(d).Or(d.Minus(c))
}

func (c Cond) intersect(d Cond) Cond {
	switch {
	case c.lower == bdd.True || d.upper == bdd.False:
		return d
	case d.lower == bdd.True || c.upper == bdd.False || c == d:
		return c
	}
	s := c.sharedSpace(d)
	upper, exact := s.and(c.upper, d.upper)
	if !exact {
		upper = s.andFromAbove(c.upper, d.upper)
	}
	lower := upper
	if c.Approximate() || d.Approximate() {
		lower, exact = s.and(c.lower, d.lower)
	}
	if !exact {
		lower = s.andFromBelow(c.lower, d.lower)
	}
	return s.bounded(lower, upper)
}

func (c Cond) sharedSpace(d Cond) *Space {
	if c.space != d.space {
		panic("presence: conditions of different spaces cannot be combined")
	}
	return c.space
}

// Holds reports whether the upper bound of c contains a configuration.
func (c Cond) Holds(selected func(string) bool) bool {
	if c.upper.Constant() {
		return c.upper == bdd.True
	}
	return c.space.diagrams.Holds(c.upper, func(level int) bool { return selected(c.space.names[level]) })
}

// String returns the upper bound of c as a short, factored formula. If that
// would pass 50,000 characters, it returns a wider one; [Configurations.Describe] says when.
func (c Cond) String() string {
	if c.upper.Constant() {
		return Constant(c.upper == bdd.True).String()
	}
	text, ok := c.space.texts[c.upper]
	if !ok {
		text = c.space.write(c.upper).Formula
		c.space.texts[c.upper] = text
	}
	return text
}

func (s *Space) write(f bdd.Ref) factor.Text {
	return factor.Write(s.diagrams, f, func(level int) string { return quote(s.names[level]) })
}
