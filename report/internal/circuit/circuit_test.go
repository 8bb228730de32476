package circuit

import (
	"fmt"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
)

func (c *Circuit) holds(l Literal, selected func(string) bool) bool {
	wires := make([]bool, c.Wires())
	value := func(l Literal) bool { return wires[l/2] != (l%2 == 1) }
	wires[0] = true
	for name, input := range c.inputs {
		wires[input/2] = selected(name)
	}
	for i := 0; i < len(c.Gates); i += 3 {
		wires[c.Gates[i]/2] = value(c.Gates[i+1]) && value(c.Gates[i+2])
	}
	return value(l)
}

func FuzzCompilingKeepsTheMeaning(f *testing.F) {
	for _, seed := range []string{
		"true", "false", "A & !A", "!(A | B & C) => (C <=> !D)", "A => B => C", "(A <=> B) <=> C", "A | B | !C & D & A",
		`"a b" & !"say ""so""" | "true" & !"(" | """"`, "Größe | trueish & !a-b.c",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := presence.Parse(text)
		if err != nil {
			t.Skip()
		}
		bits := map[string]int{}
		for i, name := range formula.Features() {
			bits[name] = 1 << (i % 6)
		}
		// Findings are written from their diagrams, and all else from its formula.
		for _, written := range []string{formula.String(), presence.NewSpace().Compile(formula).String()} {
			c := New()
			literal := c.Compile(written)
			for choice := range 1 << 6 {
				selected := func(name string) bool { return choice&bits[name] != 0 }
				if got := c.holds(literal, selected); got != formula.Holds(selected) {
					t.Fatalf("%s is %v for the choice %b", written, got, choice)
				}
			}
		}
	})
}

func TestAnAlternativeGroupTakesGatesInProportionToItsSize(t *testing.T) {
	members := make([]*presence.Formula, 200)
	for i := range members {
		members[i] = presence.Feature(fmt.Sprint("F", i))
	}
	c := New()
	c.Compile(presence.Between(1, 1, members...).String())
	if gates := len(c.Gates) / 3; gates > 10*len(members) {
		t.Errorf("%d gates for %d members", gates, len(members))
	}
}
