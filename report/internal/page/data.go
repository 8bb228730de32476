package page

import (
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/report/internal/circuit"
	"github.com/gsnia/gsnia/report/internal/diagram"
)

// Data is what the script works from. web/script/data.js has the same types.
type Data struct {
	Elements []Element `json:"elements"`
	// Conditions starts with Always and Never.
	Conditions []Condition       `json:"conditions"`
	Wires      int               `json:"wires"`
	Gates      []circuit.Literal `json:"gates"`
	// Rules are what makes a configuration valid.
	Rules []Rule `json:"rules"`
	// Features starts with those that the findings, and then the case, depend on. Relevant counts those.
	Features []Feature `json:"features"`
	Relevant int       `json:"relevant"`
	Products []Product `json:"products"`
	// Explain holds the arguments of the command that lists every cause.
	Explain string `json:"explain"`
}

// The indexes of the constant conditions.
const (
	Always = iota
	Never
)

// A Condition is a set of configurations, for people and for the solver.
type Condition struct {
	Text    string          `json:"text"`
	Literal circuit.Literal `json:"literal"`
}

// A Rule is a constraint of a feature model, or the narrowing of the whole report.
type Rule struct {
	Condition
	Place string `json:"place"`
}

// A Feature can be turned on and off.
type Feature struct {
	Name    string          `json:"name"`
	Literal circuit.Literal `json:"literal"`
	// Removed is true if only base has it. A product says nothing of such a feature.
	Removed bool `json:"removed,omitempty"`
}

// A Product is a named configuration.
type Product struct {
	Name     string            `json:"name"`
	Selected []circuit.Literal `json:"selected"`
}

// An Element is a case element of head, or one that was removed.
type Element struct {
	ID    string     `json:"id"`
	Type  model.Type `json:"type"`
	Text  string     `json:"text"`
	Place string     `json:"place"`
	When  int        `json:"when"`
	// Marks has the gravest first. It is empty if the element is in no valid configuration.
	Marks      []Mark         `json:"marks"`
	Links      []diagram.Link `json:"links,omitempty"`
	Traces     []string       `json:"traces,omitempty"`
	Causes     []Cause        `json:"causes,omitempty"`
	MoreCauses bool           `json:"moreCauses,omitempty"`
	Signoffs   []string       `json:"signoffs,omitempty"`

	Undeveloped bool `json:"-"`
}

// The names of marks that are no findings.
const (
	AtRisk = "at risk"
	Reuse  = "reuse"
)

// A Mark is an annotation of an element.
type Mark struct {
	// Name is revise, removed, recheck, at risk or reuse.
	Name string `json:"name"`
	When int    `json:"when"`
	// Open is where no sign-off covers it.
	Open   int    `json:"open,omitempty"`
	Extent string `json:"extent,omitempty"`
	// Caption is short enough for the picture.
	Caption string `json:"caption,omitempty"`
}

// A Cause is a change that reaches an element.
type Cause struct {
	Reason string `json:"reason"`
	When   int    `json:"when"`
	// Steps words the path, from the element back to the change.
	Steps []string `json:"steps,omitempty"`
	Diff  int      `json:"diff"`
}

// Gravest is the mark that the element shows while no feature is chosen.
func (e Element) Gravest() Mark {
	if len(e.Marks) == 0 {
		return Mark{Name: "absent"}
	}
	return e.Marks[0]
}

// Signed reports whether the element has findings, and sign-offs cover them all.
func (e Element) Signed() bool {
	return e.Gravest().isFinding() && !slices.ContainsFunc(e.Marks, func(m Mark) bool { return m.isFinding() && m.Open != Never })
}

func (m Mark) isFinding() bool { return m.Name != AtRisk && m.Name != Reuse && m.Name != "absent" }
