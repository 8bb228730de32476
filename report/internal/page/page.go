// Package page writes the HTML report: one file, with its script, styles and
// data inside, that is complete before the script runs.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io/fs"
	"regexp"
	"strings"
	"unicode"
)

//go:embed web/templates web/styles web/script
var web embed.FS

// Write adds the page to out.
func Write(out *bytes.Buffer, p *Page) error {
	views, err := p.draw()
	if err != nil {
		return err
	}
	data, err := json.Marshal(p.Data) // it escapes "<", so no text can end the script element
	if err != nil {
		return err
	}
	templates, err := template.New("").Funcs(template.FuncMap{"lower": strings.ToLower, "lineKind": lineKind}).
		ParseFS(web, "web/templates/*.html")
	if err != nil {
		return err
	}
	style, script := join("web/styles/*.css"), bundle()
	var html bytes.Buffer
	err = templates.ExecuteTemplate(&html, "page.html", map[string]any{
		"Page": p, "Views": views, "Data": template.JS(data), "Style": template.CSS(style), "Script": template.JS(script),
		"Policy": "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script),
	})
	out.Write(bytes.Map(keepOrder, html.Bytes()))
	return err
}

// keepOrder replaces the characters with which users' text could reorder the words around it.
func keepOrder(r rune) rune {
	if r > unicode.MaxASCII && unicode.Is(unicode.Bidi_Control, r) {
		return unicode.ReplacementChar
	}
	return r
}

func join(pattern string) string {
	names, _ := fs.Glob(web, pattern) // the files are embedded, so neither call can fail
	var all strings.Builder
	for _, name := range names {
		text, _ := web.ReadFile(name)
		all.Write(text)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n") // as a browser does before it checks the hash
}

// bundle makes one module of the script's. So their top-level names must differ,
// and none may use another's while it loads.
func bundle() string {
	return regexp.MustCompile(`(?m)^import .*\n|^export `).ReplaceAllString(join("web/script/*.js"), "") + "start();\n"
}

func hash(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func lineKind(line string) string {
	switch {
	case strings.HasPrefix(line, "+"):
		return "inserted"
	case strings.HasPrefix(line, "-"):
		return "deleted"
	}
	return "kept"
}
