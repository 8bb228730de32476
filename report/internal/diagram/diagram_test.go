package diagram

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
)

// tangle makes a case with shared elements, several roots and, now and then, a cycle.
func tangle(seed uint64) []Element {
	r := rand.New(rand.NewPCG(seed, 0))
	types := []model.Type{model.Goal, model.Strategy, model.Solution, model.Context, model.Assumption}
	kinds := []Kind{Support, Support, Support, Context, Context, Challenge}
	elements := make([]Element, 1+r.IntN(40))
	for i := range elements {
		elements[i] = Element{
			ID: fmt.Sprint("E", i), Type: types[r.IntN(len(types))], Text: strings.Repeat("some words ", r.IntN(9)),
			Affected: r.IntN(4) == 0, Undeveloped: r.IntN(9) == 0,
		}
		for range []int{0, 1, 1, 1, 1, 2}[r.IntN(6)] {
			parent := &elements[r.IntN(i/2+1)]
			parent.Links = append(parent.Links, Link{To: i, Kind: kinds[r.IntN(len(kinds))]})
		}
		if r.IntN(25) == 0 {
			elements[i].Links = append(elements[i].Links, Link{To: r.IntN(i + 1), Kind: Support})
		}
	}
	return elements
}

func mustDraw(t *testing.T, elements []Element, options Options) []*Sheet {
	t.Helper()
	sheets, err := Draw(elements, options)
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

func eachTangle(t *testing.T, check func(elements []Element, options Options, sheets []*Sheet) error) {
	t.Helper()
	for seed := range uint64(40) {
		elements, options := tangle(seed), Options{Fold: seed%2 == 0, Columns: 3 + int(seed%5), Rows: 4}
		if err := check(elements, options, mustDraw(t, elements, options)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestOnlyWhatIsUnaffectedIsLeftOut(t *testing.T) {
	eachTangle(t, func(elements []Element, options Options, sheets []*Sheet) error {
		drawn, linked := map[int]bool{}, map[Arrow]bool{}
		for _, sheet := range sheets {
			for _, shape := range sheet.Shapes {
				drawn[shape.Element] = true
			}
			for _, arrow := range sheet.Arrows {
				linked[Arrow{Link: arrow.Link, From: arrow.From}] = true
			}
		}
		wanted := func(i int) bool { return elements[i].Affected || !options.Fold }
		for i, e := range elements {
			if wanted(i) && !drawn[i] {
				return fmt.Errorf("%s is not drawn", e.ID)
			}
			for _, link := range e.Links {
				if wanted(link.To) && !linked[Arrow{Link: link, From: i}] {
					return fmt.Errorf("the link from %s to %s is not drawn", e.ID, elements[link.To].ID)
				}
			}
		}
		return nil
	})
}

func TestShapesStayOnTheirSheetAndApart(t *testing.T) {
	eachTangle(t, func(_ []Element, _ Options, sheets []*Sheet) error {
		for _, sheet := range sheets {
			for i, a := range sheet.Shapes {
				if a.X < a.W/2 || a.Y < 0 || a.X+a.W/2 > sheet.W || a.Y+a.H+a.tail > sheet.H {
					return fmt.Errorf("%v leaves sheet %d", a.Lines[0], sheet.Number)
				}
				for _, b := range sheet.Shapes[:i] {
					if 2*max(a.X-b.X, b.X-a.X) < a.W+b.W && a.Y < b.Y+b.H+b.tail && b.Y < a.Y+a.H+a.tail {
						return fmt.Errorf("%v overlaps %v", a.Lines[0], b.Lines[0])
					}
				}
			}
		}
		return nil
	})
}

func TestEverySheetIsLedToAndTheSameEachTime(t *testing.T) {
	eachTangle(t, func(elements []Element, options Options, sheets []*Sheet) error {
		for _, sheet := range sheets[1:] {
			if !slices.ContainsFunc(sheets[sheet.Above-1].Shapes, func(s *Shape) bool { return s.Next == sheet.Number }) {
				return fmt.Errorf("nothing on sheet %d leads to sheet %d", sheet.Above, sheet.Number)
			}
		}
		if !reflect.DeepEqual(sheets, mustDraw(t, elements, options)) {
			return fmt.Errorf("a second drawing differs")
		}
		return nil
	})
}

// tree makes a case in which each goal has so many children.
func tree(size, children int) []Element {
	elements := make([]Element, size)
	for i := range elements {
		elements[i].ID, elements[i].Type = fmt.Sprint("G", i), model.Goal
		if parent := &elements[(i-1)/max(children, 2)]; i > 0 && children > 1 {
			parent.Links = append(parent.Links, Link{To: i, Kind: Support})
		} else if i > 0 {
			elements[i-1].Links = []Link{{To: i, Kind: Support}}
		}
	}
	return elements
}

func TestSiblingsKeepTheirOrder(t *testing.T) {
	for _, size := range []int{4, 9, 13, 31} {
		elements, x := tree(size, 3), map[int]int{}
		for _, shape := range mustDraw(t, elements, Options{Columns: 50, Rows: 9})[0].Shapes {
			x[shape.Element] = shape.X
		}
		for _, e := range elements {
			if !slices.IsSortedFunc(e.Links, func(a, b Link) int { return x[a.To] - x[b.To] }) {
				t.Errorf("of %d elements, the children of %s are out of order", size, e.ID)
			}
		}
	}
}

func TestAVeryWideOrDeepCaseIsSplitIntoSmallSheets(t *testing.T) {
	for _, children := range []int{1, 300} {
		for _, sheet := range mustDraw(t, tree(300, children), Options{Columns: 6, Rows: 5}) {
			if len(sheet.Shapes) > 7 {
				t.Fatalf("with %d children each, sheet %d has %d shapes", children, sheet.Number, len(sheet.Shapes))
			}
		}
	}
}

func TestUnaffectedBranchesBecomeOneNote(t *testing.T) {
	elements := tree(13, 3)
	elements[2].Affected = true
	var folded [][]int
	for _, shape := range mustDraw(t, elements, Options{Fold: true, Columns: 9, Rows: 9})[0].Shapes {
		if shape.Element == None {
			folded = append(folded, shape.Folded)
		}
	}
	if want := [][]int{{7, 8, 9}, {1, 3}}; !reflect.DeepEqual(folded, want) {
		t.Errorf("the notes stand for %v, want %v", folded, want)
	}
}
