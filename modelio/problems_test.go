package modelio_test

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

func TestMistakesAreNamedWithPlaceAndRemedy(t *testing.T) {
	const system = "system/a.yaml"
	for _, c := range []struct{ file, old, replacement, place, says string }{
		{"case.yaml", "[Alarm]", "[Alram]", "case.yaml:5:28: error", `did you mean "Alarm"? [unknown-id]`},
		{"case.yaml", "Sn2]", "Sn3]", "case.yaml:3:22: error", `did you mean "Sn1"? [unknown-id]`},
		{"case.yaml", "traces: [", "trace: [", "case.yaml:5:19: error", `write "traces" [misspelt-key]`},
		{"case.yaml", "supportedBy", "suportedBy", "case.yaml:3:3: warning", `did you mean "supportedBy"? [near-key]`},
		{"case.yaml", "logs/*.txt", "log/*.txt", "case.yaml:6:27: error", `did you mean "file:logs/*.txt"?`},
		{"case.yaml", "logs/*.txt", "../logs", "case.yaml:6:27: error", "inside the repository"},
		{"case.yaml", "C1: {", "X1: {", "case.yaml:7:1: error", `"nodeType"`},
		{"case.yaml", "C1: {", "Sn1: {", "case.yaml:7:1: error", "already on line 5; keep one of them [duplicate-key]"},
		{"case.yaml", "C1: {", "---\nC1: {", "case.yaml:7:1: error", "a second YAML document"},
		{"case.yaml", "C1: {", "<<<<<<< ours\n=======\n>>>>>>> theirs\nC1: {", "case.yaml:7: error", "[merge-conflict]"},
		{"case.yaml", "  inContextOf", "  when: !Audio\n  inContextOf", "case.yaml:4:9: error", "in quotes"},
		{"case.yaml", "  inContextOf", "  when: ! Audio\n  inContextOf", "case.yaml:4:9: error", "in quotes"},
		{"case.yaml", "  inContextOf", "  when: !Audio & Visual\n  inContextOf", "case.yaml:4", "in quotes"},
		{system, "when: Audio", "when: Audoi", system + ":8:33: error", `did you mean "Audio"? [unknown-feature]`},
		{system, "when: Audio", "when: Audio &", system + ":8:33: error", "[invalid-condition]"},
		{system, "dependsOn", "depends_on", system + ":6:5: error", `write "dependsOn"`},
		{system, "alarm.c", "alarn.c", system + ":6:24: error", `did you mean "file:src/alarm.c"?`},
		{system, "  Clock:", "  Alarm.volume: {}\n  Clock:", system + ":9:3: error", "[duplicate-id]"},
		{system, "elements:", "annotate: {Clok: {when: Audio}}\nelements:", system + ":1:12: error", `did you mean "Clock"?`},
		{system, "elements:", "elments:", system + ":1: error", "[unknown-format]"},
		{system, "elements:", "version https://git-lfs.github.com/spec/v1\n", system + ":1: error", "[lfs-pointer]"},
		{"traces.csv", "C1", "C2", "traces.csv:2: error", `did you mean "C1"?`},
		{"traces.csv", "Clock", "", "traces.csv:2: error", "needs both"},
		{"gsnia.yaml", "system:", "systems:", "gsnia.yaml:3:1: error", `did you mean "system"? [unknown-key]`},
		{"gsnia.yaml", "*.yaml", "*.yml", "gsnia.yaml:3:9: error", `did you mean "system/*.yaml"? [no-match]`},
		{"gsnia.yaml", "version: 1", "version: 2", "gsnia.yaml:1:10: error", "upgrade gsnia"},
	} {
		problems := readertest.Problems(t, pump, pump.Edit(t, c.file, c.old, c.replacement))
		found := false
		for line := range strings.Lines(problems) {
			found = found || strings.HasPrefix(line, c.place) && strings.Contains(line, c.says)
		}
		if !found {
			t.Errorf("%q: want %s … %s, got:\n%s", c.replacement, c.place, c.says, problems)
		}
	}
}
