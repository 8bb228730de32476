package tracetable

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// CSV reads a table as spreadsheets write it.
var CSV = &draft.Reader{
	Name:       "CSV with the columns case, system and when",
	Roles:      []draft.Role{draft.Traces},
	Extensions: []string{".csv", ".tsv", ".tab", ".txt"},
	Read:       readCSV,
}

const mostRows = 1_000_000

// A header tells how to read the rows below it.
type header struct {
	separator rune
	names     []string
	line      int
	rows      string
}

func readCSV(in *draft.Input, out *draft.File) {
	if strings.Count(in.Text, "\n") > mostRows {
		out.Faults.Errorf(model.Place{File: in.Path, Line: mostRows}, "limit", "the table has more than %d rows; split it", mostRows)
		return
	}
	h, found := findHeader(in.Text)
	if !found {
		out.Faults.Errorf(model.Place{File: in.Path, Line: 1}, "invalid-value", `no row names the columns "case" and "system"; add that header`)
		return
	}
	h.check(out)
	rows := newCSVReader(h.rows, h.separator)
	for {
		row, err := rows.Read()
		if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
			at := model.Place{File: in.Path, Line: h.line + parseError.StartLine}
			out.Faults.Errorf(at, "syntax", `invalid CSV: %v; put a cell that holds a quote in quotes, and double its own`, parseError.Err)
		}
		if err != nil {
			return
		}
		line, _ := rows.FieldPos(0)
		h.addRow(out, row, model.Place{File: in.Path, Line: h.line + line})
	}
}

func (h header) addRow(out *draft.File, row []string, at model.Place) {
	cell := func(name string) string {
		if i := slices.Index(h.names, name); i >= 0 && i < len(row) {
			return strings.TrimSpace(row[i])
		}
		return ""
	}
	if len(row) > len(h.names) && strings.TrimSpace(strings.Join(row[len(h.names):], "")) != "" {
		out.Faults.Errorf(at, "invalid-value", "the row has more cells than the header; put a cell that holds %q in quotes", h.separator)
		return
	}
	from, to, when := cell("case"), cell("system"), cell("when")
	blank := from+to+when == ""
	comment := strings.HasPrefix(strings.TrimSpace(row[0]), "#") && (len(row) == 1 || h.names[0] == "case")
	repeatedHeader := strings.EqualFold(from, "case") && strings.EqualFold(to, "system")
	if !blank && !comment && !repeatedHeader {
		addTrace(out, from, model.Link{To: to, When: out.Condition(when, at), Place: at})
	}
}

func (h header) check(out *draft.File) {
	at := model.Place{File: out.Path, Line: h.line}
	for i, name := range h.names {
		switch {
		case name == "case" || name == "system" || name == "when":
			if slices.Index(h.names, name) < i {
				out.Faults.Errorf(at, "duplicate-key", "the column %q is there twice; keep one", name)
			}
		case !slices.Contains(h.names, "when") && suggest.Nearest(name, slices.Values([]string{"when"})) != "" && len(name) >= 3 && name[0] == 'w':
			out.Problems.Warnf(at, "near-key", `the column %q is ignored; did you mean "when"?`, name)
		}
	}
}

// findHeader skips title rows, and takes the separator with which a line names the columns.
func findHeader(text string) (header, bool) {
	number, rest := 0, text
	for line := range strings.Lines(text) {
		number, rest = number+1, rest[len(line):]
		if !strings.Contains(strings.ToLower(line), "system") {
			continue
		}
		for _, separator := range ",;\t|" {
			names, err := newCSVReader(line, separator).Read()
			if err != nil && !errors.Is(err, io.EOF) {
				continue
			}
			for i, name := range names {
				names[i] = strings.ToLower(strings.TrimSpace(name))
			}
			if slices.Contains(names, "case") && slices.Contains(names, "system") {
				return header{separator, names, number, rest}, true
			}
		}
	}
	return header{}, false
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	reader.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
	return reader
}
