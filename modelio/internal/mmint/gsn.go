package mmint

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

var nodeTypes = []model.Type{model.Goal, model.Strategy, model.Solution, model.Context, model.Assumption, model.Justification}

// nodeType returns "" for an object that is no element of the case.
func nodeType(o *xmi.Object) model.Type {
	name := types[o.Role]
	if o.Role == unowned {
		name = o.Type
	}
	for _, t := range nodeTypes {
		if strings.HasSuffix(strings.ToLower(name), string(t)) {
			return t
		}
	}
	return ""
}

func (d *diagram) identifyCase() {
	for o := range d.root.All() {
		if nodeType(o) != "" {
			d.Identify(o, "", cmp.Or(o.Value("id"), o.Value("description"), o.Kind()))
		}
	}
}

func readCase(in *draft.Input, out *draft.File) {
	d := open(in.Text, out)
	if d == nil {
		return
	}
	if d.root.Type != safetyCase {
		out.Faults.Errorf(model.Place{File: in.Path, Line: 1}, "unknown-format", `this product line is no safety case; list it under "system", not "case"`)
		return
	}
	nodes := map[string]*model.Node{}
	for o := range d.root.All() {
		if o.ID == "" {
			continue
		}
		if o.Value("id") == "" {
			out.Problems.Warnf(o.Place, "invalid-value", "this %s has no id, so it is known as %.80q; give it one", nodeType(o), o.ID)
		}
		if nodes[o.ID] == nil {
			nodes[o.ID] = &model.Node{ID: o.ID, Type: nodeType(o), Place: o.Place}
			out.Nodes = append(out.Nodes, nodes[o.ID])
		}
		takeLinks(nodes[o.ID], o, o.Presence())
	}
	for _, twins := range d.Group(d.root) {
		d.word(nodes[twins[0].ID], twins)
	}
	out.Rest = xmi.Text(d.Lines(d.root))
	d.Check(out)
}

// takeLinks moves the links below an object to the node, so that they are no part of its wording.
func takeLinks(node *model.Node, o *xmi.Object, when *presence.Formula) {
	node.Undeveloped = node.Undeveloped || o.Type == "Undeveloped"
	o.Children = slices.DeleteFunc(o.Children, func(child *xmi.Object) bool {
		if child.ID != "" {
			return false
		}
		inner := xmi.Both(when, child.When)
		takeLinks(node, child, inner)
		links := map[string]*[]model.Link{"supportedBy": &node.SupportedBy, "inContextOf": &node.InContextOf}[child.Role]
		if links == nil {
			return false
		}
		child.Refs = slices.DeleteFunc(child.Refs, func(ref xmi.Ref) bool {
			isEnd := (ref.Name == "target" || ref.Name == "context") && ref.To != nil && ref.To.ID != ""
			if isEnd {
				*links = append(*links, model.Link{To: ref.To.ID, When: xmi.Both(inner, ref.When), Place: child.Place})
			}
			return isEnd || ref.Name == "source" && ref.To == o
		})
		return len(child.Values)+len(child.Refs)+len(child.Children) == 0 && child.Type == types[child.Role]
	})
}

// word gives a node the wording of the objects with its id.
func (d *diagram) word(node *model.Node, twins []*xmi.Object) {
	said := map[string][]string{}
	var whens []*presence.Formula
	for _, o := range twins {
		whens = append(whens, o.Presence())
		lines := d.Lines(o)
		if kind := strings.TrimPrefix(o.Type, "Basic"); !strings.EqualFold(kind, string(node.Type)) {
			lines = append(lines, xmi.Line{Key: "kind", Text: kind})
		}
		for _, line := range lines {
			if len(twins) > 1 {
				line.When = xmi.Both(o.Presence(), line.When)
			}
			if text := line.Said(); d.Afford(len(text)) {
				said[line.Key] = append(said[line.Key], text)
			}
		}
	}
	if !slices.Contains(whens, nil) {
		node.When = presence.Any(whens...)
	}
	var details []string
	for _, key := range slices.Sorted(maps.Keys(said)) {
		slices.Sort(said[key])
		switch text := strings.Join(said[key], "\n"); key {
		case "id":
			if len(twins) == 1 && text != node.ID {
				details = append(details, "id: "+yamlText(text))
			}
		case "description":
			node.Text = text
		default:
			details = append(details, yamlText(key)+": "+yamlText(text))
		}
	}
	node.Details = strings.Join(details, "\n")
}

var plainText = regexp.MustCompile(`^\w[\w.]*$`)

func yamlText(text string) string {
	if plainText.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
