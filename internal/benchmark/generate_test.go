package benchmark

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gittest"
)

// A line is a product line of units on one shared platform. Each unit has a
// feature of its own and some options, and ten system elements for each case element.
type line struct {
	units, options, elements int
	unconditional            bool
}

const platformSize = 200

// The commits of a generated repository.
const (
	start    = iota
	small    // one platform element, and two elements in each of three units
	sweeping // also the whole platform, and a traced element deleted in each of those units
)

func (l line) repository(b *testing.B) (repo *gittest.Repo, head map[string]string) {
	repo = gittest.New(b)
	for stage := start; stage <= sweeping; stage++ {
		head = l.files(stage)
		repo.Write(head)
		repo.Commit("Change")
	}
	return repo, head
}

func (l line) files(stage int) map[string]string {
	random := rand.New(rand.NewPCG(1, 1))
	var platform, features, constraints, top strings.Builder
	platform.WriteString("elements:\n")
	for i := range platformSize {
		fmt.Fprintf(&platform, "  Core%d:\n    kind: class\n    edited: %t\n", i, stage == sweeping || stage == small && i == 40)
		if i > 0 && random.IntN(2) == 0 {
			fmt.Fprintf(&platform, "    dependsOn: [Core%d]\n", random.IntN(i))
		}
	}
	files := map[string]string{"gsnia.yaml": "system: system/*.yaml\ncase: safety/*.yaml\n", "system/core.yaml": platform.String()}
	for n := range l.units {
		u := unit{l, n, stage, rand.New(rand.NewPCG(2, uint64(n)))}
		files[fmt.Sprintf("system/unit%d.yaml", n)], files[fmt.Sprintf("safety/unit%d.yaml", n)] = u.system(), u.safetyCase()
		fmt.Fprintf(&top, "    - G%d_0\n", n)
		fmt.Fprintf(&features, "  - Unit%d\n", n)
		for option := range l.options {
			fmt.Fprintf(&features, "  - Option%d_%d\n", n, option)
			fmt.Fprintf(&constraints, "  - Option%d_%d => Unit%d\n", n, option, n)
		}
		fmt.Fprintf(&constraints, "  - not (Option%d_0 & Option%d_1)\n", n, n)
	}
	files["safety/top.yaml"] = "G:\n  text: The whole is safe\n  supportedBy:\n" + top.String()
	if !l.unconditional {
		files["features.yaml"] = "features:\n" + features.String() + "constraints:\n" + constraints.String()
		files["gsnia.yaml"] += "features: features.yaml\n"
	}
	return files
}

type unit struct {
	line
	number, stage int
	*rand.Rand
}

func (u unit) edited(stage int) bool { return u.stage >= stage && u.number < 3 }

// option draws the same numbers whether or not it is used, so that the graphs stay the same.
func (u unit) option(percent int) string {
	literal := func() string {
		return fmt.Sprintf("%sOption%d_%d", []string{"!", "", "", ""}[u.IntN(4)], u.number, u.IntN(u.options))
	}
	a, b, c := literal(), literal(), literal()
	forms := []string{a, a, a, a + " & " + b, a + " | " + b, a + " & (" + b + " | " + c + ")", a + " => " + b, a + " <=> " + b}
	if form := forms[u.IntN(len(forms))]; u.IntN(100) < percent && !u.unconditional {
		return form
	}
	return ""
}

func (u unit) when(indent string, percent int) string {
	switch option := u.option(percent); {
	case u.unconditional:
		return ""
	case option == "":
		return fmt.Sprintf("%swhen: Unit%d\n", indent, u.number)
	default:
		return fmt.Sprintf("%swhen: Unit%d & (%s)\n", indent, u.number, option)
	}
}

func (u unit) links(count, below int) (links []string) {
	for range count {
		id := fmt.Sprintf("Part%d_%d", u.number, u.IntN(below))
		if option := u.option(20); option != "" {
			id = fmt.Sprintf("{id: %s, when: %q}", id, option)
		}
		links = append(links, id)
	}
	return links
}

func (u unit) system() string {
	var text strings.Builder
	text.WriteString("elements:\n")
	for i := range u.elements {
		links, optional := u.links(min(i, u.IntN(4)), i), 30
		if i < u.elements/50 {
			links, optional = append(links, fmt.Sprint("Core", u.IntN(platformSize))), 0
		} else if neighbour := u.number - 1 - u.IntN(3); u.IntN(200) == 0 && neighbour >= 0 {
			links = append(links, fmt.Sprintf("Part%d_%d", neighbour, u.IntN(5)))
		}
		edited := u.edited(small) && (i == u.elements/20 || i == u.elements/12)
		fmt.Fprintf(&text, "  Part%d_%d:\n    kind: class\n    edited: %t\n%s", u.number, i, edited, u.when("    ", optional))
		if len(links) > 0 {
			fmt.Fprintf(&text, "    dependsOn: [%s]\n", strings.Join(links, ", "))
		}
	}
	if !u.edited(sweeping) {
		fmt.Fprintf(&text, "  Spare%d:\n%s", u.number, u.when("    ", 0))
	} else {
		u.when("", 0)
	}
	return text.String()
}

func (u unit) safetyCase() string {
	size := u.elements / 10
	goals := size * 2 / 5
	id := func(i int) string {
		return fmt.Sprintf("%s%d_%d", map[bool]string{true: "G", false: "Sn"}[i < goals], u.number, i)
	}
	children := make([][]string, size)
	for i := 1; i < size; i++ {
		parent := u.IntN(min(i, goals))
		children[parent] = append(children[parent], id(i))
	}
	var text strings.Builder
	for i := range size {
		traces := u.links(u.IntN(3)*min(i*10/size, 1), u.elements)
		if i == goals-1 && !u.edited(sweeping) {
			traces = append(traces, fmt.Sprint("Spare", u.number))
		}
		fmt.Fprintf(&text, "%s:\n  text: A statement\n%s  supportedBy: [%s]\n  traces: [%s]\n",
			id(i), u.when("  ", 30*min(i, 1)), strings.Join(children[i], ", "), strings.Join(traces, ", "))
	}
	return text.String()
}
