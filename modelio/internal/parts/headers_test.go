package parts_test

import (
	"flag"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/linediff"
	"github.com/gsnia/gsnia/internal/testenv"
)

var sampleSize = flag.Int("files", 15, "how many real files each test edits")

// realFiles yields the paths and texts of the files below root, in a seeded order.
func realFiles(t *testing.T, root string, extensions ...string) func(func(path, text string) bool) {
	var paths []string
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "testdata" || entry.Name() == "site-packages") {
			return fs.SkipDir
		} else if err == nil && entry.Type().IsRegular() && slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		testenv.Tool(t, root) // skips, or fails in CI
	}
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return func(yield func(path, text string) bool) {
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if len(data) < 200_000 && !strings.Contains(string(data), "\r") && !yield(path, string(data)) {
				return
			}
		}
	}
}

var testedMacro = regexp.MustCompile(`(?m)^\s*#\s*(?:ifn?def\s+|(?:el)?if\b.*\bdefined[\s(]+)(\w+)`)

// optionsOf returns up to three macros that a header tests and leaves to others to define.
func (g generator) optionsOf(text string) (macros []string) {
	for _, match := range testedMacro.FindAllStringSubmatch(text, -1) {
		if !slices.Contains(macros, match[1]) && !regexp.MustCompile(`#\s*(define|undef)\s+`+match[1]+`\b`).MatchString(text) {
			macros = append(macros, match[1])
		}
	}
	g.Shuffle(len(macros), func(i, j int) { macros[i], macros[j] = macros[j], macros[i] })
	return macros[:min(len(macros), 3)]
}

// editNearOption makes every other edit close to a test of one of the macros, where there is most to get wrong.
func (g generator) editNearOption(text string, macros []string) string {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	start, end := 0, len(lines)
	if macro := g.pick(macros...); g.IntN(2) == 0 {
		start = max(slices.IndexFunc(lines, func(line string) bool { return directive(line) != "" && strings.Contains(line, macro) }), 0)
		end = balancedEnd(lines, start, start+3)
	}
	edited := g.edit(lines[start:end], func() string { return g.pick("#ifdef ", "#ifndef ") + g.pick(macros...) })
	return strings.Join(slices.Concat(lines[:start], edited, lines[end:]), "\n") + "\n"
}

var continuedTest = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(?:el)?if(?:.*\\\n)+`)

// outputsOf first joins the lines of each test, since unifdef decides none that is continued with a backslash.
func outputsOf(t *testing.T, products []product, text string) (outputs []string) {
	text = continuedTest.ReplaceAllStringFunc(text, strings.NewReplacer("\\\n", " ").Replace)
	for _, p := range products {
		output, ok := p.unifdef(t, text)
		if !ok {
			return nil
		}
		outputs = append(outputs, output)
	}
	return outputs
}

func TestNoEditToASystemHeaderIsMissed(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(5, 6))}
	files, edits, partial, wide := 0, 0, 0, 0
	for path, text := range realFiles(t, "/usr/include", ".h") {
		macros := g.optionsOf(text)
		if len(macros) == 0 || !strings.HasSuffix(text, "\n") {
			continue
		}
		products := allProducts(macros)
		before := outputsOf(t, products, text)
		if before == nil {
			continue
		}
		for range 5 {
			edited := g.editNearOption(text, macros)
			after := outputsOf(t, products, edited)
			if after == nil {
				continue
			}
			where, same, needless := modified(t, macros, text, edited), 0, 0
			for i, p := range products {
				switch differs := before[i] != after[i]; {
				case differs && !where.Holds(p.selects):
					t.Errorf("%s: missed with %s:\n%s", path, p.flags(), strings.Join(linediff.Unified(text, edited, 24), "\n"))
				case !differs && where.Holds(p.selects):
					same, needless = 1, 1
				case !differs:
					same = 1
				}
			}
			if edits, partial, wide = edits+1, partial+same, wide+needless; needless > 0 {
				t.Logf("%s: too wide in %s:\n%s", path, macros, strings.Join(linediff.Unified(text, edited, 24), "\n"))
			}
		}
		if files++; files == *sampleSize {
			break
		}
	}
	t.Logf("%d headers, %d edits, of which %d leave some product as it was; %d too wide", files, edits, partial, wide)
	if partial == 0 || wide*5 > partial {
		t.Error("more than a fifth of the edits that spare some product are reported too widely")
	}
}
