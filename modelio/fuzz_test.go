package modelio_test

import (
	"errors"
	"io"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

// FuzzOwnFormats puts any text in the place of one file, and goes all the way to a report.
func FuzzOwnFormats(f *testing.F) {
	names := []string{"gsnia.yaml", "features.yaml", "system/a.yaml", "case.yaml", "traces.csv"}
	for i, name := range names {
		f.Add(uint8(i), pump[name])
	}
	f.Add(uint8(2), "x-a: &a {when: Audio}\nelements: {A: {<<: *a, parts: {b: *a}}}\nannotate: {\"A*\": {dependsOn: Alarm}}")
	f.Add(uint8(3), "module: {name: m, uses: case.yaml, extends: [{module: m, develops: {G1: [G2]}}]}\nG1: {undeveloped: true}\nG2: {challenges: G1 -> G2}")
	f.Fuzz(func(t *testing.T, file uint8, text string) {
		head := pump.With(names[int(file)%len(names)], text)
		models, err := modelio.Load(modelio.Sources{Base: pump.FS(), Head: head.FS()})
		if unreadable, ok := errors.AsType[*modelio.UnreadableError](err); ok && unreadable.Problems[0].Line > 0 {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		r := report.New(models, impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate))
		for _, format := range []string{"text", "markdown", "csv", "sarif"} {
			if err := r.Write(io.Discard, format, report.Options{}); err != nil {
				t.Fatal(err)
			}
		}
	})
}
