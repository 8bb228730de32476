package rivet_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const config = "version: 1\nsystem: pump.yaml\ncase: pump.yaml\n"

const artifacts = `artifacts:
- {id: L-1, type: loss, title: Overdose, tags: [a, b]}
- id: H-1
  type: hazard
  description: >
    The pump runs
    too fast.
  fields: {severity: high}
  links: [{type: leads-to-loss, target: L-1}]
- {id: H-2, type: hazard, title: Flat battery, when: Battery}
- {id: G-1, type: safety-goal, title: The pump is safe}
- {id: C-1, type: safety-context, title: On a ward, links: [{type: scopes, target: G-1}]}
- {id: S-1, type: safety-strategy, title: By hazard, links: [{type: decomposes, target: G-1}]}
- {id: J-1, type: safety-justification, title: All are known, links: [{type: justifies, target: S-1}]}
- id: G-2
  type: safety-goal
  fields: {claim: The rate is bounded}
  links: [{type: sub-goal-of, target: G-1}, {type: addresses, target: H-1}]
- {id: Sn-1, type: safety-solution, title: Rate test, links: [{type: supports, target: G-2}]}
- {id: AG-1, type: away-goal, when: Battery, links: [{type: sub-goal-of, target: G-1}]}
`

var pump = readertest.Files{"gsnia.yaml": config, "pump.yaml": artifacts}

func TestOnlyEditsThatMeanSomethingShowInTheDelta(t *testing.T) {
	for name, edit := range map[string]struct{ old, new, want string }{
		"title":            {"Overdose", "Death", "modified L-1"},
		"type":             {"type: loss", "type: harm", "modified L-1"},
		"tag":              {"[a, b]", "[a]", "modified L-1"},
		"field":            {"high", "low", "modified H-1"},
		"link's type":      {"leads-to-loss", "prevents", "modified H-1"},
		"outside link":     {"target: L-1}", "target: L-1}, {type: a, target: 'other:X-1'}", "modified H-1"},
		"external target":  {"target: L-1", "target: {anchor: L-1, org: supplier}", "modified H-1"},
		"conditional link": {"target: L-1}", "target: L-1}, {type: a, target: H-2}", "modified H-1 in Battery"},
		"conditional":      {"Flat", "Hot", "modified H-2 in Battery"},
		"second of an id":  {"- {id: H-2", "- {id: L-1, type: loss}\n- {id: H-2", "modified L-1"},
		"key at the top":   {"artifacts:", "owner: a\nartifacts:", "added pump.yaml; modified H-1; modified H-2 in Battery; modified L-1"},
		"claim":            {"bounded", "exact", "reworded G-2"},
		"undeveloped":      {"The pump is safe", "The pump is safe, undeveloped: true", "reworded G-1"},
		"note on a link":   {"type: supports", "note: weakly, type: supports", "reworded Sn-1"},
		"context moved":    {"scopes, target: G-1", "scopes, target: G-2", "reworded G-1; reworded G-2"},
		"support moved":    {"supports, target: G-2", "supports, target: G-1", "relinked G-1; relinked G-2"},
		"trace moved":      {"target: H-1", "target: L-1", "retraced G-2"},
		"link in the case": {"target: H-1}", "target: H-1}, {type: relies-on, target: C-1}", "reworded G-2"},

		"order of tags": {"[a, b]", "[b, a]", ""},
		"wrapped again": {"runs\n    too", "runs too", ""},
		"empty keys":    {"Overdose", "Overdose, links: [], fields: {}, status: null", ""},
		"inverse link":  {"safe}\n- {id: C-1, type: safety-context, title: On a ward, links: [{type: scopes, target: G-1}]", "safe, links: [{type: scoped-by, target: C-1}]}\n- {id: C-1, type: safety-context, title: On a ward", ""},
	} {
		t.Run(name, func(t *testing.T) {
			if got := readertest.Delta(t, pump, pump.Edit(t, "pump.yaml", edit.old, edit.new)); got != edit.want {
				t.Errorf("got %q, want %q", got, edit.want)
			}
		})
	}
}

func TestAnEditReachesTheEvidenceBelowAClaim(t *testing.T) {
	if got := readertest.Findings(t, pump, pump.Edit(t, "pump.yaml", "Overdose", "Death")); got != "recheck G-2; recheck Sn-1" {
		t.Errorf("got %q", got)
	}
}

