package signoff

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/words"
)

// The errors of a sign-off that would cover nothing.
var (
	ErrNoFindings = errors.New("there is nothing to sign")
	ErrAllSigned  = errors.New("every finding is signed already")
)

// Sign returns a sign-off, without signer and note, of the findings of the given
// ids; without ids, of all that are open. A condition other than nil narrows it.
func (c *Change) Sign(ids []string, when *presence.Formula) (*File, error) {
	all := c.findings()
	if len(all) == 0 {
		return nil, ErrNoFindings
	}
	within := c.space.Compile(when)
	var changes []impact.Change
	if len(ids) > 0 {
		if err := c.checkIDs(ids, all, within); err != nil {
			return nil, err
		}
		explanations := c.result.ExplainAll(ids...)
		for _, id := range ids {
			for _, cause := range explanations[id].Causes {
				changes = append(changes, cause.Change)
			}
		}
	} else {
		if ids = slices.DeleteFunc(all, func(id string) bool { return !c.isOpen(id) }); len(ids) == 0 {
			return nil, ErrAllSigned
		}
		if ids = slices.DeleteFunc(ids, func(id string) bool { return !c.affectedWithin(id, within) }); len(ids) == 0 {
			return nil, fmt.Errorf("no open finding holds where %s", when)
		}
		changes = slices.DeleteFunc(slices.Clone(c.result.Changes), func(change impact.Change) bool {
			return change.Kind.InSystem() && !c.result.Valid.Possible(change.When.Minus(c.result.Untraced[change.ID].Upper())) && !c.result.Approximate
		})
	}
	return c.record(ids, changes, within), nil
}

func (c *Change) record(ids []string, changes []impact.Change, within presence.Cond) *File {
	file := &File{Version: 1}
	listed, named := map[cause]bool{}, map[string]bool{}
	add := func(now cause) {
		if !listed[now] {
			listed[now], file.Causes = true, append(file.Causes, now)
		}
	}
	for _, change := range changes {
		add(c.causeOf(change))
	}
	for _, id := range ids {
		if named[id] {
			continue
		}
		named[id] = true
		// The exact condition, not one shortened with a feature model that may still change.
		file.Elements = append(file.Elements, element{ID: id, When: c.affected(id).And(within).String()})
		if c.result.Valid.Possible(c.result.Removed[id]) {
			add(c.removalOf(id))
		}
		if repair, ok := c.repairs[id]; ok {
			add(repair)
		}
		if id == NewConfigurations {
			add(featuresOf(c.models.Head))
		}
	}
	return file
}

// findings returns the id of everything that can be signed.
func (c *Change) findings() (ids []string) {
	for _, node := range c.models.Head.Case {
		ids = append(ids, node.ID)
	}
	for _, node := range c.models.Base.Case {
		if c.nodes[node.ID] == nil {
			ids = append(ids, node.ID)
		}
	}
	for _, problem := range c.models.Unreadable {
		ids = append(ids, problem.File)
	}
	return slices.DeleteFunc(append(ids, NewConfigurations), func(id string) bool { return !c.affectedWithin(id, presence.Always()) })
}

// affected returns the condition to sign for. The digest of the feature model is what bounds new configurations.
func (c *Change) affected(id string) presence.Cond {
	if _, unreadable := c.repairs[id]; unreadable || id == NewConfigurations && c.result.Valid.New() != nil {
		return presence.Always()
	}
	return c.result.Revise[id].Or(c.result.Recheck[id]).Or(c.result.Removed[id])
}

func (c *Change) affectedWithin(id string, within presence.Cond) bool {
	return c.result.Valid.Possible(c.affected(id).And(within))
}

func (c *Change) isOpen(id string) bool {
	open := c.openRevise[id].Or(c.openRecheck[id]).Or(c.OpenRemoval(id))
	if _, unreadable := c.repairs[id]; unreadable {
		open = open.Or(c.OpenRepair(id))
	}
	return c.result.Valid.Possible(open) || id == NewConfigurations && c.OpenNovelty() != nil
}

func (c *Change) checkIDs(ids, findings []string, within presence.Cond) error {
	for _, id := range ids {
		advice := "this change affects " + words.List(findings, 10)
		switch {
		case c.affectedWithin(id, within):
		case slices.Contains(findings, id):
			return fmt.Errorf("%s has no finding where %s; it is affected where %s", id, within, c.result.Valid.Describe(c.affected(id)).When)
		case c.nodes[id] != nil:
			return fmt.Errorf("%s has no finding to sign; %s", id, advice)
		default:
			return fmt.Errorf("there is no finding %q; %s", id, suggest.Hint(id, slices.Values(findings), advice))
		}
	}
	return nil
}
