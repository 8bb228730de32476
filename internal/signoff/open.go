package signoff

import (
	"fmt"
	"slices"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
	"github.com/gsnia/gsnia/modelio"
)

// NewConfigurations is the id under which new configurations are signed.
const NewConfigurations = "newConfigurations"

// A Change is an assessed change, together with its sign-offs.
type Change struct {
	space    *presence.Space
	models   *modelio.Models
	result   *impact.Result
	head     *lifted.Revision
	elements map[string]*model.Element
	nodes    map[string]*model.Node
	repairs  map[string]cause // by the path that base could not read

	files   []*File
	signers map[cause][]*File
	signed  map[*File]map[string]*presence.Formula
	// present maps each cause, without its digest, to the digest that it has now.
	present map[cause]string

	openRevise, openRecheck impact.Set
}

// Apply works out what the sign-offs leave open.
func Apply(files []*File, head *gitdelta.Tree, space *presence.Space, models *modelio.Models, result *impact.Result) (*Change, error) {
	_, focused := lifted.Focus(space, models.Base, models.Head)
	c := &Change{
		space: space, models: models, result: result, head: lifted.Lift(space, focused),
		elements: map[string]*model.Element{}, nodes: map[string]*model.Node{}, repairs: map[string]cause{},
		files: files, signers: map[cause][]*File{}, signed: map[*File]map[string]*presence.Formula{}, present: map[cause]string{},
		openRevise: impact.Set{}, openRecheck: impact.Set{},
	}
	for _, element := range focused.System {
		c.elements[element.ID] = element
	}
	for _, node := range models.Head.Case {
		c.nodes[node.ID] = node
	}
	for _, problem := range models.Unreadable {
		var err error
		if c.repairs[problem.File], err = repairOf(problem.File, head.ContentID); err != nil {
			return nil, err
		}
	}
	for _, file := range files {
		c.signed[file] = map[string]*presence.Formula{}
		for _, e := range file.Elements {
			if earlier, twice := c.signed[file][e.ID]; twice {
				e.formula = presence.Any(earlier, e.formula)
			}
			c.signed[file][e.ID] = e.formula
		}
		for _, signedCause := range file.Causes {
			c.signers[signedCause] = append(c.signers[signedCause], file)
		}
	}
	c.followCauses()
	return c, nil
}

// followCauses runs the analysis once for each set of changes that the same sign-offs name.
func (c *Change) followCauses() {
	var keys []string
	groups := map[string][]impact.Change{}
	for _, change := range c.result.Changes {
		key := ""
		for _, file := range c.signers[c.causeOf(change)] {
			key += fmt.Sprintln(file.Path)
		}
		if groups[key] = append(groups[key], change); len(groups[key]) == 1 {
			keys = append(keys, key)
		}
		c.note(c.causeOf(change))
	}
	for _, key := range keys {
		example := c.causeOf(groups[key][0])
		revise, recheck := c.result.Reach(groups[key]...)
		for _, node := range c.models.Head.Case {
			covered := c.space.Compile(c.covered(node.ID, example))
			c.openRevise[node.ID] = c.openRevise[node.ID].Or(revise[node.ID].Minus(covered))
			c.openRecheck[node.ID] = c.openRecheck[node.ID].Or(recheck[node.ID].Minus(covered))
		}
	}
}

func (c *Change) note(now cause) { c.present[cause{ID: now.ID, Of: now.Of}] = now.Digest }

// covered returns the configurations in which an element is signed against a cause.
func (c *Change) covered(id string, now cause) *presence.Formula {
	var conditions []*presence.Formula
	for _, file := range c.signers[now] {
		if when, ok := c.signed[file][id]; ok {
			conditions = append(conditions, when)
		}
	}
	return presence.Any(conditions...)
}

// OpenElement returns where an element of head has an unsigned cause that revises it, and where one that rechecks it.
func (c *Change) OpenElement(id string) (revise, recheck presence.Cond) {
	return c.openRevise[id], c.openRecheck[id]
}

// OpenRemoval returns where an element's removal is unsigned.
func (c *Change) OpenRemoval(id string) presence.Cond {
	c.note(c.removalOf(id))
	return c.result.Removed[id].Minus(c.space.Compile(c.covered(id, c.removalOf(id))))
}

// OpenRepair returns where the finding for an unreadable file of base is unsigned.
func (c *Change) OpenRepair(path string) presence.Cond {
	c.note(c.repairs[path])
	return c.space.Compile(c.covered(path, c.repairs[path])).Not()
}

// OpenNovelty describes the new configurations that are unsigned; nil if there are none.
func (c *Change) OpenNovelty() *presence.Novelty {
	if c.result.Valid.New() == nil {
		return nil
	}
	features := featuresOf(c.models.Head)
	c.note(features)
	covered := c.covered(NewConfigurations, features)
	if !c.result.Valid.NewOutside(covered) {
		return nil
	}
	return c.result.Valid.Where(presence.Not(covered)).New()
}

// A Signature is one sign-off, as it concerns one element.
type Signature struct {
	*File
	When string
}

// Signatures returns the sign-offs that name an element.
func (c *Change) Signatures(id string) (signatures []Signature) {
	for _, file := range c.files {
		if when, ok := c.signed[file][id]; ok {
			signatures = append(signatures, Signature{file, when.String()})
		}
	}
	return signatures
}

// Outdated returns the causes in a sign-off that have changed since, and that no other has signed as they are now.
func (c *Change) Outdated(file *File) (ids []string) {
	for _, then := range file.Causes {
		if now, ok := c.present[cause{ID: then.ID, Of: then.Of}]; ok && len(c.signers[cause{then.ID, then.Of, now}]) == 0 {
			ids = append(ids, then.ID)
		}
	}
	return slices.Compact(ids)
}