func TestEachArtifactIsTakenOnceHoweverItsFileIsListed(t *testing.T) {
	for lists, want := range map[string]string{
		"system: pump.yaml\ncase: pump.yaml": "3 and goal context strategy justification goal solution goal",
		"case: pump.yaml":                    "3 and goal context strategy justification goal solution goal",
		"system: pump.yaml\ncase: case.yaml": "10 and goal",
	} {
		models := readertest.Load(t, nil, pump.With("gsnia.yaml", "version: 1\n"+lists))
		got := fmt.Sprint(len(models.Head.System), " and")
		for _, node := range models.Head.Case {
			got += " " + string(node.Type)
		}
		if got != want || len(models.Problems) > 0 {
			t.Errorf("%q gives %q, want %q; problems: %v", lists, got, want, models.Problems)
		}
	}
}

func TestListingAnUnchangedFileAnewIsSeen(t *testing.T) {
	base := pump.With("gsnia.yaml", "version: 1\nsystem: pump.yaml\ncase: case.yaml\n")
	if got := readertest.Delta(t, base, pump); !strings.Contains(got, "deleted G-2") {
		t.Errorf("got %q", got)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for _, edit := range []struct{ old, new, want string }{
		{"id: L-1, ", "", `pump.yaml:2:3: error: an artifact needs an "id"`},
		{"type: loss, ", "", `pump.yaml:2:3: error: L-1 needs a "type"`},
		{", target: L-1", "", `pump.yaml:9:11: error: a link needs a "target"`},
		{"  links: [{type: leads", "  link: [{type: leads", `pump.yaml:9:3: error: the key "link" would be read as plain content`},
		{"target: L-1", "target: L-9", `warning: the link to "L-9"`},
		{"target: H-1", "target: H-9", `error: G-2 traces to "H-9"`},
		{"supports, target: G-2", "supports, target: G-9", `error: the safety case has no element "G-9"`},
		{"id: H-2", "id: L-1", `pump.yaml:10:3: warning: "L-1" is already defined at pump.yaml:2:3`},
		{"- {id: G-1", "artifact:\n- {id: G-1", `pump.yaml:11:1: error: the key "artifact" would be read as plain content`},
	} {
		if got := readertest.Problems(t, nil, pump.Edit(t, "pump.yaml", edit.old, edit.new)); !strings.Contains(got, edit.want) {
			t.Errorf("%q gives %q, want %q", edit.new, got, edit.want)
		}
	}
}

func TestDeletingARealHazardRevisesTheGoalThatAddressesIt(t *testing.T) {
	base := readertest.Folder(t, testenv.Corpus(t, "rivet"), "version: 1\nsystem: s*.yaml\ncase: s*.yaml\n")
	models := readertest.Load(t, nil, base)
	if len(models.Head.Case) != 13 || models.Problems.Count(model.Error) > 0 {
		t.Errorf("%d case elements, want 13; problems: %v", len(models.Head.Case), models.Problems)
	}
	hazard := regexp.MustCompile(`(?s)  - id: H-1\n.*?\n\n`).FindString(base["stpa.yaml"])
	got := readertest.Findings(t, base, base.Edit(t, "stpa.yaml", hazard, ""))
	if !strings.HasSuffix(got, "; revise G-1") || strings.Count(got, "revise") != 1 {
		t.Errorf("got %q", got)
	}
}

func FuzzArtifactsAreReadOrRefused(f *testing.F) {
	for _, seed := range []string{artifacts, "artifacts:", "artifacts: [{id: a, type: b, links: [{target: {anchor: a}}]}, {id: a, type: c}]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := modelio.Load(modelio.Sources{Head: pump.With("pump.yaml", text).FS()})
		if _, refused := errors.AsType[*modelio.UnreadableError](err); err != nil && !refused {
			t.Fatal(err)
		}
	})
}

func BenchmarkArtifacts(b *testing.B) {
	readertest.Tenfold(b, 1000, func(size int) readertest.Files {
		var text strings.Builder
		text.WriteString("artifacts:\n- {id: G, type: safety-goal}\n")
		for i := range size {
			fmt.Fprintf(&text, "- {id: H-%d, type: hazard, when: F%d, links: [{type: refines, target: H-%d}]}\n", i, i%20, i/2)
			fmt.Fprintf(&text, "- {id: G-%d, type: safety-goal, links: [{type: sub-goal-of, target: G}, {type: addresses, target: H-%[1]d}]}\n", i)
		}
		return pump.With("pump.yaml", text.String())
	})
}
