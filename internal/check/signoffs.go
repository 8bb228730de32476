package check

import (
	"fmt"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/signoff"
	"github.com/gsnia/gsnia/report"
)

// applySignoffs marks each finding with its sign-offs, and with what they leave open.
func (a *Analysis) applySignoffs(r *report.Report) error {
	files, problems, err := signoff.Read(a.Delta, a.Models.Config)
	if r.Problems = append(r.Problems, problems...); err != nil || len(files) == 0 {
		return err
	}
	signed, err := signoff.Apply(files, a.Delta.Head, a.Space, a.Models, a.Result)
	if err != nil {
		return err
	}
	standings := map[*report.Standing]string{}
	for i := range r.Elements {
		if e := &r.Elements[i]; e.Revise != nil || e.Recheck != nil {
			e.Open, standings[&e.Standing] = a.open(signed.OpenElement(e.ID)), e.ID
		}
	}
	for i := range r.Removed {
		e := &r.Removed[i]
		e.Open, standings[&e.Standing] = a.open(signed.OpenRemoval(e.ID), presence.Cond{}), e.ID
	}
	for i := range r.Unreadable {
		u := &r.Unreadable[i]
		u.Open, standings[&u.Standing] = a.open(signed.OpenRepair(u.File), presence.Cond{}), u.File
	}
	if n := r.NewConfigurations; n != nil {
		if open := signed.OpenNovelty(); open != nil {
			n.Open = &report.Open{Weight: model.FailOnRecheck, Scope: report.Scope{When: open.When, Example: open.Example, Approximate: open.Approximate}}
		}
		standings[&n.Standing] = signoff.NewConfigurations
	}
	attachSignatures(signed, files, standings)
	return nil
}

func attachSignatures(signed *signoff.Change, files []*signoff.File, standings map[*report.Standing]string) {
	outdated := map[*signoff.File][]string{}
	for _, file := range files {
		outdated[file] = signed.Outdated(file)
	}
	for standing, id := range standings {
		for _, s := range signed.Signatures(id) {
			entry := report.Signoff{File: s.Path, By: s.By, Date: s.Date, Note: s.Note, When: s.When}
			if standing.Open != nil {
				entry.Outdated = outdated[s.File]
			}
			standing.Signoffs = append(standing.Signoffs, entry)
		}
	}
}

func (a *Analysis) open(revise, recheck presence.Cond) *report.Open {
	valid, when := a.Result.Valid, revise.Or(recheck)
	if !valid.Possible(when) {
		return nil
	}
	description := valid.Describe(when)
	open := &report.Open{Weight: model.FailOnRecheck, Scope: report.Scope{When: description.When, Example: valid.Example(when), Approximate: description.Approximate}}
	if count, ok := valid.Count(when); ok {
		open.Count = count.String()
	}
	if valid.Possible(revise) {
		open.Weight = model.FailOnRevise
	}
	return open
}

// Sign returns a sign-off of the given findings, or of all that are open. when may be "".
func (a *Analysis) Sign(ids []string, when string) (*signoff.File, error) {
	files, problems, err := signoff.Read(a.Delta, a.Models.Config)
	if err != nil {
		return nil, err
	}
	// An error can hide findings, so what would be signed may not be the whole change.
	for _, problem := range append(problems, a.problems()...) {
		if problem.Severity == model.Error {
			return nil, fmt.Errorf("an error cannot be signed off; mend it first:\n%w", problem)
		}
	}
	var within *presence.Formula
	if when != "" {
		if within, err = a.Condition(when); err != nil {
			return nil, fmt.Errorf("--when: %w", err)
		}
	}
	signed, err := signoff.Apply(files, a.Delta.Head, a.Space, a.Models, a.Result)
	if err != nil {
		return nil, err
	}
	return signed.Sign(ids, within)
}
