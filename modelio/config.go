package modelio

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// roles is in the order of reading: other files may ask which features there are.
var roles = []draft.Role{draft.Features, draft.System, draft.Case, draft.Traces, draft.Products}

// A config is one gsnia.yaml.
type config struct {
	patterns  map[draft.Role][]model.Link
	propagate impact.Propagation
	failOn    model.Level
	macros    macros
	// Where the two settings are written; the file's first line if they are not.
	propagateAt, failOnAt model.Place

	problems, faults model.Problems
}

// readConfigs gives each revision its own gsnia.yaml, or else the other's, so
// that history from before gsnia was adopted can be checked.
func readConfigs(base, head *revision, fallback fs.FS) error {
	var found [3]*config
	for i, tree := range []fs.FS{head.tree, base.tree, fallback} {
		if tree == nil || i == 2 && (found[0] != nil || found[1] != nil) {
			continue
		}
		data, err := fs.ReadFile(tree, head.configPath)
		if err == nil {
			found[i] = parseConfig(head.configPath, data)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, c := range found {
		if head.config == nil {
			head.config = c
		}
	}
	if head.config == nil {
		return fmt.Errorf("there is no %s; run \"gsnia init\" to write one", head.configPath)
	}
	head.problems, head.faults = head.config.problems, head.config.faults

	base.config = head.config
	if own := found[1]; own != nil && len(own.faults) == 0 {
		base.config = own
	} else if own != nil {
		base.faults = own.faults
	}
	if found[0] == nil && found[1] != nil {
		head.problems.Warnf(model.Place{File: head.configPath, Line: 1}, "weaker-gate", "this change deletes the file, so no later change can be checked")
	}
	if len(head.faults) == 0 {
		head.warnOfWeakerSettings(base.config)
	}
	return nil
}

// warnOfWeakerSettings speaks up for the later changes: this one is held to the stricter settings.
func (r *revision) warnOfWeakerSettings(before *config) {
	after := r.config
	if after.failOn.Stricter(before.failOn) != after.failOn {
		r.problems.Warnf(after.failOnAt, "weaker-gate", "fail-on goes from %s to %s, so later changes pass with findings that block this one", before.failOn, after.failOn)
	}
	if after.propagate != before.propagate && after.propagate != impact.Both {
		r.problems.Warnf(after.propagateAt, "weaker-gate", "propagate goes from %s to %s, so later changes may have fewer findings; this one is checked with both", before.propagate, after.propagate)
	}
}

func parseConfig(path string, data []byte) *config {
	c := &config{patterns: map[draft.Role][]model.Link{}, propagate: impact.Evidence, failOn: model.FailOnRevise}
	text, problem := textfile.Decode(path, data)
	if problem != nil {
		c.faults = model.Problems{*problem}
		return c
	}
	document := yamldoc.Parse(path, text)
	if len(document.Faults) == 0 {
		var checks draft.File
		c.read(document.Root(), &checks)
		c.problems = checks.Problems
	}
	c.faults = document.Faults
	return c
}

func (c *config) read(root yamldoc.Value, checks *draft.File) {
	if version := root.Get("version"); !version.IsNull() && version.Text() != "1" {
		version.Refuse("this gsnia reads version 1, not %q; upgrade gsnia", version.Text())
		return
	}
	checks.OnlyKeys(root, "version", "features", "system", "case", "traces", "products", "propagate", "fail-on", "macros")
	for _, role := range roles {
		for item := range root.Get(string(role)).Items() {
			c.patterns[role] = append(c.patterns[role], model.Link{To: item.Text(), Place: item.Place()})
		}
	}
	if len(c.patterns[draft.Case]) == 0 {
		root.Refuse(`no safety case is listed; add a line such as "case: [safety/*.gsn.yaml]"`)
	}
	readSetting(root.Get("propagate"), impact.ParsePropagation, &c.propagate)
	readSetting(root.Get("fail-on"), model.ParseLevel, &c.failOn)
	c.propagateAt, c.failOnAt = root.Get("propagate").Place(), root.Get("fail-on").Place()
	c.macros = readMacros(root.Get("macros"), checks)
}

func readSetting[T any](value yamldoc.Value, parse func(string) (T, error), setting *T) {
	if value.IsNull() {
		return
	}
	var err error
	if *setting, err = parse(value.Text()); err != nil {
		value.Refuse("%v", err)
	}
}
