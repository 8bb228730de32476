package report

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// A larger picture is unreadable in a comment, long before Mermaid's own limits.
const (
	mostBoxes  = 25
	mostArrows = 60
)

var mermaidShapes = map[model.Type]string{
	model.Goal: `["%s"]`, model.CounterGoal: `["%s"]`, model.Strategy: `[/"%s"/]`,
	model.Solution: `(("%s"))`, model.CounterSolution: `(("%s"))`,
	model.Context: `(["%s"])`, model.Assumption: `(["%s"])`, model.Justification: `(["%s"])`,
}

// mermaid draws the findings and the claims above them; "" if there are none.
func (r *Report) mermaid() string {
	if r.models == nil || r.Summary.Revise+r.Summary.Recheck == 0 {
		return ""
	}
	var chart strings.Builder
	chart.WriteString("flowchart TD\n")
	boxes, left := map[string]int{}, 0
	for _, mark := range []string{"revise", "recheck", "risk"} {
		for i := range r.Elements {
			switch e := &r.Elements[i]; {
			case e.mark() != mark:
			case len(boxes) == mostBoxes:
				left++
			default:
				boxes[e.ID] = len(boxes)
				label := "<b>" + mermaidText(e.ID, 40) + "</b><br>" + strings.Replace(mark, "risk", "at risk", 1)
				fmt.Fprintf(&chart, "  n%d"+mermaidShapes[e.Type]+":::%s\n", boxes[e.ID], label, mark)
			}
		}
	}
	if left > 0 {
		fmt.Fprintf(&chart, "  more[\"and %d more\"]:::risk\n", left)
	}
	r.drawArrows(&chart, boxes)
	chart.WriteString("  classDef revise fill:#ffd7d5,stroke:#cf222e,stroke-width:3px,color:#000\n" +
		"  classDef recheck fill:#fff1b8,stroke:#9a6700,color:#000\n" +
		"  classDef risk fill:#fff,stroke:#57606a,stroke-dasharray:4,color:#000")
	return chart.String()
}

func (r *Report) drawArrows(chart *strings.Builder, boxes map[string]int) {
	arrows := 0
	draw := func(from int, arrow string, links []model.Link) {
		for _, link := range links {
			if to, shown := boxes[link.To]; shown && arrows < mostArrows {
				arrows++
				fmt.Fprintf(chart, "  n%d %s n%d\n", from, arrow, to)
			}
		}
	}
	for _, node := range r.models.Head.Case {
		if from, shown := boxes[node.ID]; shown {
			draw(from, "-->", node.SupportedBy)
			draw(from, "-.->", node.Contexts())
		}
	}
}

func (e *Element) mark() string {
	if weight := e.weight(); weight != "" || e.AtRisk == nil {
		return string(weight)
	}
	return "risk"
}

// mermaidText writes all but letters and digits as Mermaid's character references.
func mermaidText(text string, width int) string {
	var escaped strings.Builder
	runes := []rune(words.Excerpt(text, width))
	for _, r := range runes[:min(len(runes), width)] { // some take no room on screen, but count against Mermaid's limit
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "#%d;", r)
		}
	}
	return escaped.String()
}
