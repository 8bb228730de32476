package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
)

// A Range is the change that an event stands for.
type Range struct {
	Base, Head Revision
	// SignoffBase is what a developer gives to "gsnia signoff --base"; "" if nothing would do.
	SignoffBase string
}

// A Revision is an object that the checkout has, and its name for people.
type Revision struct{ Hash, Name string }

func at(name, commit string) Revision {
	return Revision{commit, strings.TrimSpace(name + " (" + commit[:10] + ")")}
}

// Range finds the commits to compare in the checkout at dir.
func (e *Event) Range(ctx context.Context, dir string) (Range, error) {
	c := newCheckout(ctx, dir, e.getenv)
	switch {
	case e.payload.PullRequest != nil:
		return e.pullRequest(c)
	case e.payload.MergeGroup != nil:
		return e.mergeGroup(c)
	case e.name == "push":
		return e.push(c)
	}
	head, err := c.resolve("HEAD")
	if err != nil {
		return Range{}, err
	}
	if main := e.payload.Repository.DefaultBranch; main != "" && main != e.branch() {
		return c.sinceFork(main, at(e.branch(), head))
	}
	return c.lastCommit(at(e.branch(), head))
}

func (e *Event) pullRequest(c *checkout) (Range, error) {
	pr := e.payload.PullRequest
	head, err := c.resolve("HEAD")
	if err != nil {
		return Range{}, err
	}
	parents, err := c.parents(head)
	if err != nil {
		return Range{}, err
	}
	// The branch's own tip may be a merge too, and so may the target's.
	triggering := head == e.getenv("GITHUB_SHA") && e.name != "pull_request_target" && head != pr.Head.SHA
	if len(parents) == 2 && (parents[1] == pr.Head.SHA || triggering) {
		base, err := c.obtain(parents[0])
		if err != nil {
			return Range{}, err
		}
		return Range{at(pr.Base.Ref, base), Revision{head, at(pr.Head.Ref, parents[1]).Name}, tracking(pr.Base.Ref, base)}, nil
	}
	if !c.contains(head, pr.Head.SHA) {
		return Range{}, fmt.Errorf("the checkout is not of the commit that the pull request's event names, so checking it would prove nothing; "+
			"give actions/checkout `ref: refs/pull/%d/merge`, written with the event's number, or leave out `ref` and run on pull_request", e.PullRequest())
	}
	change, err := c.sinceFork(pr.Base.Ref, at(pr.Head.Ref, head))
	if err == nil && change.Base.Hash == head {
		return Range{}, fmt.Errorf("%s holds the checked-out commit already, so the pull request's change cannot be told apart; check out its merge commit", pr.Base.Ref)
	}
	return change, err
}

// tracking names a branch of the remote as a developer's clone does.
func tracking(branch, otherwise string) string {
	if branch == "" {
		return otherwise
	}
	return remote + "/" + branch
}

func (e *Event) mergeGroup(c *checkout) (Range, error) {
	group := e.payload.MergeGroup
	base, err := c.obtain(group.BaseSHA)
	if err != nil {
		return Range{}, err
	}
	head, err := e.commit(c, group.HeadSHA)
	if err != nil {
		return Range{}, err
	}
	target := shortRef(group.BaseRef)
	return Range{at(target, base), at("the merge queue", head), tracking(target, base)}, nil
}

// commit prefers what the event names to the checkout, which may be of another branch.
func (e *Event) commit(c *checkout, named string) (string, error) {
	if named = cmp.Or(named, e.getenv("GITHUB_SHA")); named != "" {
		return c.obtain(named)
	}
	return c.resolve("HEAD")
}

func (e *Event) push(c *checkout) (Range, error) {
	if e.payload.Deleted {
		return Range{}, errors.New("the push deleted its branch, so there is nothing to check; skip the job with `if: ${{ !github.event.deleted }}`")
	}
	commit, err := e.commit(c, e.payload.After)
	if err != nil {
		return Range{}, err
	}
	head, main := at(e.branch(), commit), e.payload.Repository.DefaultBranch
	var lost error
	if !isNull(e.payload.Before) {
		var before string
		if before, lost = c.obtain(e.payload.Before); lost == nil {
			return Range{at(e.branch(), before), head, before}, nil
		}
	}
	switch {
	case main != "" && main != e.branch():
		return c.sinceFork(main, head)
	case lost != nil:
		return Range{}, fmt.Errorf("%w\nafter a force push it may be gone for good; then run `gsnia check OLD NEW` in a clone that has it", lost)
	case main == "":
		return Range{}, errors.New("the push made a new branch, and its event names no default branch to compare with; leave GITHUB_EVENT_PATH as the runner sets it")
	}
	return c.fromNothing(head)
}

// sinceFork is all that head has done since it left a branch of the remote.
func (c *checkout) sinceFork(branch string, head Revision) (Range, error) {
	base, err := c.mergeBase(branch, head.Hash)
	if err != nil {
		return Range{}, err
	}
	return Range{at("the merge base with "+branch, base), head, tracking(branch, base)}, nil
}

func (c *checkout) lastCommit(head Revision) (Range, error) {
	parents, err := c.parents(head.Hash)
	switch {
	case err != nil:
		return Range{}, err
	case len(parents) == 0:
		return c.fromNothing(head)
	}
	base, err := c.obtain(parents[0])
	if err != nil {
		return Range{}, err
	}
	return Range{at("the previous commit", base), head, base}, nil
}

func (c *checkout) fromNothing(head Revision) (Range, error) {
	empty, err := c.run("hash-object", "-t", "tree", "--stdin")
	return Range{Base: Revision{empty, "nothing"}, Head: head}, err
}
