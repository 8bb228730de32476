// Package linediff compares texts line by line.
package linediff

import (
	"fmt"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// An Op says what became of a run of lines.
type Op int

// The ops have go-diff's values.
const (
	Removed Op = iota - 1
	Kept
	Inserted
)

// A Run is Count lines with the same fate.
type Run struct {
	Op    Op
	Count int
}

// mostWork bounds the product of the two lengths that differ. A time limit would make results vary.
const mostWork = 400_000_000

// Runs returns the steps that turn a into b. They are the fewest, unless both have tens of thousands of lines that differ.
func Runs(a, b []string) (runs []Run) {
	start, end := 0, 0
	for start < min(len(a), len(b)) && a[start] == b[start] {
		start++
	}
	for start+end < min(len(a), len(b)) && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	add := func(op Op, count int) {
		if count > 0 {
			runs = append(runs, Run{op, count})
		}
	}
	add(Kept, start)
	if a, b = a[start:len(a)-end], b[start:len(b)-end]; len(a)*len(b) == 0 || (len(a)+len(b))*(len(a)+len(b)) > 4*mostWork {
		add(Removed, len(a))
		add(Inserted, len(b))
	} else {
		differ := diffmatchpatch.New()
		differ.DiffTimeout = 0
		symbols := map[string]rune{}
		for _, diff := range differ.DiffMainRunes(encode(a, symbols), encode(b, symbols), false) {
			add(Op(diff.Type), len([]rune(diff.Text)))
		}
	}
	add(Kept, end)
	return runs
}

// encode gives each distinct line a character, past the surrogates that a string cannot hold.
func encode(lines []string, symbols map[string]rune) []rune {
	encoded := make([]rune, len(lines))
	for i, line := range lines {
		if symbols[line] == 0 {
			symbols[line] = rune(0x10000 + len(symbols))
		}
		encoded[i] = symbols[line]
	}
	return encoded
}

// Unified returns up to limit lines of a diff. Each starts with "-", "+", " ", or "…" for lines left out.
func Unified(before, after string, limit int) (lines []string) {
	const context = 3
	a, b := split(before), split(after)
	take := func(from *[]string, count int, mark string) {
		for _, line := range (*from)[:count] {
			lines = append(lines, mark+line)
		}
		*from = (*from)[count:]
	}
	runs := Runs(a, b)
	for i, run := range runs {
		switch run.Op {
		case Removed:
			take(&a, run.Count, "-")
		case Inserted:
			take(&b, run.Count, "+")
		default:
			leading, trailing := context*min(i, 1), context*min(len(runs)-1-i, 1)
			b = b[run.Count:]
			if skipped := run.Count - leading - trailing; skipped > 1 {
				take(&a, leading, " ")
				a, lines, run.Count = a[skipped:], append(lines, fmt.Sprintf("… %d unchanged lines", skipped)), trailing
			}
			take(&a, run.Count, " ")
		}
	}
	if len(lines) > limit {
		lines = append(lines[:limit], fmt.Sprintf("… %d more lines", len(lines)-limit))
	}
	return lines
}

func split(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}
