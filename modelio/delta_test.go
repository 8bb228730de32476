package modelio_test

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	. "github.com/gsnia/gsnia/modelio/internal/readertest" //nolint:revive // the tables read better without the prefix
)

var pump = Files{
	"gsnia.yaml":    "version: 1\nfeatures: features.yaml\nsystem: system/*.yaml\ncase: case.yaml\ntraces: traces.csv\n",
	"features.yaml": "features: [Audio, Visual]\n",
	"system/a.yaml": `elements:
  Alarm:
    kind: class
    limit: 1.10
    tones: [low, high]
    dependsOn: [Clock, "file:src/alarm.c"]
    parts:
      volume: {type: int, when: Audio}
  Clock: {kind: class}
`,
	"case.yaml": `G1:
  text: The alarm is heard
  supportedBy: [Sn1, Sn2]
  inContextOf: C1
Sn1: {text: Test, traces: [Alarm]}
Sn2: {text: Logs, traces: "file:logs/*.txt"}
C1: {text: A ward}
`,
	"traces.csv":  "case,system,when\nC1,Clock,Visual\n",
	"src/alarm.c": "int a;\nint b;\n",
	"logs/1.txt":  "ok\n",
	"logs/2.txt":  "fine\n",
}

func TestSavingAgainGivesAnEmptyDelta(t *testing.T) {
	crlf := Files{}
	for name, text := range pump {
		crlf[name] = strings.ReplaceAll(text, "\n", "\r\n")
	}
	const system = "system/a.yaml"
	for name, head := range map[string]Files{
		"comments":      pump.Edit(t, system, "  Alarm:", "  # loud\n\n  Alarm: # very"),
		"key order":     pump.Edit(t, system, "kind: class\n    limit: 1.10", "limit: 1.10\n    kind: class"),
		"quoting":       pump.Edit(t, system, "1.10", `"1.10"`).Edit(t, "case.yaml", "The alarm is heard", "'The alarm is heard'"),
		"block text":    pump.Edit(t, "case.yaml", "The alarm is heard", ">\n    The alarm\n    is heard"),
		"block list":    pump.Edit(t, system, " [low, high]", "\n      - low\n      - high"),
		"link order":    pump.Edit(t, "case.yaml", "[Sn1, Sn2]", "[Sn2, Sn1]"),
		"CRLF":          crlf,
		"BOM":           pump.With(system, "\uFEFF"+pump[system]),
		"document mark": pump.With(system, "---\n"+pump[system]+"...\n"),
		"another file":  pump.Edit(t, system, "  Clock: {kind: class}\n", "").With("system/b.yaml", "elements: {Clock: {kind: class}}"),
		"merge key":     pump.Edit(t, system, "elements:", "x-class: &class {kind: class}\nelements:").Edit(t, system, "Clock: {kind: class}", "Clock: {<<: *class}"),
		"same meaning":  pump.Edit(t, system, "when: Audio", "when: not (not Audio) and (Visual or ~Visual)"),
		"layout":        pump.Edit(t, "case.yaml", "A ward", "A ward, rankIncrement: 2, classes: [grey]"),
		"path spelling": pump.Edit(t, system, "file:src/alarm.c", "file:./src//alarm.c"),
		"moved trace":   pump.Edit(t, "case.yaml", ", traces: [Alarm]", "").With("traces.csv", "Traces\n\nWhen;System;Case;Note\nVisual;Clock;C1;x\n;;;\n;Alarm;Sn1;\n"),
	} {
		if delta, problems := Delta(t, pump, head), Problems(t, pump, head); delta+problems != "" {
			t.Errorf("%s: %s %s", name, delta, problems)
		}
	}
}

