// Package readertest lets a reader's tests see files as the analysis does.
package readertest

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
)

// Files is one revision, by path. It must hold gsnia.yaml; "case.yaml" is there without being given.
type Files map[string]string

// With returns a copy in which a file has another text.
func (f Files) With(path, text string) Files {
	files := Files{path: text}
	for name, old := range f {
		if name != path {
			files[name] = old
		}
	}
	return files
}

// Edit returns a copy in which the first old in a file is replaced.
func (f Files) Edit(t testing.TB, path, old, replacement string) Files {
	t.Helper()
	if !strings.Contains(f[path], old) {
		t.Fatalf("%s has no %q", path, old)
	}
	return f.With(path, strings.Replace(f[path], old, replacement, 1))
}

// FS returns the files as a tree; nil, for no files.
func (f Files) FS() fs.FS {
	if f == nil {
		return nil
	}
	tree := fstest.MapFS{"case.yaml": {Data: []byte("G1: {text: Safe, undeveloped: true}\n")}}
	for name, text := range f {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return tree
}

// Load reads two revisions, of which base may be nil. Head must be readable.
func Load(t testing.TB, base, head Files) *modelio.Models {
	t.Helper()
	models, err := modelio.Load(modelio.Sources{Base: base.FS(), Head: head.FS()})
	if err != nil {
		t.Fatal(err)
	}
	return models
}

// Problems returns head's problems, one a line, whether or not they leave it readable.
func Problems(t testing.TB, base, head Files) string {
	t.Helper()
	var problems model.Problems
	models, err := modelio.Load(modelio.Sources{Base: base.FS(), Head: head.FS()})
	if unreadable, ok := errors.AsType[*modelio.UnreadableError](err); ok {
		problems = unreadable.Problems
	} else if err != nil {
		t.Fatal(err)
	} else {
		problems = models.Problems
	}
	return (&modelio.UnreadableError{Problems: problems}).Error()
}

// Assess returns the result of a change.
func Assess(t testing.TB, base, head Files) *impact.Result {
	t.Helper()
	models := Load(t, base, head)
	return impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate)
}

// Delta returns a change as sorted phrases such as "modified Alarm" and "deleted Horn in Audio", joined by "; ".
func Delta(t testing.TB, base, head Files) string {
	t.Helper()
	result := Assess(t, base, head)
	var phrases []string
	for _, change := range result.Changes {
		phrases = describe(phrases, result, change.Kind.String()+" "+change.ID, change.When)
	}
	return sorted(phrases)
}

// Findings is like Delta, with phrases such as "revise G1" and "recheck Sn1 in Audio".
func Findings(t testing.TB, base, head Files) string {
	t.Helper()
	result := Assess(t, base, head)
	var phrases []string
	for verb, set := range map[string]impact.Set{"revise": result.Revise, "recheck": result.Recheck, "removed": result.Removed} {
		for id, when := range set {
			phrases = describe(phrases, result, verb+" "+id, when)
		}
	}
	return sorted(phrases)
}

func describe(phrases []string, result *impact.Result, phrase string, when presence.Cond) []string {
	switch text := result.Valid.Describe(when).When; text {
	case "false":
		return phrases
	case "true":
		return append(phrases, phrase)
	default:
		return append(phrases, phrase+" in "+text)
	}
}

func sorted(phrases []string) string {
	slices.Sort(phrases)
	return strings.Join(phrases, "; ")
}
