package modelio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

func TestPastALimitTheFileIsRefused(t *testing.T) {
	bomb := "x-0: &a0 [x]\n"
	for i := range 12 {
		bomb += fmt.Sprintf("x-%d: &a%d [%s]\n", i+1, i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 9))
	}
	const system = "system/a.yaml"
	for _, c := range []struct{ file, text, says string }{
		{system, bomb, "aliases expand to more than 32 MiB"},
		{system, "elements: " + strings.Repeat("[", 201) + strings.Repeat("]", 201), "nested more than 200 deep"},
		{system, "elements: [" + strings.Repeat("a,", 2_000_001) + "]", "more than 2 million"},
		{system, "elements: {A: {parts: {" + strings.Repeat("x", 999) + ": {}}}}", "longer than 1000 bytes"},
		{system, "elements: {A: {when: '" + strings.Repeat("(", 10_001) + "'}}", "nested more than 10000 deep"},
		{"case.yaml", "G1: {traces: 'file:" + strings.Repeat("{a,b}", 40) + "'}", "more than 1000 globs"},
		{"traces.csv", "case,system" + strings.Repeat("\n", 1_000_001), "more than 1000000 rows"},
	} {
		if problems := readertest.Problems(t, nil, pump.With(c.file, c.text)); !strings.Contains(problems, c.says) {
			t.Errorf("want %q, got %.300s", c.says, problems)
		}
	}
}
