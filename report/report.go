// Package report turns the result of an assessment into one value, [Report],
// and writes that value in each of gsnia's formats.
//
// The JSON form of a Report is stable: later versions only add fields.
package report

import (
	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio"
)

// A Report is what a change means for a safety case. Make one with [New].
type Report struct {
	Version int `json:"version"`
	// Tool names the build of gsnia.
	Tool string   `json:"tool,omitempty"`
	Base Revision `json:"base"`
	Head Revision `json:"head"`
	// Config is the path of gsnia.yaml. Like every path, it starts at the repository's root.
	Config    string             `json:"config"`
	FailOn    model.Level        `json:"failOn"`
	Propagate impact.Propagation `json:"propagate"`
	// Where is set if only some configurations were looked at: a condition, or a product's name.
	Where   string  `json:"where,omitempty"`
	Summary Summary `json:"summary"`

	NewConfigurations *Novelty `json:"newConfigurations,omitempty"`
	// Delta is the system elements that changed.
	Delta []Change `json:"delta"`
	// Elements is every element of head's safety case, and Removed those that only base has in some product.
	Elements   []Element    `json:"elements"`
	Removed    []Element    `json:"removed"`
	Unreadable []Unreadable `json:"unreadable"`
	Products   []Product    `json:"products,omitempty"`
	// OtherFiles changed too, outside what any model names.
	OtherFiles []string       `json:"otherFiles"`
	Problems   model.Problems `json:"problems"`
	// Verified is the number of products in which the single-product algorithm gave the same result.
	Verified *int `json:"verified,omitempty"`

	// The pictures need more than the JSON form holds.
	models *modelio.Models
	result *impact.Result
}

// A Revision is one side of the comparison. Commit is empty for the index and the working tree.
type Revision struct {
	Name   string `json:"name"`
	Commit string `json:"commit"`
}

// A Summary counts each of the report's Elements once, under its gravest annotation.
type Summary struct {
	Revise  int `json:"revise"`
	Recheck int `json:"recheck"`
	Reuse   int `json:"reuse"`
	// Configurations is the number of valid ones, in decimal; empty if it is past the budget.
	Configurations string `json:"configurations,omitempty"`
}

// A Scope is a non-empty set of valid configurations.
type Scope struct {
	// When is right within the valid configurations, and says nothing of others.
	When string `json:"when"`
	// Example has a value for each feature in When, and extends to a configuration of the scope.
	Example map[string]bool `json:"example,omitzero"`
	// Count is the size of the scope, in decimal; empty if it is past the budget.
	Count string `json:"count,omitempty"`
	// Approximate means that the scope may be wider than the truth.
	Approximate bool `json:"approximate,omitempty"`
}

// A Change is a system element of the delta.
type Change struct {
	ID       string `json:"id"`
	Kind     string `json:"kind"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Added    *Scope `json:"added,omitempty"`
	Deleted  *Scope `json:"deleted,omitempty"`
	Modified *Scope `json:"modified,omitempty"`
	// Untraced is where no claim covers the change.
	Untraced *Scope `json:"untraced,omitempty"`
	// RenamedTo is the new id of a deleted file that Git sees as renamed.
	RenamedTo string `json:"renamedTo,omitempty"`
}

// An Element is a case element, with its annotations.
type Element struct {
	ID      string     `json:"id"`
	Type    model.Type `json:"type"`
	Text    string     `json:"text"`
	File    string     `json:"file"`
	Line    int        `json:"line"`
	Revise  *Scope     `json:"revise,omitempty"`
	Recheck *Scope     `json:"recheck,omitempty"`
	Reuse   *Scope     `json:"reuse,omitempty"`
	// AtRisk is where the element is reusable, but has a finding somewhere below it.
	AtRisk  *Scope `json:"atRisk,omitempty"`
	Removed *Scope `json:"removed,omitempty"`
	// Causes holds the gravest and nearest; MoreCauses says whether there are others.
	Causes     []Cause `json:"causes"`
	MoreCauses bool    `json:"moreCauses,omitempty"`
	Standing
}

// A Cause is a change that reaches a case element.
type Cause struct {
	ID     string `json:"id"`
	Change string `json:"change"`
	When   string `json:"when"`
	// Path leads from the changed element to the case element.
	Path []string `json:"path"`
	// Reason puts the path in a few words: "traces to Visual, deleted".
	Reason string `json:"reason"`
	// Revises is true if this cause makes the element one to revise.
	Revises bool `json:"revises,omitempty"`
	// File and Line are where the changed element is: in head, or else in base.
	File string `json:"file"`
	Line int    `json:"line"`
}

// A Novelty is the configurations that base's feature model forbade. It weighs as a recheck.
type Novelty struct {
	Scope
	// Lifted is the constraints of base that new configurations break.
	Lifted []Constraint `json:"lifted"`
	Standing
}

// A Constraint is a rule of a feature model.
type Constraint struct {
	Text string `json:"text"`
	File string `json:"file"`
	Line int    `json:"line"`
}

// Unreadable is a file of base that had to count as empty. That hides what was
// deleted from it, so it weighs as a revise.
type Unreadable struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Message string `json:"message"`
	Standing
}

// A Product is a named configuration, with the ids of its findings.
type Product struct {
	Name    string   `json:"name"`
	Revise  []string `json:"revise"`
	Recheck []string `json:"recheck"`
}
