package report_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/report"
)

// expected returns what tab.marks and tab.rows should be for a report.
func expected(r *report.Report) (marks, rows []string) {
	gravest := map[string]string{}
	for _, name := range []string{"reuse", "at risk", "recheck", "removed", "revise"} {
		for _, e := range slices.Concat(r.Elements, r.Removed) {
			scopes := map[string]*report.Scope{"reuse": e.Reuse, "at risk": e.AtRisk, "recheck": e.Recheck, "removed": e.Removed, "revise": e.Revise}
			if scopes[name] == nil {
				continue
			}
			if gravest[e.ID] = name; name != "reuse" && name != "at risk" {
				rows = append(rows, e.ID+" "+name)
			}
		}
	}
	for id, name := range gravest {
		marks = append(marks, id+" "+name)
	}
	slices.Sort(marks)
	slices.Sort(rows)
	return marks, rows
}

func (p tab) wantLike(r *report.Report) {
	p.t.Helper()
	marks, rows := expected(r)
	if got := p.marks(); !slices.Equal(got, marks) {
		p.t.Errorf("where %q, the diagram has\n%q, want\n%q", r.Where, got, marks)
	}
	if got := p.rows(); !slices.Equal(got, rows) {
		p.t.Errorf("where %q, the list has\n%q, want\n%q", r.Where, got, rows)
	}
}

func togglingVisual(t *testing.T, browser *rod.Browser) {
	h := lmsHistory(t, "blink", "delete")
	p := openTab(t, browser, h.report(t, check.Options{}))
	before := p.marks()
	for _, step := range [][2]string{{"on", "Visual"}, {"either", ""}, {"off", "!Visual"}} {
		p.MustElement(`[aria-label="Visual"] [value=` + step[0] + `] + span`).MustClick()
		p.wantLike(h.report(t, check.Options{Where: step[1]}))
	}
	if slices.Equal(before, p.marks()) {
		t.Error("turning Visual off changed nothing")
	}
}

func partialChoices(t *testing.T, browser *rod.Browser) {
	h := everyShapeHistory(t)
	p := openTab(t, browser, h.report(t, check.Options{}))
	// Radar and Camera, which conditions name, are left for the rules to decide.
	features := []string{"Lidar", "Night", "Legacy"}
	for number := range 27 {
		var pairs, literals []string
		for _, feature := range features {
			pairs = append(pairs, feature, []string{"either", "on", "off"}[number%3])
			literals = append(literals, []string{"true", feature, "!" + feature}[number%3])
			number /= 3
		}
		p.choose(pairs...)
		r, err := h.assess(t, check.Options{Where: strings.Join(literals, " & ")})
		if forbidden := strings.Contains(p.text("#status"), "forbidden"); forbidden != (err != nil) {
			t.Errorf("for %q, the page says %q and --where says %v", pairs, p.text("#status"), err)
		} else if !forbidden {
			p.wantLike(r)
		}
	}
}

func forbiddenChoice(t *testing.T, browser *rod.Browser) {
	r := everyShapeHistory(t).report(t, check.Options{})
	p := openTab(t, browser, r)
	p.choose("Night", "on")
	p.wantText(`[aria-label="Radar"]`, "must be on")
	p.choose("Radar", "off")
	p.wantText("#status", "This choice is forbidden", "Radar | Lidar features.yaml:3", "Night => !Lidar features.yaml:5")
	if strings.Contains(p.text("#status"), "Camera") {
		t.Errorf("a rule is blamed that plays no part: %s", p.text("#status"))
	}
	p.wantLike(r)
}

func narrowedReport(t *testing.T, browser *rod.Browser) {
	p := openTab(t, browser, lmsHistory(t, "start", "blink").report(t, check.Options{Where: "not Visual"}))
	p.choose("Visual", "on")
	p.wantText("#status", "forbidden", "this report covers only not Visual")
}

func namedProduct(t *testing.T, browser *rod.Browser) {
	h := lmsHistory(t, "blink", "delete")
	h.products = []model.Product{{Name: "Basic", Selected: map[string]bool{"Audio": true}}}
	p := openTab(t, browser, h.report(t, check.Options{}))
	p.MustElement("#product").MustSelect("Basic")
	p.wantLike(h.report(t, check.Options{Where: "Audio & !Visual & !LDWS"}))
	if got := p.strings(`() => [...document.querySelectorAll(".feature :checked")].map(e => e.value)`); !slices.Equal(got, []string{"on", "off", "off"}) {
		t.Errorf("Audio, Visual and LDWS are %q", got)
	}
}

// signedReport has G20 signed off where Visual is, and Sn4 everywhere.
func signedReport(t *testing.T) *report.Report {
	r := lmsHistory(t, "blink", "delete").report(t, check.Options{})
	for i := range r.Elements {
		e := &r.Elements[i]
		signoff := report.Signoff{File: e.ID + ".yaml", By: "Tester", Date: "2026-01-02", Note: "Ran the study again", When: "true"}
		switch e.ID {
		case "G20":
			signoff.When, e.Open = "Visual", &report.Open{Scope: report.Scope{When: "Audio & !Visual"}, Weight: model.FailOnRecheck}
			fallthrough
		case "Sn4":
			e.Signoffs = []report.Signoff{signoff}
		}
	}
	return r
}

func partialSignoff(t *testing.T, browser *rod.Browser) {
	p := openTab(t, browser, signedReport(t))
	for value, want := range map[string]string{"either": "G20 revise", "on": "G20 revise, signed", "off": "G20 recheck"} {
		if p.choose("Visual", value); !slices.Contains(p.marks(), want) || !slices.Contains(p.marks(), "Sn4 recheck, signed") {
			t.Errorf("with Visual %s, want %q and Sn4 signed among %q", value, want, p.marks())
		}
	}
}

// Feature models of a test's size need no learning, so the solver gets hard random formulas of its own.
func solverAgrees(t *testing.T, browser *rod.Browser) {
	source, err := os.ReadFile("internal/page/web/script/solver.js")
	if err != nil {
		t.Fatal(err)
	}
	page := browser.MustPage()
	defer page.MustClose()
	faults := tab{page, t}.strings(`() => {` + strings.ReplaceAll(string(source), "export ", "") + `
		let seed = 7;
		const random = n => (seed = seed * 48271 % 0x7fffffff) % n, size = 10, faults = [], answers = new Set();
		const literals = n => [...new Set(Array.from({length: n}, () => random(size)))].map(v => 2 * v + random(2));
		const holds = (row, l) => (row >> (l >> 1) & 1) !== (l & 1);
		for (let round = 0; round < 300; round++) {
			const solver = new Solver(size), clauses = Array.from({length: 25 + random(30)}, () => literals(4));
			clauses.forEach(c => solver.add(...c));
			const rows = [...Array(1 << size).keys()].filter(row => clauses.every(c => c.some(l => holds(row, l))));
			const possible = wanted => rows.some(row => wanted.every(l => holds(row, l)));
			for (let query = 0; query < 20; query++) {
				const wanted = literals(random(5)), answer = solver.solve(wanted);
				const proven = answer ? [...clauses, ...wanted.map(l => [l])].every(c => c.some(l => solver.model[l]))
					: solver.core.every(l => wanted.includes(l)) && !possible(solver.core);
				answers.add(answer);
				if (answer !== possible(wanted) || !proven) faults.push("round " + round + ", query " + query);
			}
		}
		return answers.size === 2 ? faults : ["the queries do not get both answers"];
	}`)
	if len(faults) > 0 {
		t.Errorf("%d faults, the first in %s", len(faults), faults[0])
	}
}
