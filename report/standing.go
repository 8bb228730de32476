package report

import "github.com/gsnia/gsnia/impact/model"

// Standing says how far a finding has been dealt with. While a change has no
// sign-off, it is empty and every finding is open.
type Standing struct {
	// Open is what no sign-off covers.
	Open     *Open     `json:"open,omitempty"`
	Signoffs []Signoff `json:"signoffs,omitempty"`
}

// Open is the part of a finding that no sign-off covers.
type Open struct {
	Scope
	// Weight is that of the gravest unsigned cause: revise or recheck.
	Weight model.Level `json:"weight"`
}

// A Signoff records that someone dealt with a finding.
type Signoff struct {
	File string `json:"file"`
	By   string `json:"by"`
	Date string `json:"date"`
	Note string `json:"note"`
	// When is the condition that was signed for.
	When string `json:"when"`
	// Outdated lists the causes that have changed again since.
	Outdated []string `json:"outdated,omitempty"`
}

// weigh returns the weight of what is open of a finding, and "" if nothing is.
func (s Standing) weigh(unsigned model.Level) model.Level {
	switch {
	case s.Open != nil:
		return s.Open.Weight
	case len(s.Signoffs) > 0:
		return ""
	}
	return unsigned
}

// weight is what the element's findings weigh before any sign-off.
func (e *Element) weight() model.Level {
	switch {
	case e.Revise != nil || e.Removed != nil:
		return model.FailOnRevise
	case e.Recheck != nil:
		return model.FailOnRecheck
	}
	return ""
}

// Open counts the findings that no sign-off covers, by their weight.
func (r *Report) Open() (revise, recheck int) {
	counts := map[model.Level]int{}
	for _, elements := range [][]Element{r.Elements, r.Removed} {
		for i := range elements {
			counts[elements[i].weigh(elements[i].weight())]++
		}
	}
	for _, file := range r.Unreadable {
		counts[file.weigh(model.FailOnRevise)]++
	}
	if r.NewConfigurations != nil {
		counts[r.NewConfigurations.weigh(model.FailOnRecheck)]++
	}
	return counts[model.FailOnRevise], counts[model.FailOnRecheck]
}

// Fails reports whether there is an error, or an open finding at or above FailOn.
func (r *Report) Fails() bool {
	return r.blocking() > 0 || r.Problems.Count(model.Error) > 0
}

// blocking counts the open findings at or above FailOn.
func (r *Report) blocking() int {
	revise, recheck := r.Open()
	return map[model.Level]int{model.FailOnRevise: revise, model.FailOnRecheck: revise + recheck}[r.FailOn]
}
