// Package dimacs reads feature models that are lists of clauses, as Kconfig's tools write them.
package dimacs

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

// Readers holds the reader of DIMACS.
var Readers = []*draft.Reader{{Name: "DIMACS (.dimacs, .cnf)", Roles: []draft.Role{draft.Features}, Extensions: []string{".dimacs", ".cnf"}, Read: read}}

type variable struct {
	name    string
	line    int // of its name
	helper  bool
	formula *presence.Formula
}

func read(in *draft.Input, out *draft.File) {
	f := cnf{Builder: featuretree.New(out), path: in.Path}
	if f.parse(in.Text); f.Failed() {
		return
	}
	if f.promised != len(f.clauses) {
		out.Problems.Warnf(f.place(f.header), "invalid-value", "this line promises %s, but the file has %d; if none is missing, correct the number", words.Count(f.promised, "clause"), len(f.clauses))
	}
	anonymous := !slices.ContainsFunc(f.variables, func(v variable) bool { return v.name != "" })
	for number := 1; number < len(f.variables); number++ {
		v := &f.variables[number]
		if anonymous {
			v.name, v.line = strconv.Itoa(number), f.header
		}
		if v.helper = v.helper || v.name == ""; !v.helper {
			v.formula = f.Loose(v.name, f.place(v.line)).Formula
		}
	}
	out.Features.Helpers = f.nameHelpers()
	for _, c := range f.clauses {
		f.addRule(c)
	}
	f.Finish()
}

// addRule orders a clause by names, so that numbering the variables anew changes no constraint.
// It writes the clause as an implication where it can: people read that more easily.
func (f *cnf) addRule(c clause) {
	slices.SortFunc(c.literals, func(a, b int) int { return cmp.Or(cmp.Compare(f.of(a).name, f.of(b).name), cmp.Compare(a, b)) })
	var given, needed []*presence.Formula
	var shown []string
	for _, literal := range c.literals {
		v := f.of(literal)
		if literal < 0 {
			given = append(given, v.formula)
		} else {
			needed = append(needed, v.formula)
		}
		if !v.helper {
			shown = append(shown, v.name)
		}
	}
	text := ""
	if len(shown) < len(c.literals) {
		text = "a clause on " + words.List(append(shown, "helper variables"), 6)
	}
	f.Rule(presence.Implies(presence.All(given...), presence.Any(needed...)), text, f.place(c.line))
}

func (f *cnf) of(literal int) *variable { return &f.variables[max(literal, -literal)] }
