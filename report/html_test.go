package report_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/demo"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/report"
)

// A history is a repository, and two of its revisions.
type history struct {
	dir       string
	revisions []string
	products  []model.Product
}

func lmsHistory(t *testing.T, base, head string) history {
	t.Helper()
	dir := t.TempDir()
	if err := demo.Build(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	return history{dir: dir, revisions: []string{base, head}}
}

// editHistory commits files, and then makes replacements, given in pairs, in all of them.
func editHistory(t *testing.T, files map[string]string, replacements ...string) history {
	t.Helper()
	repo := gittest.New(t)
	repo.Write(map[string]string{"gsnia.yaml": "features: features.yaml\nsystem: system.yaml\ncase: case.yaml\n"})
	repo.Write(files)
	repo.Commit("Start")
	for name, text := range files {
		repo.Write(map[string]string{name: strings.NewReplacer(replacements...).Replace(text)})
	}
	return history{dir: repo.Dir}
}

// assess fails if the options leave no valid configuration.
func (h history) assess(t *testing.T, options check.Options) (*report.Report, error) {
	t.Helper()
	repo, err := gitdelta.Open(t.Context(), h.dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { repo.Close() })
	delta, err := repo.Compare(h.revisions...)
	if err != nil {
		t.Fatal(err)
	}
	analysis, err := check.Analyze(repo, delta, options)
	if err != nil {
		return nil, err
	}
	analysis.Models.Products = append(analysis.Models.Products, h.products...)
	return analysis.Report()
}

func (h history) report(t *testing.T, options check.Options) *report.Report {
	t.Helper()
	r, err := h.assess(t, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func htmlOf(t *testing.T, r *report.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := r.Write(&out, "html", report.Options{}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func htmlFile(t *testing.T, r *report.Report) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(name, htmlOf(t, r), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

// everyShape has each type of element and link, awkward texts, and a branch that no change reaches.
var everyShape = map[string]string{
	"features.yaml": "features: [Radar, Lidar, Camera, Night, Legacy]\nconstraints:\n" +
		"  - Radar | Lidar\n  - Night => Camera\n  - Night => !Lidar\n  - Legacy => Radar & !Camera\n",
	"system.yaml": "elements:\n  Fusion: {rate: 10}\n  Beam: {when: Lidar, rate: 10}\n  Lens: {when: Camera}\n  Old: {when: Legacy}\n  Brake: {}\n",
	"case.yaml": `G1: {text: The vehicle stops for obstacles, supportedBy: [S1, G7], inContextOf: [C1, A1]}
C1: {text: "Roads with marked lanes, up to 130 km/h"}
A1: {text: The brakes are maintained as the handbook demands}
S1: {text: Argue over each sensor and over their fusion, supportedBy: [G2, G3, G4, G5, G6], inContextOf: [J1]}
J1: {text: WWWWWWWW MMMMMMMM 障害物を検知して停止する Überprüfung}
G2: {text: Lidar sees far enough, when: Lidar, traces: [Beam], supportedBy: [Sn1, Sn2]}
G3: {text: The camera sees at night, when: Night, traces: [Lens], supportedBy: [Sn2]}
G4: {text: Fusion is timely, traces: [{id: Fusion, when: Radar <=> Camera}], supportedBy: [Sn3]}
G5: {text: Old sensors still work, traces: [Old], undeveloped: true}
G6: {text: Dropped claim, when: Camera}
G7: {text: The brakes are strong enough, traces: [Brake], supportedBy: [G8, Sn4]}
G8: {text: They are so when wet, supportedBy: [Sn5]}
Sn1: {text: reports/range/2024/a_very_long_file_name_without_any_space_in_it.pdf}
Sn2: {text: "Track tests by day and by night, in rain, fog and snow, with soft targets of every size that the standard lists"}
Sn3: {text: Timing analysis}
Sn4: {text: Bench tests}
Sn5: {text: Wet track tests}
CG1: {text: Fusion was late in the field, challenges: [G4]}
`}

// everyShapeHistory modifies and deletes system elements, drops a claim, and removes a feature.
func everyShapeHistory(t *testing.T) history {
	return editHistory(t, everyShape, "rate: 10", "rate: 20", "  Lens: {when: Camera}\n", "", " traces: [Lens],", "",
		", G6]", "]", "G6: {text: Dropped claim, when: Camera}\n", "",
		", Legacy]", "]", "  - Legacy => Radar & !Camera\n", "", "  Old: {when: Legacy}\n", "", " traces: [Old],", "")
}

func TestHTMLHasTheSameBytesEachTime(t *testing.T) {
	h := everyShapeHistory(t)
	first := htmlOf(t, h.report(t, check.Options{}))
	for range 3 {
		if !bytes.Equal(first, htmlOf(t, h.report(t, check.Options{}))) {
			t.Fatal("two reports of one change differ")
		}
	}
}
