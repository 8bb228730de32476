package markdown

import (
	"fmt"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
)

// A Page is a run of paragraphs and tables that can be cut between rows.
type Page struct{ blocks []block }

type block struct {
	opening, closing string
	rows             []string
}

// A Section is a titled table. All its strings are Markdown.
type Section struct {
	Title, Subtitle string
	Columns         []string
	Folded          bool
	rows            []string
}

// Add appends a row.
func (s *Section) Add(cells ...string) { s.rows = append(s.rows, row(cells)) }

func row(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

// Paragraph appends text that is kept whole or left out.
func (p *Page) Paragraph(text string) {
	p.blocks = append(p.blocks, block{closing: "\n", rows: []string{text + "\n"}})
}

// Section appends a section, unless it has no rows.
func (p *Page) Section(s Section) {
	if len(s.rows) == 0 {
		return
	}
	header := row(s.Columns) + "|" + strings.Repeat("---|", len(s.Columns)) + "\n"
	b := block{opening: strings.TrimSpace("**"+s.Title+"** "+s.Subtitle) + "\n\n" + header, closing: "\n", rows: s.rows}
	if s.Folded {
		title := strings.TrimSpace("<b>" + s.Title + "</b> " + s.Subtitle)
		b.opening = fmt.Sprintf("<details><summary>%s: %d</summary>\n\n%s", title, len(s.rows), header)
		b.closing = "\n</details>\n\n"
	}
	p.blocks = append(p.blocks, b)
}

// Render returns the page and then the footer. If maxBytes is not 0, rows are left out from the end to fit.
func (p *Page) Render(footer string, maxBytes int) string {
	const noticeSize = 150
	room := maxBytes - len(footer) - noticeSize
	var out strings.Builder
	left := 0
	for _, b := range p.blocks {
		size, fitting := out.Len()+len(b.opening)+len(b.closing), 0
		for ; left == 0 && fitting < len(b.rows); fitting++ {
			if size += len(b.rows[fitting]); maxBytes > 0 && size > room {
				break
			}
		}
		if fitting > 0 {
			out.WriteString(b.opening + strings.Join(b.rows[:fitting], "") + b.closing)
		}
		left += len(b.rows) - fitting
	}
	if left > 0 {
		fmt.Fprintf(&out, "**Too long: %s left out.** Run `gsnia check` for the whole report.\n\n", words.Count(left, "more row"))
	}
	return out.String() + footer + "\n"
}
