// Package mutationtest edits real files, line by line, to see whether a reader
// tells the edits that mean something from those that do not. It also measures
// how a reader scales.
package mutationtest

import (
	"flag"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

var all = flag.Bool("all-edits", false, "try every edit of the mutation test, and not a sample")

// An Edit replaces Count lines, from the index Line on.
type Edit struct {
	Name        string
	Meaningful  bool
	Line, Count int
	With        []string
}

// A Format says how to edit its files. It must judge their lines without the reader's help.
type Format struct {
	Extension string
	Edits     func(lines []string) iter.Seq[Edit]
	// Stride is the distance between the edits of the sample.
	Stride int
}

type tally struct{ meaningful, refused, seen, pinned, meaningless, quiet int }

// Run reads each file below a folder alone, tries the edits, and logs the rates.
func Run(t *testing.T, folder string, format Format) {
	t.Helper()
	var count tally
	files, turn := 0, 0
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != format.Extension {
			return err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		files++
		name := "model" + format.Extension
		lines := strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n")
		base := readertest.Files{"gsnia.yaml": "version: 1\ncase: case.yaml\nsystem: " + name, name: string(data)}
		count.try(t, path, base, name, Edit{Name: "CRLF"}, strings.Join(lines, "\r\n"))
		for edit := range format.Edits(lines) {
			if turn++; *all || turn%format.Stride == 0 {
				count.try(t, path, base, name, edit, strings.Join(slices.Concat(lines[:edit.Line], edit.With, lines[edit.Line+edit.Count:]), "\n"))
			}
		}
		return nil
	})
	if err != nil || count.seen == 0 {
		t.Fatalf("no edit was seen in %s: %v", folder, err)
	}
	percent := func(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
	t.Logf("%d files", files)
	t.Logf("meaningful edits that gave a delta: %d of %d (%.1f%%); %d more broke the syntax and were refused",
		count.seen, count.meaningful, percent(count.seen, count.meaningful), count.refused)
	t.Logf("meaningless edits that gave none: %d of %d (%.1f%%)", count.quiet, count.meaningless, percent(count.quiet, count.meaningless))
	t.Logf("deltas pinned on elements, and not on the file: %d of %d (%.1f%%)", count.pinned, count.seen, percent(count.pinned, count.seen))
}

func (c *tally) try(t *testing.T, path string, base readertest.Files, name string, edit Edit, text string) {
	t.Helper()
	models, err := modelio.Load(modelio.Sources{Base: base.FS(), Head: base.With(name, text).FS()})
	if err != nil && edit.Meaningful {
		c.refused++
		return
	} else if err != nil || len(models.Unreadable) > 0 {
		t.Fatalf("%s:%d: %s: unreadable: %v", path, edit.Line+1, edit.Name, err)
	}
	changes := impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate).Changes
	if changed := len(changes) > 0; changed != edit.Meaningful {
		t.Errorf("%s:%d: %s gave %d changes: %q", path, edit.Line+1, edit.Name, len(changes), edit.With)
	}
	switch {
	case !edit.Meaningful:
		if c.meaningless++; len(changes) == 0 {
			c.quiet++
		}
	case len(changes) == 0:
		c.meaningful++
	default:
		c.meaningful++
		if c.seen++; !slices.ContainsFunc(changes, func(change impact.Change) bool { return change.ID == name }) {
			c.pinned++
		}
	}
}
