package tie

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/modeltest"
	"github.com/gsnia/gsnia/internal/testenv"
)

var (
	seeds   = flag.Int("seeds", 3000, "how many product lines to compare under each rule")
	program = flag.String("proved", "", "the program that make built; by default the test builds its own")
)

var configurations = slices.Collect(modeltest.Configurations())

// setNames are in the order of Wire.v.
var setNames = []string{
	"deleted", "modified", "added", "reworded", "retraced", "relinked",
	"revise", "recheck", "reuse", "atRisk", "removed", "untraced",
}

func TestAssessEqualsTheProvedAlgorithmInEveryConfiguration(t *testing.T) {
	proved := *program
	if proved == "" {
		proved = build(t)
	}
	for _, rule := range rules {
		t.Run(string(rule), func(t *testing.T) {
			t.Parallel()
			compare(t, proved, rule)
		})
	}
}

func compare(t *testing.T, proved string, rule impact.Propagation) {
	questions := make([]*question, *seeds)
	for seed := range questions {
		base, head := modeltest.Pair(uint64(seed))
		questions[seed] = ask(base, head, rule)
	}
	answers := run(t, proved, questions)

	inhabited := map[string]int{}
	for seed, q := range questions {
		base, head := modeltest.Pair(uint64(seed))
		sets := setsOf(impact.Assess(presence.NewSpace(), base, head, rule))
		for _, selected := range configurations {
			for _, name := range setNames {
				got, want := members(sets[name], selected), q.members(t, answers[0])
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d, with features %v: %s is %v, but the proved algorithm gives %v", seed, featuresOf(selected), name, got, want)
				}
				inhabited[name] += min(len(want), 1)
				answers = answers[1:]
			}
		}
	}
	// Empty sets agree too easily.
	products := len(questions) * len(configurations)
	for _, name := range setNames {
		if inhabited[name] <= products/50 {
			t.Errorf("%s has members in only %d of %d products", name, inhabited[name], products)
		}
	}
	t.Logf("of %d products, each set has members in: %v", products, inhabited)
}

// build extracts the program in a copy of the sources, so that it is never stale.
func build(t *testing.T) string {
	for _, tool := range []string{"coqc", "coqdep", "ocamlopt"} {
		testenv.Tool(t, tool)
	}
	maker := testenv.Tool(t, "make")
	from, to := filepath.Join(testenv.Root(), "proof"), t.TempDir()
	entries, err := os.ReadDir(from)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) != ".v" && name != "Makefile" && name != "driver.ml" {
			continue
		}
		source, err := os.ReadFile(filepath.Join(from, name))
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(to, name), source, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.Command(maker, "-j2", "-C", to, "proved").CombinedOutput(); err != nil {
		t.Fatalf("make: %v\n%s", err, output)
	}
	return filepath.Join(to, "proved")
}

// run returns a line for each question, configuration and set, in that order.
func run(t *testing.T, proved string, questions []*question) []string {
	var input, complaints bytes.Buffer
	for _, q := range questions {
		input.WriteString(q.String() + "\n")
	}
	command := exec.Command(proved)
	command.Stdin, command.Stderr = &input, &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", proved, err, &complaints)
	}
	lines := slices.Collect(strings.Lines(string(output)))
	if want := len(questions) * len(configurations) * len(setNames); len(lines) != want {
		t.Fatalf("the proved algorithm gave %d sets, not %d", len(lines), want)
	}
	return lines
}

// members returns the ids in one line of the answer to q.
func (q *question) members(t *testing.T, line string) (ids []string) {
	for _, word := range strings.Fields(line) {
		number, err := strconv.Atoi(word)
		if err != nil {
			t.Fatal(err)
		}
		ids = append(ids, q.names[number])
	}
	slices.Sort(ids)
	return ids
}

func setsOf(r *impact.Result) map[string]impact.Set {
	sets := map[string]impact.Set{
		"revise": r.Revise, "recheck": r.Recheck, "reuse": r.Reuse,
		"atRisk": r.AtRisk, "removed": r.Removed, "untraced": r.Untraced,
	}
	for _, change := range r.Changes {
		kind := change.Kind.String()
		if sets[kind] == nil {
			sets[kind] = impact.Set{}
		}
		sets[kind][change.ID] = change.When
	}
	return sets
}

func members(set impact.Set, selected func(string) bool) (ids []string) {
	for id, when := range set {
		if when.Holds(selected) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

func featuresOf(selected func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(modeltest.Features), func(name string) bool { return !selected(name) })
}
