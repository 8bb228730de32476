package productlist

import (
	"strings"
	"unicode"

	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// setting splits "NAME=value", and takes "# NAME is not set" for "NAME=n".
func setting(line string) (name, value string, ok bool) {
	if comment, isComment := strings.CutPrefix(line, "#"); isComment {
		name, ok = strings.CutSuffix(comment, " is not set")
		value = "n"
	} else {
		name, value, ok = strings.Cut(line, "=")
	}
	name = strings.TrimSpace(name)
	return name, strings.TrimSpace(value), ok && name != "" && !strings.ContainsFunc(name, isForeign)
}

func isForeign(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
}

// isKconfig goes by the content alone, as these files have all sorts of names.
func isKconfig(in *draft.Input) bool {
	for line := range strings.Lines(in.Text) {
		line = strings.TrimSpace(line)
		if _, _, ok := setting(line); ok || line != "" && line[0] != '#' {
			return ok
		}
	}
	return false
}

func readKconfig(in *draft.Input, out *draft.File) {
	l, number := newListing(out, draft.Choices{Symbols: true}), 0
	l.only()
	values := map[string]string{}
	for line := range strings.Lines(in.Text) {
		number++
		line = strings.TrimSpace(line)
		name, value, ok := setting(line)
		switch {
		case l.failed():
			return
		case ok:
			value, _, _ = strings.Cut(value, "#")
			values[name] = strings.ToLower(strings.TrimSpace(value))
			l.choose(name, true, l.line(number))
		case line != "" && line[0] != '#':
			out.Faults.Errorf(l.line(number), "syntax", `%.60q is no setting; write NAME=y, NAME=m or NAME=n, or start a comment with "#"`, line)
		}
	}
	// The last setting of a symbol wins. A number or a string decides nothing.
	product := &out.Products[0]
	names := product.Selected
	product.Selected = nil
	for _, name := range names {
		switch values[name] {
		case "y", "m":
			product.Selected = append(product.Selected, name)
		case "n":
			product.Deselected = append(product.Deselected, name)
		}
		delete(values, name)
	}
}
