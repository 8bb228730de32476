// Package derive writes one product's safety case as plain gsn2x YAML.
package derive

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// notation has what gsn2x calls each type, and the ids from which it infers that type.
var notation = map[model.Type]struct {
	name string
	ids  *regexp.Regexp
}{
	model.Goal: {"Goal", regexp.MustCompile(`^G`)}, model.Strategy: {"Strategy", regexp.MustCompile(`^S([^n]|$)`)},
	model.Solution: {"Solution", regexp.MustCompile(`^Sn`)}, model.Context: {"Context", regexp.MustCompile(`^C([^GS]|$)`)},
	model.Assumption: {"Assumption", regexp.MustCompile(`^A`)}, model.Justification: {"Justification", regexp.MustCompile(`^J`)},
	model.CounterGoal: {"CounterGoal", regexp.MustCompile(`^CG`)}, model.CounterSolution: {"CounterSolution", regexp.MustCompile(`^CSn`)},
}

type product struct {
	selected   func(string) bool
	present    map[string]bool
	challenges map[string][]string
}

// Write writes the elements and links that the product has, as one module, without conditions or traces.
func Write(w io.Writer, revision *model.Revision, choice model.Product) error {
	p := product{func(name string) bool { return choice.Selected[name] }, map[string]bool{}, map[string][]string{}}
	nodes := slices.DeleteFunc(slices.Clone(revision.Case), func(node *model.Node) bool { return !node.When.Holds(p.selected) })
	for _, node := range nodes {
		p.present[node.ID] = true
	}
	for _, node := range nodes {
		for _, challenger := range p.inForce(node.ChallengedBy) {
			p.challenges[challenger] = append(p.challenges[challenger], node.ID)
		}
	}
	features := slices.DeleteFunc(slices.Clone(revision.Features.Features), func(name string) bool { return !choice.Selected[name] })
	if len(features) == 0 {
		features = []string{"none"}
	}
	fmt.Fprintln(w, words.Inert("# The safety case of one product, derived by gsnia. Its features: "+words.List(features, 100)))
	for _, node := range nodes {
		fmt.Fprintln(w)
		encoder := yaml.NewEncoder(w)
		encoder.SetIndent(2)
		body, err := p.body(node)
		if err == nil {
			err = encoder.Encode(map[string]*yaml.Node{node.ID: body})
		}
		if err != nil {
			return fmt.Errorf("%s: %s: %w", node.Place, node.ID, err)
		}
	}
	return nil
}

func (p product) inForce(links []model.Link) (ids []string) {
	for _, link := range links {
		if p.present[link.To] && link.When.Holds(p.selected) && !slices.Contains(ids, link.To) {
			ids = append(ids, link.To)
		}
	}
	return ids
}

func (p product) body(node *model.Node) (*yaml.Node, error) {
	var known struct {
		NodeType    string   `yaml:"nodeType,omitempty"`
		Text        string   `yaml:"text"`
		SupportedBy []string `yaml:"supportedBy,omitempty,flow"`
		InContextOf []string `yaml:"inContextOf,omitempty,flow"`
		Challenges  any      `yaml:"challenges,omitempty,flow"`
	}
	known.Text, known.SupportedBy, known.InContextOf = node.Text, p.inForce(node.SupportedBy), p.inForce(node.InContextOf)
	if written := notation[node.Type]; !written.ids.MatchString(node.ID) {
		known.NodeType = written.name
	}
	var rest yaml.Node
	if err := yaml.Unmarshal([]byte(node.Details+"\n"+node.Layout), &rest); err != nil {
		return nil, err
	}
	challenged := p.challenges[node.ID]
	var more []*yaml.Node
	for _, mapping := range rest.Content {
		for pair := range slices.Chunk(mapping.Content, 2) {
			if pair[0].Value == "challenges" {
				challenged = p.challengedAsWritten(pair[1], challenged)
			} else {
				more = append(more, pair...)
			}
		}
	}
	if len(challenged) == 1 {
		known.Challenges = challenged[0]
	} else if len(challenged) > 1 {
		known.Challenges = challenged
	}
	var body yaml.Node
	err := body.Encode(known)
	body.Content = append(body.Content, more...)
	return &body, err
}

// challengedAsWritten keeps the form "A -> B", which the model holds only as a challenge to A.
func (p product) challengedAsWritten(written *yaml.Node, sources []string) (kept []string) {
	for _, item := range append([]*yaml.Node{written}, written.Content...) {
		if i := slices.IndexFunc(item.Content, func(key *yaml.Node) bool { return key.Value == "id" }); item.Kind == yaml.MappingNode && i >= 0 && i+1 < len(item.Content) {
			item = item.Content[i+1]
		}
		source, target, isLink := strings.Cut(item.Value, "->")
		if slices.Contains(sources, strings.TrimSpace(source)) && (!isLink || p.present[strings.TrimSpace(target)]) && !slices.Contains(kept, item.Value) {
			kept = append(kept, item.Value)
		}
	}
	return kept
}
