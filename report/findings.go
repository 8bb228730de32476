package report

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// A finding is one row of the flat formats.
type finding struct {
	kind     findingKind
	id, text string
	typ      model.Type
	place    model.Place
	scope    *Scope
	cause    *Cause // may be nil
	Standing
}

type findingKind struct {
	code    string
	weight  model.Level
	meaning string
}

var (
	kindRevise     = findingKind{"revise", model.FailOnRevise, "The element refers to something that is gone, so its content may be wrong."}
	kindRemoved    = findingKind{"removed", model.FailOnRevise, "The element was dropped from the safety case."}
	kindUnreadable = findingKind{"unreadable", model.FailOnRevise, "The file could not be read before the change, so what was deleted from it is unknown."}
	kindRecheck    = findingKind{"recheck", model.FailOnRecheck, "The claim may no longer be met, or the evidence no longer valid."}
	kindNew        = findingKind{"new-configurations", model.FailOnRecheck, "The feature model allows products that no earlier assurance covers."}
)

// findings returns every finding, gravest first.
func (r *Report) findings() (all []finding) {
	for _, file := range r.Unreadable {
		all = append(all, finding{
			kind: kindUnreadable, id: file.File, text: file.Message, place: model.Place{File: file.File, Line: file.Line},
			scope: &Scope{When: "true"}, Standing: file.Standing,
		})
	}
	for _, g := range r.groups() {
		kind := map[string]findingKind{titleRevise: kindRevise, titleRemoved: kindRemoved, titleRecheck: kindRecheck}[g.title]
		for _, e := range g.elements {
			all = append(all, finding{kind, e.ID, e.Text, e.Type, model.Place{File: e.File, Line: e.Line}, g.scope, g.cause(e), e.Standing})
		}
	}
	if n := r.NewConfigurations; n != nil {
		f := finding{kind: kindNew, id: "newConfigurations", place: model.Place{File: r.Config, Line: 1}, scope: &n.Scope, Standing: n.Standing}
		var rules []string
		for _, rule := range n.Lifted {
			rules = append(rules, rule.Text)
		}
		if len(rules) > 0 {
			f.text, f.place = "No longer required: "+words.List(rules, changesShown), model.Place{File: n.Lifted[0].File, Line: n.Lifted[0].Line}
		}
		all = append(all, f)
	}
	return all
}

func (f finding) signedOff() bool { return f.weigh(f.kind.weight) == "" }
