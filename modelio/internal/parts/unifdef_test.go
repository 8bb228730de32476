package parts_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// A product selects macros by the bits of a number.
type product struct {
	macros []string
	bits   int
}

func allProducts(macros []string) (products []product) {
	for bits := range 1 << len(macros) {
		products = append(products, product{macros, bits})
	}
	return products
}

func (p product) selects(macro string) bool { return p.bits>>slices.Index(p.macros, macro)&1 == 1 }

func (p product) flags() (flags []string) {
	for _, macro := range p.macros {
		flags = append(flags, map[bool]string{true: "-D", false: "-U"}[p.selects(macro)]+macro)
	}
	return flags
}

// unifdef returns the product's version of a text, unless unifdef refuses it.
func (p product) unifdef(t *testing.T, text string) (string, bool) {
	cmd := exec.Command(testenv.Tool(t, "unifdef"), append(p.flags(), "-x2")...)
	cmd.Stdin = strings.NewReader(text)
	output, err := cmd.Output()
	if _, refused := errors.AsType[*exec.ExitError](err); err != nil && !refused {
		t.Fatal(err)
	}
	return string(output), err == nil
}

// modified returns where gsnia reports an edit to a C file, in which each of the macros is the feature of its name.
func modified(t *testing.T, macros []string, before, after string) (where presence.Cond) {
	config := "case: case.yaml\nmacros:\n  map:\n"
	for _, macro := range macros {
		config += fmt.Sprintf("    %q: %[1]q\n", macro)
	}
	base := readertest.Files{"gsnia.yaml": config, "case.yaml": "Sn1: {text: Test, traces: 'file:a.h'}", "a.h": before}
	return readertest.Assess(t, base, base.With("a.h", after)).Recheck["Sn1"]
}

var features = []string{"A", "B", "C", "D"}

type generator struct{ *rand.Rand }

func (g generator) pick(texts ...string) string { return texts[g.IntN(len(texts))] }

// line repeats itself often, so that a diff has wrong ways to align the versions.
func (g generator) line() string {
	return g.pick("a();", "b();", "c();", "", "/* #endif */", `s = "#else";`, fmt.Sprintf("n = %d;", g.IntN(100)))
}

func (g generator) test(depth int) string {
	switch feature := g.pick(features...); g.IntN(4 + 3*depth) {
	case 0:
		return feature
	case 1:
		return g.pick("VERSION > 3", "defined(OTHER)")
	case 2, 3:
		return g.pick("defined(", "!defined(", "defined (") + feature + ")"
	case 4:
		return "!(" + g.test(depth-1) + ")"
	}
	return g.pick("(", "!(") + g.test(depth-1) + g.pick(" && ", " || ") + g.test(depth-1) + ")"
}

func (g generator) opener() string {
	return g.pick("#if "+g.test(g.IntN(3)), "#ifdef "+g.pick(features...), " # ifndef "+g.pick(features...))
}

func (g generator) block(depth int) (lines []string) {
	for range 1 + g.IntN(3) {
		if depth == 0 || g.IntN(2) == 0 {
			lines = append(lines, g.line())
			continue
		}
		lines = append(append(lines, g.opener()), g.block(depth-1)...)
		for range g.IntN(3) {
			lines = append(append(lines, "#elif "+g.test(g.IntN(2))), g.block(depth-1)...)
		}
		if g.IntN(2) == 0 {
			lines = append(append(lines, "#else"), g.block(depth-1)...)
		}
		lines = append(lines, "#endif")
	}
	return lines
}

func directive(line string) string {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), "#")
	if words := strings.Fields(rest); ok && len(words) > 0 {
		return words[0]
	}
	return ""
}

// balancedEnd returns an end, near the wanted one, up to which the lines from start can be wrapped or moved.
func balancedEnd(lines []string, start, wanted int) int {
	end, depth := start, 0
	for ; end < len(lines) && (end < wanted || depth > 0); end++ {
		switch name := directive(lines[end]); {
		case strings.HasPrefix(name, "if"):
			depth++
		case depth == 0 && (name == "endif" || strings.HasPrefix(name, "el")):
			return end
		case name == "endif":
			depth--
		}
	}
	return end
}

// edit changes, inserts, deletes, guards or moves some lines, or changes a test.
func (g generator) edit(lines []string, opener func() string) []string {
	lines = slices.Clone(lines)
	start := g.IntN(len(lines) + 1)
	end := balancedEnd(lines, start, start+1+g.IntN(4))
	switch kind := g.IntN(6); {
	case kind == 0 || start == end:
		return slices.Insert(lines, start, g.line())
	case kind == 1:
		return slices.Delete(lines, start, end)
	case kind == 2:
		return slices.Insert(slices.Insert(lines, end, "#endif"), start, opener())
	case kind == 3:
		moved := slices.Clone(lines[start:end])
		lines = slices.Delete(lines, start, end)
		return slices.Insert(lines, g.IntN(len(lines)+1), moved...)
	case strings.HasPrefix(directive(lines[start]), "if"):
		lines[start] = opener()
	default:
		lines[start] = " " + lines[start]
	}
	return lines
}

func TestModifiedExactlyWhereUnifdefDiffers(t *testing.T) {
	const edits, separator = 1500, "NEXT\n"
	g := generator{rand.New(rand.NewPCG(1, 2))}
	var texts []string
	for range edits {
		before := g.block(3)
		after := before
		for range 1 + g.IntN(3) {
			after = g.edit(after, g.opener)
		}
		texts = append(texts, strings.Join(append(before, ""), "\n"), strings.Join(append(after, ""), "\n"))
	}
	products := allProducts(features)
	outputs := make([][]string, len(products))
	for i, p := range products {
		output, ok := p.unifdef(t, strings.Join(texts, separator))
		if outputs[i] = strings.Split(output, separator); !ok || len(outputs[i]) != len(texts) {
			t.Fatal("unifdef refused the generated files")
		}
	}
	differing := 0
	for n := 0; n < len(texts); n += 2 {
		where := modified(t, features, texts[n], texts[n+1])
		for i, p := range products {
			differs := outputs[i][n] != outputs[i][n+1]
			if differs {
				differing++
			}
			if where.Holds(p.selects) != differs {
				t.Fatalf("with %s the outputs differ: %t; but the file is modified in %s\n%s\n----\n%s", p.flags(), differs, where, texts[n], texts[n+1])
			}
		}
	}
	t.Logf("%d changes in %d products: the outputs differ in %d of the pairs", edits, len(products), differing)
}
