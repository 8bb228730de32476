package linediff

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestRunsTurnOneTextIntoTheOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	text := func() (lines []string) {
		for range random.IntN(12) {
			lines = append(lines, []string{"", "a", "b", "}"}[random.IntN(4)])
		}
		return lines
	}
	for range 2000 {
		a, b := text(), text()
		var rebuilt []string
		used := 0
		for _, run := range Runs(a, b) {
			switch run.Op {
			case Inserted:
				rebuilt = append(rebuilt, b[len(rebuilt):][:run.Count]...)
				continue
			case Kept:
				rebuilt = append(rebuilt, a[used:][:run.Count]...)
			}
			used += run.Count
		}
		if !slices.Equal(rebuilt, b) || used != len(a) {
			t.Fatalf("%q to %q gives %q", a, b, rebuilt)
		}
	}
}

func TestUnifiedSaysWhatItLeavesOut(t *testing.T) {
	before := strings.Repeat("same\n", 10) + "old\n"
	want := []string{"… 7 unchanged lines", " same", " same", " same", "-old", "… 2 more lines"}
	if got := Unified(before, strings.Replace(before, "old", "new\nnewer", 1), 5); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
