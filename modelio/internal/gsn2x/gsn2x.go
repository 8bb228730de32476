// Package gsn2x reads safety cases in the YAML of the gsn2x renderer, with
// gsnia's keys "when" and "traces" added.
package gsn2x

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Reader reads one module of a safety case.
var Reader = &draft.Reader{
	Name:       "gsn2x YAML",
	Roles:      []draft.Role{draft.Case},
	Extensions: draft.YAMLExtensions,
	Read:       read,
}

// types has each prefix before the shorter ones that it starts with.
var types = []struct {
	prefix string
	model.Type
}{
	{"CG", model.CounterGoal}, {"G", model.Goal}, {"CSn", model.CounterSolution}, {"Sn", model.Solution},
	{"S", model.Strategy}, {"C", model.Context}, {"A", model.Assumption}, {"J", model.Justification},
}

func read(in *draft.Input, out *draft.File) {
	for key, body := range in.YAML().Entries() {
		if key.Text() == "module" {
			readModule(out, body)
		} else if nodeType, known := typeOf(key, body); known {
			readNode(out, &model.Node{ID: key.Text(), Type: nodeType, Place: key.Place()}, body)
		} else if body.Has("nodeType") {
			body.Get("nodeType").Refuse("the nodeType must be Goal, Strategy, Solution, Context, Assumption, Justification, CounterGoal or CounterSolution")
		} else if body.Has("text") || !draft.IsScratch(key, body) {
			key.Refuse(`the type of %q is unknown; start its id with G, S, Sn, C, A, J, CG or CSn, or give it a "nodeType"`, key.Text())
		}
	}
}

func typeOf(id, body yamldoc.Value) (model.Type, bool) {
	written := body.Get("nodeType").Text()
	for _, t := range types {
		named := strings.EqualFold(strings.ReplaceAll(written, "-", ""), strings.ReplaceAll(string(t.Type), "-", ""))
		if named || written == "" && strings.HasPrefix(id.Text(), t.prefix) {
			return t.Type, true
		}
	}
	return "", false
}

func readNode(out *draft.File, node *model.Node, body yamldoc.Value) {
	var details, layout yamldoc.Fields
	for key, value := range body.Entries() {
		switch key.Text() {
		case "nodeType":
		case "text":
			node.Text = value.Text()
		case "when":
			node.When = out.When(value)
		case "supportedBy":
			node.SupportedBy = out.Links(value)
		case "inContextOf":
			node.InContextOf = out.Links(value)
		case "traces":
			node.Traces = out.Links(value)
		case "challenges":
			if challengesLink := readChallenges(out, node.ID, value); challengesLink {
				details.Add(key, value) // the context link cannot tell which of the source's links is meant
			}
		case "level", "rankIncrement", "horizontalIndex", "charWrap", "classes":
			layout.Add(key, value)
		case "undeveloped":
			node.Undeveloped = value.IsTrue()
			details.Add(key, value)
		case "dependsOn":
			out.Problems.Warnf(key.Place(), "near-key", `"dependsOn" is plain wording in a case element; link to the system with "traces"`)
			details.Add(key, value)
		default:
			out.CheckContentKey(key, "when", "supportedBy", "inContextOf", "traces", "challenges", "nodeType")
			details.Add(key, value)
		}
	}
	node.Details, node.Layout = details.String(), layout.String()
	out.Nodes = append(out.Nodes, node)
}

// readChallenges reports whether any of the challenged is a link, "A -> B".
func readChallenges(out *draft.File, challenger string, challenged yamldoc.Value) (anyLink bool) {
	for _, link := range out.Links(challenged) {
		source, _, isLink := strings.Cut(link.To, "->")
		anyLink, link.To = anyLink || isLink, challenger
		out.CaseLinks = append(out.CaseLinks, draft.CaseLink{From: strings.TrimSpace(source), Relation: draft.ChallengedBy, Link: link})
	}
	return anyLink
}

func readModule(out *draft.File, module yamldoc.Value) {
	for key, value := range module.Entries() {
		switch key.Text() {
		case "name":
			out.Module = value.Text()
		case "uses":
			out.Uses = out.Links(value)
		case "extends":
			for extension := range value.Items() {
				readExtension(out, extension)
			}
		default:
			out.CheckContentKey(key, "uses", "extends")
		}
	}
}

func readExtension(out *draft.File, extension yamldoc.Value) {
	out.OnlyKeys(extension, "module", "develops")
	module := extension.Get("module").Text()
	for developed, supporters := range extension.Get("develops").Entries() {
		for _, link := range out.Links(supporters) {
			out.CaseLinks = append(out.CaseLinks, draft.CaseLink{From: developed.Text(), Relation: draft.SupportedBy, Link: link, Module: module})
		}
	}
}
