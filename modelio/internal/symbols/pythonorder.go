package symbols

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// noteRebindings gives a statement its place among the bindings of each name that it may read
// while the module loads, if there are several: "B = A" means something else below "A = 2".
func (r pythonReader) noteRebindings() *source.Doubt {
	bindings, users, imported := map[string][]int{}, map[string][]*declaration{}, map[string]bool{}
	steps := 0
	for i := range r.declarations {
		d := &r.declarations[i]
		if d.owner != "" || d.unbound {
			continue
		}
		for _, name := range d.names {
			bindings[name.text] = append(bindings[name.text], d.first)
		}
		words := slices.Concat(r.words[d.first : d.last+1]...)
		imports := d.shared && slices.Contains(words, "import")
		for _, word := range words {
			users[word], imported[word] = append(users[word], d), imported[word] || imports
		}
	}
	for _, name := range slices.Sorted(maps.Keys(bindings)) {
		if lines := bindings[name]; len(lines) > 1 || imported[name] {
			if steps += noteReaders(name, lines, users); steps > mostSteps {
				return source.Doubtf(lines[0], "its names are bound too often to follow in %d steps", mostSteps)
			}
		}
	}
	return nil
}

// noteReaders follows a name, which is bound on the given lines, through the declarations that use each word.
func noteReaders(name string, lines []int, users map[string][]*declaration) (steps int) {
	reached, noted := map[string]bool{name: true}, map[*declaration]bool{}
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		for _, d := range users[queue[0]] {
			if steps += 16 + len(d.names) + len(d.signature); steps > mostSteps {
				return steps
			}
			readsOnLoad := d.kind != function || slices.Contains(d.signature, queue[0])
			if above, binds := slices.BinarySearch(lines, d.first); readsOnLoad && !binds && !noted[d] {
				d.notes, noted[d] = append(d.notes, fmt.Sprintf("(below %d of the bindings of %s)", above, name)), true
			}
			for _, user := range d.names {
				if !reached[user.text] {
					reached[user.text], queue = true, append(queue, user.text)
				}
			}
		}
	}
	return steps
}
