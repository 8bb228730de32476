package markdown

import (
	"fmt"
	"math"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
)

// A Page is a run of paragraphs and tables that can be cut between rows.
type Page struct{ blocks []block }

type block struct {
	rank rank
	// topic names the rows if they are left out. Neighbours with the same fold share it.
	topic, fold string
	opening     string
	rows        []string
}

// A rank says which blocks get room first.
type rank int

const (
	paragraph rank = iota
	shownTable
	foldedTable
)

// A Section is a titled table. Title and Fold must hold no text of users; the rest is Markdown.
type Section struct {
	Title, Subtitle string
	Columns         []string
	// Fold, if set, is the label behind which the whole section is hidden.
	Fold string
	rows []string
}

// Add appends a row.
func (s *Section) Add(cells ...string) { s.rows = append(s.rows, row(cells)) }

func row(cells []string) string {
	line := "|"
	for _, cell := range cells {
		line += " " + strings.ReplaceAll(cell, "|", `\|`) + " |"
	}
	return line + "\n"
}

// Paragraph appends text that is kept whole or left out.
func (p *Page) Paragraph(text string) { p.Folded("", text) }

// Folded appends a paragraph that is hidden behind a label.
func (p *Page) Folded(label, text string) {
	p.blocks = append(p.blocks, block{rank: paragraph, topic: "text", fold: label, rows: []string{text + "\n"}})
}

// Past this many rows, the rest of a table is folded.
const rowsShown = 6

// Section appends a section, unless it has no rows.
func (p *Page) Section(s Section) {
	header := row(s.Columns) + "|" + strings.Repeat("---|", len(s.Columns)) + "\n"
	heading := strings.TrimSpace("**"+s.Title+"** "+s.Subtitle) + "\n\n"
	if s.Fold != "" {
		p.blocks = append(p.blocks, block{foldedTable, s.Title, s.Fold, heading + header, s.rows})
		return
	}
	shown := len(s.rows)
	if shown > rowsShown+1 { // a fold takes the room of one row
		shown = rowsShown
	}
	p.blocks = append(p.blocks,
		block{shownTable, s.Title, "", heading + header, s.rows[:shown]},
		block{foldedTable, s.Title, fmt.Sprintf("%d more", len(s.rows)-shown), header, s.rows[shown:]},
	)
}

// Render returns the page. If maxBytes is not 0, rows are left out to fit, and the page says so.
func (p *Page) Render(maxBytes int) string {
	page := p.render(math.MaxInt)
	// What the notice takes depends on what is cut.
	for room := maxBytes; maxBytes > 0 && len(page) > maxBytes && room > 0; room -= max(len(page)-maxBytes, 100) {
		page = p.render(room)
	}
	return page
}

const foldStart, foldEnd = "<details><summary>%s</summary>\n\n", "</details>\n\n"

func (p *Page) render(room int) string {
	kept := p.fit(room)
	var out strings.Builder
	fold := ""
	enter := func(next string) {
		if next != fold && fold != "" {
			out.WriteString(foldEnd)
		}
		if next != fold && next != "" {
			fmt.Fprintf(&out, foldStart, next)
		}
		fold = next
	}
	for i, b := range p.blocks {
		if kept[i] > 0 {
			enter(b.fold)
			out.WriteString(b.opening + strings.Join(b.rows[:kept[i]], "") + "\n")
		}
	}
	enter("")
	return strings.TrimSpace(out.String()+p.notice(kept)) + "\n"
}

// fit returns how many rows of each block there is room for. One long table
// cannot crowd out the first rows of those after it.
func (p *Page) fit(room int) []int {
	kept := make([]int, len(p.blocks))
	for rank := paragraph; rank <= foldedTable; rank++ {
		for i, b := range p.blocks {
			if b.rank != rank {
				continue
			}
			frame := len(b.opening) + len("\n")
			if b.fold != "" {
				frame += len(foldStart) + len(b.fold) + len(foldEnd)
			}
			for _, row := range b.rows {
				if frame+len(row) > room {
					break
				}
				room, frame = room-frame-len(row), 0
				kept[i]++
			}
		}
	}
	return kept
}

// notice says what was left out; "" if nothing was.
func (p *Page) notice(kept []int) string {
	var topics []string
	missing := map[string]int{}
	for i, b := range p.blocks {
		if left := len(b.rows) - kept[i]; left > 0 {
			if missing[b.topic] == 0 {
				topics = append(topics, b.topic)
			}
			missing[b.topic] += left
		}
	}
	if topics == nil {
		return ""
	}
	for i, topic := range topics {
		topics[i] = fmt.Sprintf("%s (%s)", topic, words.Count(missing[topic], "row"))
	}
	return "**Too long, so left out:** " + strings.Join(topics, ", ") + ". Run `gsnia check` for the whole report."
}
