package report

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

var csvColumns = []string{
	"finding", "id", "type", "text", "when", "configurations", "example", "status", "open when",
	"cause", "path", "file", "line", "signed by", "note",
}

// writeCSV gives errors rows too: an empty sheet must mean that all is clear.
func writeCSV(out *bytes.Buffer, r *Report, _ Options) error {
	out.WriteString("\uFEFF") // without it, Excel reads UTF-8 as a code page
	writeRow(out, csvColumns)
	for _, p := range r.Problems {
		if p.Severity == model.Error {
			writeRow(out, []string{"error", p.Code, "", asText(p.Message), "", "", "", "open", "", "", "", asText(p.File), strconv.Itoa(p.Line), "", ""})
		}
	}
	for _, f := range r.findings() {
		status, open, reason, path := "open", f.scope.When, "", ""
		if f.signedOff() {
			status, open = "signed off", ""
		} else if f.Open != nil {
			open = f.Open.When
		}
		if f.cause != nil {
			reason, path = f.cause.Reason, strings.Join(f.cause.Path, " -> ")
		}
		var signers, notes []string
		for _, signoff := range f.Signoffs {
			signers, notes = append(signers, signoff.By), append(notes, signoff.Note)
		}
		writeRow(out, []string{
			f.kind.code, asText(f.id), string(f.typ), asText(f.text), asText(f.scope.When), words.Number(f.scope.Count), asText(words.Choices(f.scope.Example)),
			status, asText(open), asText(reason), asText(path), asText(f.place.File), strconv.Itoa(f.place.Line),
			asText(strings.Join(signers, "\n")), asText(strings.Join(notes, "\n")),
		})
	}
	return nil
}

// writeRow quotes every cell, unlike encoding/csv, so that a spreadsheet that splits at ";" cannot start a formula mid-text.
func writeRow(out *bytes.Buffer, cells []string) {
	for i, cell := range cells {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString(`"` + strings.ReplaceAll(cell, `"`, `""`) + `"`)
	}
	out.WriteString("\r\n")
}

// A spreadsheet would run these as a formula, or turn them into a number or a date.
var notText = regexp.MustCompile(`^[\s\p{Z}]*[-=+@＝＋－＠]|^[\t\r\n]|^\d[\d\s.,:/eE%+-]*$`)

func asText(cell string) string {
	const longestCell = 32_000
	if len(cell) > longestCell {
		cell = strings.ToValidUTF8(cell[:longestCell], "") + "…"
	}
	if notText.MatchString(cell) {
		return "'" + cell
	}
	return cell
}
