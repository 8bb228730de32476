package draft

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// A File is all that a reader found in one file, with its links still unresolved.
type File struct {
	Path string

	Features    presence.FeatureModel
	Elements    []*Element
	Nodes       []*model.Node
	CaseLinks   []CaseLink
	Annotations []Annotation
	Products    []Product
	// Rest is content that belongs to no element. The loader makes it an
	// element named after the file, on which all of the file's elements depend.
	Rest string
	// Module is the name by which other case files know this one.
	Module string
	// Uses names more files of the same role, relative to this one.
	Uses []model.Link
	// Mentions must hold every condition that the user wrote.
	Mentions []Mention
	// Private carries what the reader's Link needs.
	Private any

	// Problems leave the file readable. Faults do not: at head there is then no
	// report, and at base the file counts as empty and is a finding.
	Problems, Faults model.Problems

	conditions map[string]*presence.Formula
}

// An Element is a system element. Its When is its own condition alone.
type Element struct {
	model.Element
	// Owner is the id of the element without which this one is absent. It adds no dependency.
	Owner string
	// Loose holds dependencies that may lead out of the files that were listed.
	// Those that do become content, and give one warning together.
	Loose []model.Link
	// Text, if set, returns what a diff shows in place of a Content that people cannot read.
	Text func() string
}

// A Relation is a kind of link that leaves a case element.
type Relation int

// The relations, as in model.Node.
const (
	SupportedBy Relation = iota
	InContextOf
	ChallengedBy
	Traced
)

// A CaseLink is a link that is written somewhere other than in its source.
type CaseLink struct {
	From     string
	Relation Relation
	model.Link
	// Module, if set, is the module that must hold From.
	Module string
}

// An Annotation adds to the system or case elements that its key names.
type Annotation struct {
	Key       string
	Place     model.Place
	When      *presence.Formula
	DependsOn []model.Link
}

// A Product is a named choice of features, before the feature model completes it.
type Product struct {
	Name                 string
	Place                model.Place
	Selected, Deselected []string
}

// A Mention is a condition and where it was written.
type Mention struct {
	Formula *presence.Formula
	Place   model.Place
}

// Condition parses and mentions a condition. Blank text is true.
func (f *File) Condition(text string, at model.Place) *presence.Formula {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	formula, known := f.conditions[text]
	if !known {
		var err error
		if formula, err = presence.Parse(text); err != nil {
			f.Faults.Errorf(at, "invalid-condition", "%v", err)
			return nil
		}
		if f.conditions == nil {
			f.conditions = map[string]*presence.Formula{}
		}
		f.conditions[text] = formula
	}
	f.Mentions = append(f.Mentions, Mention{formula, at})
	return formula
}

// Merge returns one element for several of the same id. It is present where any
// of them is, and an edit to any of them changes its content.
func Merge(same ...*Element) *Element {
	merged := &Element{Element: model.Element{ID: same[0].ID, Kind: same[0].Kind, Place: same[0].Place}, Owner: same[0].Owner}
	conditional := slices.ContainsFunc(same, func(e *Element) bool { return e.When != same[0].When })
	var whens []*presence.Formula
	var contents []string
	for _, e := range same {
		content := e.Content
		if conditional {
			content += "\nwhen: " + e.When.String()
		}
		whens, contents = append(whens, e.When), append(contents, content)
		for _, link := range e.DependsOn {
			link.When = presence.All(e.When, link.When)
			merged.DependsOn = append(merged.DependsOn, link)
		}
		merged.Loose = append(merged.Loose, e.Loose...)
	}
	slices.Sort(contents)
	merged.When, merged.Content = presence.Any(whens...), strings.Join(contents, "\n")
	return merged
}
