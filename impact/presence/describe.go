package presence

import (
	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
	"github.com/gsnia/gsnia/impact/presence/internal/factor"
)

// Description is a condition as a report shows it.
type Description struct {
	// When is right within the valid configurations, and says nothing of others.
	When string
	// Approximate means that When may also hold where the condition does not.
	Approximate bool
}

type description struct {
	Description
	levels []int // of the features in When
}

const (
	stepsPerShortening = 1 << 22
	// A function of more features is shortened part by part, if it has parts.
	mostFeaturesAtOnce = 24
	// Trying to drop a feature costs a walk over the nodes. This bounds the two multiplied.
	mostDroppingWork = 1 << 18
)

// Describe returns a short text for c. It leaves out the features that make no
// difference within the configurations, and reads "true" if c holds in them all.
func (v *Configurations) Describe(c Cond) Description {
	d := v.describe(c).Description
	d.Approximate = d.Approximate || c.Approximate() || v.doubted[c.upper]
	return d
}

func (v *Configurations) describe(c Cond) description {
	d, ok := v.descriptions[v.upper(c)]
	if ok {
		return d
	}
	switch {
	case !v.Possible(c):
		d.When = "false"
	case v.Certain(c):
		d.When = "true"
	default:
		text := v.shortText(c.upper)
		d = description{Description{text.Formula, text.Widened}, text.Levels}
	}
	v.descriptions[c.upper] = d
	return d
}

func (v *Configurations) shortText(f bdd.Ref) (text factor.Text) {
	m := v.space.diagrams
	if m.Scratch(stepsPerShortening, func() {
		if short := v.shorten(f); !m.Exhausted() {
			text = v.space.write(short)
		}
	}) {
		return text
	}
	return v.space.write(f)
}

// shorten returns a function of fewer features that agrees with f in every configuration.
func (v *Configurations) shorten(f bdd.Ref) bdd.Ref {
	m := v.space.diagrams
	levels, nodes := m.Support(f)
	if len(levels) > mostFeaturesAtOnce && m.Spend(nodes) {
		splitter := factor.NewSplitter(m)
		if parts := splitter.Conjuncts(f); len(parts) > 1 {
			return v.shortenConjunction(parts)
		}
		if parts := splitter.Conjuncts(f.Not()); len(parts) > 1 {
			return v.shortenConjunction(parts).Not()
		}
	}
	return v.drop(f, levels, nodes)
}

// shortenConjunction shortens each part alone, and then drops the single features that the rest implies.
func (v *Configurations) shortenConjunction(parts []bdd.Ref) bdd.Ref {
	m := v.space.diagrams
	var single []int
	for i, part := range parts {
		if parts[i] = v.shorten(part); m.IsLiteral(parts[i]) {
			single = append(single, m.Level(parts[i]))
		}
	}
	whole := m.All(parts)
	_, nodes := m.Support(whole)
	return v.drop(whole, single, nodes)
}

// drop fixes each of the features that has only one possible value wherever it makes a difference to f.
func (v *Configurations) drop(f bdd.Ref, levels []int, nodes int) bdd.Ref {
	m := v.space.diagrams
	if len(levels)*nodes > mostDroppingWork {
		return f
	}
	for _, level := range levels {
		off, on := m.Cofactor(f, level, false), m.Cofactor(f, level, true)
		matters := m.Xor(off, on)
		if m.Exhausted() {
			break
		}
		if _, canBeOff := v.find(matters, []choice{{level, false}}); !canBeOff {
			f = on
		} else if _, canBeOn := v.find(matters, []choice{{level, true}}); !canBeOn {
			f = off
		}
	}
	return f
}
