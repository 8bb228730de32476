package mmint_test

import (
	"iter"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const lmsClasses = "lms_cd.classdiagram"

func lms(t *testing.T) readertest.Files {
	return readertest.Folder(t, testenv.Corpus(t, "mmint", "lms"),
		"version: 1\ncase: lms_sc.gsn\nsystem: [lms_cd.*, lms_sd_*, lms_state_*]\ntraces: lms.mid\npropagate: claims\n")
}

func tracesOf(revision *model.Revision) map[[2]string]bool {
	traces := map[[2]string]bool{}
	for _, node := range revision.Case {
		for _, trace := range node.Traces {
			traces[[2]string{node.ID, trace.To}] = true
		}
	}
	return traces
}

func TestTheLaneManagementSystemIsReadFromItsOwnFiles(t *testing.T) {
	models := readertest.Load(t, nil, lms(t))
	traces := tracesOf(models.Head)
	maps.DeleteFunc(traces, func(trace [2]string, _ bool) bool { return !strings.HasPrefix(trace[1], "lms_cd.") })
	if len(models.Head.Case) != 76 || len(traces) != 35 {
		t.Errorf("%d case elements and %d traces to the class diagram, want 76 and 35", len(models.Head.Case), len(traces))
	}
	if len(models.Problems) != 3 || slices.ContainsFunc(models.Problems, func(p model.Problem) bool { return p.Code != "outside-link" }) {
		t.Errorf("want a warning for each of three unpublished models, got %v", models.Problems)
	}
}

func TestDeletingTheVisualAlarmRevisesFourElements(t *testing.T) {
	base := lms(t)
	result := readertest.Assess(t, base, base.With(lmsClasses, remove(base[lmsClasses], "//@classes.19")))
	if got := slices.Sorted(maps.Keys(result.Revise)); !slices.Equal(got, []string{"G19", "G20", "Sn11", "Sn3"}) {
		t.Errorf("got %v", got)
	}
}

func TestDeletingFromTheMiddleUnderAStaleMIDRevisesOnlyWhatTracedThere(t *testing.T) {
	base := lms(t)
	tried, revising := 0, 0
	for _, victim := range objectsOf(base[lmsClasses]) {
		if victim.role != "classes" && victim.role != "ownedOperations" {
			continue
		}
		head := base.With(lmsClasses, remove(base[lmsClasses], victim.position))
		models := readertest.Load(t, base, head)
		result := impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate)

		name := regexp.QuoteMeta(victim.name)
		gone := regexp.MustCompile(`^lms_cd\.(` + name + `($|\.|->)|\w+->` + name + `\()`)
		kept, want := tracesOf(models.Base), map[string]bool{}
		for trace := range kept {
			if gone.MatchString(trace[1]) {
				want[trace[0]] = true
				delete(kept, trace)
			}
		}
		if got := slices.Sorted(maps.Keys(result.Revise)); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Errorf("%s: revise %v, want %v", victim.name, got, want)
		}
		if !maps.Equal(tracesOf(models.Head), kept) {
			t.Errorf("%s: a trace went astray", victim.name)
		}
		for _, change := range result.Changes {
			if change.Kind == impact.Added || change.Kind == impact.Deleted && !gone.MatchString(change.ID) {
				t.Errorf("%s: %s %s", victim.name, change.Kind, change.ID)
			}
		}
		reported := slices.ContainsFunc(models.Problems, func(p model.Problem) bool { return p.Code == "stale-mapping" && p.File == "lms.mid" })
		if stale := mapsAtOrAfter(base["lms.mid"], victim.position); reported != stale {
			t.Errorf("%s: the .mid is stale: %t; reported: %t", victim.name, stale, reported)
		}
		tried, revising = tried+1, revising+min(len(want), 1)
	}
	t.Logf("%d deletions, of which %d call for a revision", tried, revising)
	if revising == 0 {
		t.Error("nothing was traced")
	}
}

func mapsAtOrAfter(mid, deleted string) bool {
	return slices.ContainsFunc(regexp.MustCompile(lmsClasses+`#([^_]+)_AS_`).FindAllStringSubmatch(mid, -1), func(uri []string) bool {
		return shift(uri[1], deleted) != uri[1]
	})
}

// An object is a tag of a class diagram, as the test finds it without the reader.
type object struct {
	role, position, name string
	text                 string
}

var (
	topTag    = regexp.MustCompile(`(?ms)^  <(\w+)(?: name="([^"]*)")?[^\n]*?(?:/>|>\n.*?^  </\w+>)\r?\n`)
	memberTag = regexp.MustCompile(`(?m)^    <(\w+) name="([^"]*)".*\n`)
	position  = regexp.MustCompile(`//@[\w./@]+`)
)

