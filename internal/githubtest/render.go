package githubtest

import (
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
)

// Render turns GitHub's Markdown into HTML. It lets all raw HTML through, so that a test sees it.
func Render(markdown string) string {
	var out strings.Builder
	converter := goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(html.WithUnsafe()))
	_ = converter.Convert([]byte(markdown), &out) // a Builder takes any write
	return out.String()
}