func TestEditsShowInTheDelta(t *testing.T) {
	for _, c := range []struct{ file, old, replacement, want string }{
		{"system/a.yaml", "1.10", "1.1", "modified Alarm"},
		{"system/a.yaml", "low, high", "high, low", "modified Alarm"},
		{"system/a.yaml", "type: int", "type: long", "modified Alarm.volume in Audio"},
		{"system/a.yaml", "when: Audio", "when: Audio & Visual", "deleted Alarm.volume in Audio & !Visual; modified Alarm in Audio & !Visual"},
		{"system/a.yaml", "[Clock,", "[{id: Clock, when: Audio},", "modified Alarm in !Audio"},
		{"system/a.yaml", "elements:", "annotate: {\"file:logs/1*\": {when: Audio}}\nelements:", "deleted file:logs/1.txt in !Audio; modified file:logs/*.txt in !Audio"},
		{"system/a.yaml", "elements:", "annotate: {\"Sn*\": {when: Audio}}\nelements:", "relinked G1 in !Audio"},
		{"src/alarm.c", "int a;", "int  a;", "modified file:src/alarm.c"},
		{"logs/2.txt", "fine", "bad", "modified file:logs/2.txt"},
		{"case.yaml", "heard", "loud", "reworded G1"},
		{"case.yaml", "A ward", "A ward, url: x", "reworded C1"},
		{"case.yaml", "  inContextOf: C1\n", "", "reworded G1"},
		{"case.yaml", "C1: {", "CG1: {text: Deaf staff, challenges: G1 -> Sn1}\nC1: {", "reworded CG1; reworded G1"},
		{"traces.csv", "Visual", "", "retraced C1 in !Visual"},
	} {
		if got := Delta(t, pump, pump.Edit(t, c.file, c.old, c.replacement)); got != c.want {
			t.Errorf("%q to %q: got %q, want %q", c.old, c.replacement, got, c.want)
		}
	}
}

func TestRenameUnderAGlobIsARecheck(t *testing.T) {
	head := pump.With("logs/3.txt", pump["logs/2.txt"])
	delete(head, "logs/2.txt")
	if got := Findings(t, pump, head); got != "recheck Sn2" {
		t.Error(got)
	}
}

func TestChangeCannotWeakenItsOwnGate(t *testing.T) {
	base := pump.With("gsnia.yaml", pump["gsnia.yaml"]+"fail-on: recheck\n")
	models := Load(t, base, pump.With("gsnia.yaml", pump["gsnia.yaml"]+"fail-on: none\npropagate: claims\n"))
	if models.FailOn != model.FailOnRecheck || models.Propagate != impact.Both {
		t.Errorf("fail-on %s, propagate %s", models.FailOn, models.Propagate)
	}
}

func TestWeakerGateForLaterChangesIsAWarning(t *testing.T) {
	with := func(settings string) Files { return pump.With("gsnia.yaml", settings+"\n"+pump["gsnia.yaml"]) }
	without := with("")
	delete(without, "gsnia.yaml")
	for _, c := range []struct {
		base, head Files
		want       string
	}{
		{with("fail-on: recheck"), with(""), "gsnia.yaml:1: warning: fail-on goes from recheck to revise"},
		{with(""), with("\nfail-on: none"), "gsnia.yaml:2:10: warning: fail-on goes from revise to none"},
		{with("propagate: both"), with("propagate: claims"), "gsnia.yaml:1:12: warning: propagate goes from both to claims"},
		{with(""), without, "gsnia.yaml:1: warning: this change deletes the file"},
		{with("fail-on: none"), with("fail-on: recheck\npropagate: both"), ""},
		{without, with("fail-on: none"), ""},
	} {
		got := ""
		for _, problem := range Load(t, c.base, c.head).Problems {
			got += problem.Error()
		}
		if !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestRevisionWithoutConfigUsesTheOthers(t *testing.T) {
	base := pump.Edit(t, "logs/1.txt", "ok", "late")
	delete(base, "gsnia.yaml")
	if got := Findings(t, base, pump); got != "recheck Sn2" {
		t.Error(got)
	}
}

func TestBrokenBaseIsAFindingAndNoError(t *testing.T) {
	models := Load(t, pump.Edit(t, "system/a.yaml", "[low, high]", "[low, high"), pump)
	if len(models.Problems) > 0 || len(models.Unreadable) != 1 || models.Unreadable[0].File != "system/a.yaml" {
		t.Errorf("problems %v, unreadable %v", models.Problems, models.Unreadable)
	}
}
