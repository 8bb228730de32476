package rivet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// awayGoal stands for a goal that another safety case develops.
const awayGoal = "away-goal"

var caseTypes = map[string]model.Type{
	"safety-goal":          model.Goal,
	awayGoal:               model.Goal,
	"safety-strategy":      model.Strategy,
	"safety-solution":      model.Solution,
	"safety-context":       model.Context,
	"safety-justification": model.Justification,
}

// upward holds the links that Rivet writes in the lower element, against the arrows of GSN.
var upward = map[string]draft.Relation{
	"sub-goal-of": draft.SupportedBy,
	"decomposes":  draft.SupportedBy,
	"supports":    draft.SupportedBy,
	"scopes":      draft.InContextOf,
	"justifies":   draft.InContextOf,
}

func readNode(out *draft.File, a artifact) {
	node := &model.Node{
		ID: a.id, Type: caseTypes[a.kind], Text: name(a.body.Get("title")), Place: a.body.Place(),
		When:        out.When(a.body.Get("when")),
		Undeveloped: a.kind == awayGoal || a.body.Get("fields").Get("undeveloped").IsTrue() || a.body.Get("undeveloped").IsTrue(),
	}
	details := a.content(out, "type", "title", "undeveloped")
	if node.Undeveloped {
		details = append(details, "undeveloped: true")
	}
	var notes []string
	for _, l := range a.links(out) {
		link, kind := l.Link.Link, name(l.kind)
		if relation, ok := upward[kind]; ok {
			link.To = a.id
			out.CaseLinks = append(out.CaseLinks, draft.CaseLink{From: l.To, Relation: relation, Link: link})
		} else {
			links := downward(node, kind)
			*links = append(*links, link)
		}
		if slices.Sort(l.Details); len(l.Details) > 0 {
			notes = append(notes, "{to: "+strconv.Quote(l.To)+", "+strings.Join(l.Details, ", ")+"}")
		}
	}
	if slices.Sort(notes); len(notes) > 0 {
		details = append(details, "linkNotes: ["+strings.Join(notes, ", ")+"]")
	}
	node.Details = details.String()
	out.Nodes = append(out.Nodes, node)
}

// downward returns where a node keeps its links of one kind: the inverses of the upward links, or else traces.
func downward(node *model.Node, kind string) *[]model.Link {
	switch kind {
	case "has-sub-goal", "decomposed-by", "supported-by":
		return &node.SupportedBy
	case "scoped-by", "justified-by":
		return &node.InContextOf
	}
	return &node.Traces
}

// citeCaseElements turns each trace to a case element into a context link, the
// nearest that GSN has to "this rests on that". Rivet lets any artifact link to any other.
func citeCaseElements(files []*draft.File) []*draft.File {
	inCase := map[string]bool{}
	for _, file := range files {
		for _, node := range file.Nodes {
			inCase[node.ID] = true
		}
	}
	cites := func(link model.Link) bool { return inCase[link.To] }
	citing := func(node *model.Node) bool { return slices.ContainsFunc(node.Traces, cites) }

	files = slices.Clone(files)
	for i, shared := range files {
		if !slices.ContainsFunc(shared.Nodes, citing) {
			continue
		}
		files[i] = new(*shared)
		files[i].Nodes = make([]*model.Node, len(shared.Nodes))
		for j, written := range shared.Nodes {
			node := *written
			node.Traces, node.InContextOf = nil, slices.Clone(written.InContextOf)
			for _, link := range written.Traces {
				if cites(link) {
					node.InContextOf = append(node.InContextOf, link)
				} else {
					node.Traces = append(node.Traces, link)
				}
			}
			files[i].Nodes[j] = &node
		}
	}
	return files
}