func objectsOf(text string) (objects []object) {
	counts := map[string]int{}
	next := func(list string) string {
		counts[list]++
		return list + "." + strconv.Itoa(counts[list]-1)
	}
	for _, top := range topTag.FindAllStringSubmatch(text, -1) {
		owner := object{top[1], next("//@" + top[1]), top[2], top[0]}
		objects = append(objects, owner)
		for _, member := range memberTag.FindAllStringSubmatch(owner.text, -1) {
			objects = append(objects, object{member[1], next(owner.position + "/@" + member[1]), owner.name + "." + member[2], member[0]})
		}
	}
	return objects
}

// remove deletes an object as MMINT's editor does: its relations go too, and later positions close up.
func remove(text, at string) string {
	for _, o := range slices.Backward(objectsOf(text)) {
		if o.role != "classes" && strings.Contains(o.text, `"`+at+`"`) {
			text = remove(text, o.position)
		}
	}
	var owner object
	for _, o := range objectsOf(text) {
		if strings.Count(o.position, "@") == 1 {
			owner = o
		}
		if o.position == at {
			text = strings.Replace(text, owner.text, strings.Replace(owner.text, o.text, "", 1), 1)
		}
	}
	return position.ReplaceAllStringFunc(text, func(old string) string { return shift(old, at) })
}

// shift returns what becomes of a position when another is deleted: "" if it goes too.
func shift(old, deleted string) string {
	dot := strings.LastIndexByte(deleted, '.') + 1
	rest, inList := strings.CutPrefix(old, deleted[:dot])
	digits, _, _ := strings.Cut(rest, "/")
	index, _ := strconv.Atoi(digits)
	switch gap, _ := strconv.Atoi(deleted[dot:]); {
	case !inList || index < gap:
		return old
	case index == gap:
		return ""
	}
	return deleted[:dot] + strconv.Itoa(index-1) + rest[len(digits):]
}

func TestThePumpGainsStatesAndTransitionsExactlyUnderVisualDisplay(t *testing.T) {
	revision := func(name string) readertest.Files {
		data, err := os.ReadFile(testenv.Corpus(t, "mmint", "pump", name))
		if err != nil {
			t.Fatal(err)
		}
		return readertest.Files{"gsnia.yaml": "version: 1\ncase: case.yaml\nfeatures: R2.productline\nsystem: R2.productline", "R2.productline": string(data)}
	}
	models := readertest.Load(t, revision("R2_orig.productline"), revision("R2_add.productline"))
	space := presence.NewSpace()
	result := impact.Assess(space, models.Base, models.Head, models.Propagate)
	kinds := map[string]string{}
	for _, element := range models.Head.System {
		kinds[element.ID] = element.Kind
	}
	added, together := map[string]int{}, presence.Always().Not()
	for _, change := range result.Changes {
		switch {
		case !result.Valid.Possible(change.When):
		case change.Kind == impact.Added:
			added[kinds[change.ID]]++
			together = together.Or(change.When)
		case change.Kind == impact.Deleted || kinds[change.ID] != "state": // a state is modified by a new way in
			t.Errorf("%s %s", change.Kind, change.ID)
		}
	}
	if !maps.Equal(added, map[string]int{"state": 8, "transition": 41}) || len(models.Problems) != 1 || models.Problems[0].Code != "new-feature" {
		t.Errorf("added %v; problems %v", added, models.Problems)
	}
	if result.Valid.Possible(together.Xor(space.Compile(presence.Feature("VISUAL_DISPLAY")))) {
		t.Errorf("the additions hold under %s", together)
	}
}

// inert is what a product line repeats elsewhere, or says as a feature model and not as a system.
var inert = regexp.MustCompile(`(referencesAsTarget|featuresConstraint)="[^"]*"|<metamodel .*|href="[^#]*#//(\w+/)?`)

func TestRealModelsChangeExactlyWhenTheirMeaningDoes(t *testing.T) {
	edits := func(lines []string) iter.Seq[mutationtest.Edit] { return mutationtest.XMLEdits(lines, inert) }
	for _, format := range []struct {
		folder, extension string
		stride            int
	}{{"lms", ".classdiagram", 3}, {"lms", ".statemachine", 3}, {"lms", ".sequencediagram", 3}, {"pump", ".productline", 401}} {
		t.Run(format.extension, func(t *testing.T) {
			mutationtest.Run(t, testenv.Corpus(t, "mmint", format.folder), mutationtest.Format{Extension: format.extension, Edits: edits, Stride: format.stride})
		})
	}
}
