package impact

import (
	"fmt"

	"github.com/gsnia/gsnia/internal/lifted"
)

// Propagation chooses how a finding spreads through the safety case.
type Propagation string

const (
	// Evidence spreads down, to the evidence that has to be gathered again, as in the paper's examples.
	Evidence Propagation = "evidence"
	// Claims spreads up, to the goals that may no longer be met, as in the MMINT-A tool.
	Claims Propagation = "claims"
	// Both is the union of the two, each computed alone.
	Both Propagation = "both"
)

// ParsePropagation returns the rule of that name.
func ParsePropagation(name string) (Propagation, error) {
	switch p := Propagation(name); p {
	case Evidence, Claims, Both:
		return p, nil
	}
	return "", fmt.Errorf("%q is no propagation rule; use evidence, claims or both", name)
}

// slicers are the parameters of GSN-IA.
type slicers struct {
	base, head *lifted.Revision
	// The paper's sliceSys is the closure of these.
	baseDependents, headDependents *lifted.Relation
	// traces is R, from system elements to head's case elements.
	traces *lifted.Relation
	gsn    []caseSlicer
}

func newSlicers(base, head *lifted.Revision, rules Propagation) *slicers {
	s := &slicers{
		base: base, head: head,
		baseDependents: base.DependsOn.Inverse(),
		headDependents: head.DependsOn.Inverse(),
		// Base's traces count too, so removing a link along with its target hides nothing.
		traces: base.Traces.Leaving(head.Case).Union(head.Traces).Inverse(),
	}
	citedBy := head.InContextOf.Inverse()
	if rules != Claims {
		s.gsn = append(s.gsn, evidenceSlicer{head.SupportedBy.Union(citedBy)})
	}
	if rules != Evidence {
		parents := head.SupportedBy.Inverse()
		s.gsn = append(s.gsn, claimsSlicer{head, parents, citedBy, parents.Union(citedBy)})
	}
	return s
}

// A caseSlicer is the paper's pair sliceGSN_V and sliceGSN_R.
type caseSlicer interface {
	// sliceV returns the direct neighbours of elements whose content changed.
	sliceV(changed *lifted.Set) *lifted.Set
	// sliceR returns the elements in doubt, and all whose state follows from theirs.
	sliceR(doubted, relinked *lifted.Set) *lifted.Set
}

type evidenceSlicer struct {
	downwards *lifted.Relation // to children, and from a context to what cites it
}

func (s evidenceSlicer) sliceV(changed *lifted.Set) *lifted.Set {
	return s.downwards.Image(changed)
}

// A new child casts no doubt on the evidence of its siblings, so relinked does not spread.
func (s evidenceSlicer) sliceR(doubted, _ *lifted.Set) *lifted.Set {
	return s.downwards.Closure(doubted)
}

type claimsSlicer struct {
	head                      *lifted.Revision
	parents, citedBy, upwards *lifted.Relation
}

func (s claimsSlicer) sliceV(changed *lifted.Set) *lifted.Set {
	return lifted.Union(
		s.parents.Image(changed),
		s.head.SupportedBy.Image(changed),
		s.head.InContextOf.Image(changed.Intersect(s.head.Strategies)),
		s.head.SupportedBy.Closure(s.citedBy.Image(changed)),
	)
}

func (s claimsSlicer) sliceR(doubted, relinked *lifted.Set) *lifted.Set {
	above := s.upwards.Closure(lifted.Union(doubted, relinked))
	return lifted.Union(doubted, above.Intersect(s.head.Goals))
}
