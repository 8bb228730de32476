// Package signoff records that findings were dealt with, and works out what is still open.
//
// A sign-off names no commit. It names each cause with a digest of its state, so
// it survives a rebase or a squash, and lapses when the cause changes again.
package signoff

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/internal/yamldoc"
)

// A File is one sign-off. It covers each of its elements, under that element's
// condition, against each of its causes at that cause's digest.
type File struct {
	Path     string    `yaml:"-"`
	Version  int       `yaml:"version"`
	By       string    `yaml:"by"`
	Date     string    `yaml:"date"`
	Note     string    `yaml:"note"`
	Elements []element `yaml:"elements"`
	Causes   []cause   `yaml:"causes"`
}

type element struct {
	ID   string `yaml:"id"`
	When string `yaml:"when"`

	formula *presence.Formula
}

// A cause is something that changed, in the state that it has at head.
type cause struct {
	ID     string `yaml:"id"`
	Of     side   `yaml:"of"`
	Digest string `yaml:"digest"`
}

// A side keeps apart the ids of different kinds of cause.
type side string

const (
	ofSystem     side = "system"
	ofCase       side = "case"
	ofRemoval    side = "removal"
	ofFeatures   side = "features"
	ofUnreadable side = "unreadable"
)

var sides = []side{ofSystem, ofCase, ofRemoval, ofFeatures, ofUnreadable}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// Encode returns the file's content, and a name that no other sign-off has.
func (f *File) Encode() (name string, content []byte, err error) {
	var out bytes.Buffer
	out.WriteString("# Written by \"gsnia signoff\". Commit it with the change; to withdraw it, delete it.\n")
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := encoder.Encode(f); err != nil {
		return "", nil, err
	}
	day, _, _ := strings.Cut(f.Date, "T")
	topic := notInName.ReplaceAllString(strings.ToLower(f.Note), "-")
	topic = strings.Trim(day+"-"+strings.TrimLeft(topic[:min(len(topic), 30)], "-"), "-")
	return fmt.Sprintf("%s-%.4x.yaml", topic, sha256.Sum256(out.Bytes())), out.Bytes(), nil
}

// decode returns nil and the reasons, unless the whole file is sound.
func decode(path string, data []byte) (*File, model.Problems) {
	text, problem := textfile.Decode(path, data)
	if problem != nil {
		return nil, model.Problems{*problem}
	}
	document := yamldoc.Parse(path, text)
	f := &File{Path: path, Version: 1}
	if len(document.Faults) == 0 {
		f.read(document.Root())
	}
	if len(document.Faults) > 0 {
		return nil, document.Faults
	}
	return f, nil
}

func (f *File) read(root yamldoc.Value) {
	if version := root.Get("version"); !version.IsNull() && version.Text() != "1" {
		version.Refuse("this gsnia reads version 1, not %q, so it may need an upgrade", version.Text())
		return
	}
	top := fields(root, "version", "by", "date", "note", "elements", "causes")
	f.By, f.Date, f.Note = top[1].Text(), top[2].Text(), top[3].Text()
	for item := range top[4].Items() {
		values := fields(item, "id", "when")
		e := element{ID: values[0].Text(), When: values[1].Text()}
		var err error
		if e.formula, err = presence.Parse(e.When); err != nil {
			values[1].Refuse("%v", err)
		}
		f.Elements = append(f.Elements, e)
	}
	for item := range top[5].Items() {
		values := fields(item, "id", "of", "digest")
		c := cause{values[0].Text(), side(values[1].Text()), values[2].Text()}
		if !slices.Contains(sides, c.Of) || !digestForm.MatchString(c.Digest) {
			item.Refuse("this is no cause that gsnia wrote")
		}
		f.Causes = append(f.Causes, c)
	}
}

// fields returns the values of a map that must have exactly these keys. A key
// that is not understood might have narrowed what was signed.
func fields(v yamldoc.Value, keys ...string) []yamldoc.Value {
	for key := range v.Entries() {
		if !slices.Contains(keys, key.Text()) {
			key.Refuse("the key %q is unknown", key.Text())
		}
	}
	values := make([]yamldoc.Value, len(keys))
	for i, key := range keys {
		if values[i] = v.Get(key); values[i].IsNull() {
			v.Refuse("%q is missing", key)
		}
	}
	return values
}
