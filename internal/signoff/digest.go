package signoff

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// gone is the digest of what head lacks.
const gone = "gone"

var digestForm = regexp.MustCompile(`^(gone|[0-9a-f]{32})$`)

// digest is stored in users' files, so what goes into it must never change.
func digest(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(hash, "%d:%s", len(part), part)
	}
	return fmt.Sprintf("%.16x", hash.Sum(nil))
}

// causeOf gives a member of the delta its state at head: content, condition and links in force.
func (c *Change) causeOf(change impact.Change) cause {
	id := change.ID
	if !change.Kind.InSystem() {
		node := c.nodes[id]
		return cause{id, ofCase, digest(string(node.Type), node.Text, node.Details, c.conditionDigest(node.When),
			c.linksDigest(c.head.SupportedBy.From(id)), c.linksDigest(c.head.InContextOf.From(id)), c.linksDigest(c.head.Traces.From(id)))}
	}
	if element := c.elements[id]; element != nil {
		return cause{id, ofSystem, digest(element.Content, c.conditionDigest(element.When), c.linksDigest(c.head.DependsOn.From(id)))}
	}
	return cause{id, ofSystem, gone}
}

// conditionDigest goes by meaning, unless the meaning is too large to be known exactly.
func (c *Change) conditionDigest(when *presence.Formula) string {
	if compiled := c.space.Compile(when); !compiled.Approximate() {
		return compiled.Fingerprint()
	}
	return when.String()
}

func (c *Change) linksDigest(links []lifted.Link) string {
	var parts []string
	for to, when := range lifted.Targets(links).All() {
		parts = append(parts, when.Fingerprint()+to)
	}
	slices.Sort(parts)
	return digest(parts...)
}

// removalOf depends on presence alone, so that rewording what is left of a claim does not reopen its removal.
func (c *Change) removalOf(id string) cause {
	if node := c.nodes[id]; node != nil {
		return cause{id, ofRemoval, digest(c.conditionDigest(node.When))}
	}
	return cause{id, ofRemoval, gone}
}

func featuresOf(head *model.Revision) cause {
	rules := make([]string, len(head.Features.Constraints))
	for i, constraint := range head.Features.Constraints {
		rules[i] = constraint.Formula.String()
	}
	slices.Sort(rules)
	return cause{NewConfigurations, ofFeatures, digest(digest(slices.Sorted(slices.Values(head.Features.Features))...), digest(rules...))}
}

func repairOf(path string, contentID func(string) (string, error)) (cause, error) {
	id, err := contentID(path)
	if errors.Is(err, fs.ErrNotExist) {
		return cause{path, ofUnreadable, gone}, nil
	}
	return cause{path, ofUnreadable, digest(id)}, err
}
