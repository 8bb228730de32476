package plantuml_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// productOf returns what the analysis compares of a diagram, in one configuration.
func productOf(t *testing.T, text string, selected func(string) bool) string {
	t.Helper()
	keys := map[string]bool{}
	for _, element := range readertest.Load(t, nil, project(text)).Head.System {
		for _, piece := range element.Pieces {
			if element.When.Holds(selected) && piece.When.Holds(selected) {
				keys[element.ID+" "+piece.Key] = true
			}
		}
	}
	return fmt.Sprint(slices.Sorted(maps.Keys(keys)))
}

func TestEveryOrderOfMessagesIsToldFromEveryOther(t *testing.T) {
	messages := []string{"A -> B", "C -> D", "A -> C", "B -> D"}
	orders := map[string]string{}
	for code := range 1 << 10 {
		text := ""
		for i := range 5 {
			text += messages[code>>(2*i)&3] + "; "
		}
		product := productOf(t, text, nil)
		if other, seen := orders[product]; seen {
			t.Fatalf("%q reads as %q", text, other)
		}
		orders[product] = text
	}
}

func TestAProductOfAConditionalSequenceIsItsPreprocessedDiagram(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		configuration := random.IntN(8)
		selected := func(feature string) bool { return configuration>>(feature[1]-'0')&1 == 1 }
		var whole, product strings.Builder
		for i := range 8 {
			message := fmt.Sprintf("%c -> %c : m%d; ", 'A'+random.IntN(4), 'A'+random.IntN(4), i)
			feature := fmt.Sprint("F", random.IntN(3))
			conditional := random.IntN(3) > 0
			if conditional {
				whole.WriteString("!ifdef " + feature + "; " + message + "!endif; ")
			} else {
				whole.WriteString(message)
			}
			if !conditional || selected(feature) {
				product.WriteString(message)
			}
		}
		if productOf(t, whole.String(), selected) != productOf(t, product.String(), selected) {
			t.Errorf("%s\nin configuration %03b differs from\n%s", &whole, configuration, &product)
		}
	}
}
