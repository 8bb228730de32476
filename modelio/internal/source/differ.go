package source

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/linediff"
)

const (
	mostNodes = 1 << 19
	// mostSplits bounds the places at which products part ways in one comparison.
	mostSplits = 2_000_000
)

// A Differ compares versions of a file, or of its parts. The zero value is ready for use.
type Differ struct{ space *presence.Space }

// Where returns the configurations in which two versions hold different sequences
// of lines. Past its budget the answer is too wide, never too narrow.
func (d *Differ) Where(before, after []Line) *presence.Formula {
	if d.space == nil {
		d.space = presence.NewSpaceWithBudget(mostNodes)
	}
	a, b := d.compile(before), d.compile(after)
	differs := touched(a, b)
	if exact, ok := unequal(a, b, differs); ok {
		differs = exact
	}
	formula, err := presence.Parse(differs.String())
	if err != nil {
		return presence.Constant(true) // nested too deeply to write down
	}
	return formula
}

type heldLine struct {
	text string
	when presence.Cond
}

func (d *Differ) compile(lines []Line) []heldLine {
	held := make([]heldLine, 0, len(lines))
	for i := range lines {
		for line := &lines[i]; line != nil; line = line.Or {
			if when := d.space.Compile(line.When); !when.IsFalse() {
				held = append(held, heldLine{line.Text, when})
			}
		}
	}
	return held
}

// touched returns the products that hold a line which a diff removes or inserts. No other product can differ.
func touched(a, b []heldLine) (where presence.Cond) {
	numbers := map[presence.Cond]string{}
	keys := func(lines []heldLine) []string {
		keys := make([]string, len(lines))
		for i, line := range lines {
			if line.when.Approximate() { // equal bounds do not make equal conditions
				where = where.Or(line.when.Upper())
			}
			if numbers[line.when] == "" {
				numbers[line.when] = strconv.Itoa(len(numbers)) + " "
			}
			keys[i] = numbers[line.when] + line.text
		}
		return keys
	}
	for _, run := range linediff.Runs(keys(a), keys(b)) {
		var lines []heldLine
		switch run.Op {
		case linediff.Kept:
			a, b = a[run.Count:], b[run.Count:]
		case linediff.Removed:
			lines, a = a[:run.Count], a[run.Count:]
		case linediff.Inserted:
			lines, b = b[:run.Count], b[run.Count:]
		}
		for _, line := range lines {
			where = where.Or(line.when)
		}
	}
	return where
}

// unequal reads both versions side by side in all the suspected products at once,
// each skipping the lines that it lacks, and returns those that meet a difference.
// So a line that gains a guard, or moves between branches, counts only where it is lost or gained.
func unequal(a, b []heldLine, suspects presence.Cond) (where presence.Cond, ok bool) {
	if suspects.Approximate() {
		return where, false
	}
	// Past its end, a version holds a line that equals no other.
	at := func(lines []heldLine, i int) heldLine {
		if i < len(lines) {
			return lines[i]
		}
		return heldLine{"\n", presence.Always()}
	}
	var walk frontier
	walk.add(0, 0, suspects)
	for splits := 0; len(walk) > 0; {
		i, j, products := walk.pop()
		x, y := at(a, i), at(b, j)
		if splits += len(walk); splits > mostSplits || products.Approximate() || x.when.Approximate() || y.when.Approximate() {
			return where, false
		}
		switch {
		case i == len(a) && j == len(b):
		case x == y:
			walk.add(i+1, j+1, products)
		default:
			splits++
			withX, withoutX := products.And(x.when), products.Minus(x.when)
			walk.add(i+1, j, withoutX.And(y.when))
			walk.add(i, j+1, withX.Minus(y.when))
			walk.add(i+1, j+1, withoutX.Minus(y.when))
			if x.text == y.text {
				walk.add(i+1, j+1, withX.And(y.when))
			} else {
				where = where.Or(withX.And(y.when))
			}
		}
	}
	return where, true
}

// A frontier holds the products that have reached each pair of lines, the furthest first.
type frontier []position

type position struct {
	i, j     int
	products presence.Cond
}

func (f *frontier) add(i, j int, products presence.Cond) {
	if products.IsFalse() {
		return
	}
	place, found := slices.BinarySearchFunc(*f, position{i: i, j: j}, func(p, q position) int {
		return cmp.Or(cmp.Compare(q.i+q.j, p.i+p.j), cmp.Compare(q.i, p.i))
	})
	if found {
		(*f)[place].products = (*f)[place].products.Or(products)
	} else {
		*f = slices.Insert(*f, place, position{i, j, products})
	}
}

func (f *frontier) pop() (i, j int, products presence.Cond) {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last.i, last.j, last.products
}
