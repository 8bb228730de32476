package modelio

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// ElementTexts returns a system element in base and in head, as texts whose
// difference shows people what changed. A revision that lacks it gives "".
func (m *Models) ElementTexts(id string) (before, after string) {
	return m.base.elementText(id), m.head.elementText(id)
}

// NodeTexts is ElementTexts for an element of the safety case.
func (m *Models) NodeTexts(id string) (before, after string) {
	return nodeText(m.base.nodes.get(id)), nodeText(m.head.nodes.get(id))
}

func (r *revision) elementText(id string) string {
	element := r.system.get(id)
	if element == nil {
		return ""
	}
	content := element.Content
	if element.Text != nil {
		content = element.Text()
	}
	return joinLines(conditionText(element.When), linkText("dependsOn", element.DependsOn), content)
}

func nodeText(node *model.Node) string {
	if node == nil {
		return ""
	}
	return joinLines("type: "+string(node.Type), "text: "+node.Text, node.Details, conditionText(node.When),
		linkText("supportedBy", node.SupportedBy), linkText("inContextOf", node.InContextOf),
		linkText("challengedBy", node.ChallengedBy), linkText("traces", node.Traces))
}

func conditionText(when *presence.Formula) string {
	if when == nil {
		return ""
	}
	return "when: " + when.String()
}

func linkText(key string, links []model.Link) string {
	lines := make([]string, len(links))
	for i, link := range links {
		if lines[i] = key + ": " + link.To; link.When != nil {
			lines[i] += " (when " + link.When.String() + ")"
		}
	}
	slices.Sort(lines)
	return strings.Join(slices.Compact(lines), "\n")
}

func joinLines(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}
