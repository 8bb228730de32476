package model

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Type is the role of a case element in the Goal Structuring Notation.
type Type string

// The element types of core GSN and of its dialectic extension.
const (
	Goal            Type = "goal"
	Strategy        Type = "strategy"
	Solution        Type = "solution"
	Context         Type = "context"
	Assumption      Type = "assumption"
	Justification   Type = "justification"
	CounterGoal     Type = "counter-goal"
	CounterSolution Type = "counter-solution"
)

// IsGoal reports whether elements of this type state a claim.
func (t Type) IsGoal() bool { return t == Goal || t == CounterGoal }

// A Node is an element of the safety case.
type Node struct {
	ID    string
	Type  Type
	Text  string
	Place Place
	When  *presence.Formula
	// Details is the rest of the wording, as canonical "key: value" lines of YAML.
	Details string
	// Layout has the same form, and means nothing to the analysis.
	Layout      string
	Undeveloped bool

	SupportedBy  []Link
	InContextOf  []Link
	ChallengedBy []Link
	// Traces lead to system elements.
	Traces []Link
}

// Contexts returns the links to all that the node cites: a challenge counts as a context.
func (n *Node) Contexts() []Link {
	return slices.Concat(n.InContextOf, n.ChallengedBy)
}

// SameWording reports whether two nodes say the same thing, links aside.
func (n *Node) SameWording(other *Node) bool {
	return n.Type == other.Type && n.Text == other.Text && n.Details == other.Details
}
