// Package cpp reads the conditional directives of C and C++ as variability: it
// gives each line the products in which unifdef would keep it.
package cpp

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// mostTests bounds the tests on the way to one line.
const mostTests = 1000

var extensions = strings.Fields(".c .h .cc .hh .cpp .hpp .cxx .hxx .c++ .h++ .inl .ipp .tpp .tcc .ino .cppm .ixx .cu .cuh")

// Reads reports whether a path is that of a C or C++ file.
func Reads(name string) bool { return slices.Contains(extensions, strings.ToLower(path.Ext(name))) }

// A File is one version of a C or C++ file.
type File struct {
	Lines []source.Line
	// Tokens is the code of all branches, without comments and directives.
	Tokens     []source.Token
	Directives []Directive
	// Branches holds the innermost branch around each line; nil, outside all.
	Branches []*Branch
	// Features lists those that the file tests.
	Features []string
	// Strangers holds the first test of each macro that is no feature, and that the file does not define.
	Strangers []source.Token
}

// A Branch is the lines between one conditional directive and the next of its group.
type Branch struct {
	parent, previous *Branch
	directive        *Directive
	tests            int

	// held is the products that may hold the branch, and passed those that may go on to the next.
	// In open, a test of the group so far was left to the compiler.
	held, passed, open *presence.Formula
}

// When returns the products that may hold the branch.
func (b *Branch) When() *presence.Formula {
	if b == nil {
		return nil
	}
	return b.held
}

// Within reports whether b is outer, or lies inside it.
func (b *Branch) Within(outer *Branch) bool {
	for b != nil && b != outer {
		b = b.parent
	}
	return b == outer
}

// Tests returns the lines of the directives that decide whether the branch is compiled.
func (b *Branch) Tests() (lines []int) {
	for ; b != nil; b = b.parent {
		for earlier := b; earlier != nil; earlier = earlier.previous {
			lines = append(lines, source.Span(earlier.directive.First, earlier.directive.Last)...)
		}
	}
	slices.Sort(lines)
	return lines
}

// Read divides a text among the products. FeatureOf returns the feature that a macro stands for, or "".
func Read(text string, featureOf func(macro string) string) (*File, *source.Doubt) {
	f := &File{Lines: source.Split(text)}
	if doubt := f.lex(); doubt != nil {
		return nil, doubt
	}
	f.Branches = make([]*Branch, len(f.Lines))
	tests := newEvaluator(f, featureOf)
	var current *Branch
	next := 0
	fill := func(end int) {
		for ; next < end; next++ {
			f.Lines[next].When, f.Branches[next] = current.When(), current
		}
	}
	for i := range f.Directives {
		d := &f.Directives[i]
		fill(d.Last + 1)
		switch d.Name {
		case "if", "ifdef", "ifndef":
			current = f.enter(d, tests.of(d), &Branch{parent: current}, &Branch{passed: current.When(), open: presence.Constant(false)})
		case "elif", "elifdef", "elifndef", "else":
			if current == nil || current.directive.Name == "else" {
				return nil, source.Doubtf(d.First, "this #%s follows no #if or #elif", d.Name)
			}
			current = f.enter(d, tests.of(d), &Branch{parent: current.parent, previous: current}, current)
		case "endif":
			if current == nil {
				return nil, source.Doubtf(d.First, "this #endif closes no #if")
			}
			f.hold(d, current.open)
			current = current.parent
		}
		if current != nil && current.tests > mostTests {
			return nil, source.Doubtf(d.First, "more than %d tests lead to this line", mostTests)
		}
	}
	if current != nil {
		return nil, source.Doubtf(current.directive.First, "this #%s has no #endif", current.directive.Name)
	}
	fill(len(f.Lines))
	return f, nil
}

// enter completes a branch. A directive is content only in the products whose features do not decide it.
func (f *File) enter(d *Directive, test truth, b, before *Branch) *Branch {
	undecided := presence.All(before.passed, test.undecided())
	b.directive, b.tests = d, 1
	b.held = presence.All(before.passed, test.may)
	b.passed = presence.All(before.passed, presence.Not(test.must))
	b.open = presence.Any(before.open, undecided)
	if outer := cmp.Or(b.previous, b.parent); outer != nil {
		b.tests += outer.tests
	}

	f.hold(d, undecided)
	switch line := &f.Lines[d.First]; {
	case d.Name == "else":
		f.hold(d, presence.All(before.passed, before.open))
	case b.previous != nil:
		line.When = presence.All(undecided, before.open)
		line.Or = &source.Line{
			Text: strings.Replace(line.Text, "elif", "if", 1), When: presence.All(undecided, presence.Not(before.open)),
			Or: &source.Line{Text: "#else", When: presence.All(before.passed, test.must, before.open)},
		}
	}
	return b
}

func (f *File) hold(d *Directive, when *presence.Formula) {
	for i := d.First; i <= d.Last; i++ {
		f.Lines[i].When = when
	}
}
