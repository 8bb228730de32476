package markdown_test

import (
	"flag"
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/markdown"
	"github.com/gsnia/gsnia/internal/words"
)

func TestOrdinaryTextIsLeftAsItIs(t *testing.T) {
	for _, text := range []string{
		"Audio & !Visual | (A => B) <=> C", "CONFIG_LANE_KEEPING", "warns in < 200 ms (p > 0.99), for $5",
		"2 * 3 ~ 6", "2026-01-02T03:04:05Z", "file:src/alarm.c", "R&D's \"Größe\"",
	} {
		if got := markdown.Text(text); got != text {
			t.Errorf("Text(%q) = %q", text, got)
		}
		if got := markdown.Code(text); got != "`"+text+"`" {
			t.Errorf("Code(%q) = %q", text, got)
		}
	}
}

func TestGitHubFindsNothingToLink(t *testing.T) {
	for _, text := range []string{"@team", "#12", "GH-12", "https://example.com", "www.example.com", ":x:", ":100:", ":+1:"} {
		if got := markdown.Text("see :a" + text + " " + text); strings.Contains(got, text) {
			t.Errorf("%q is live in %q", text, got)
		}
	}
}

var fragments = strings.Split("a,é,1, ,\n,\\,|,`,``,*,**,_,__,~,~~,[,],(,),!,<,>,=,<b>,</code>,<!--,&,amp;,#,&#64;,$,@,:,::,http://,www.,x.org,\x00,\xff,\u202e", ",")

var tags = regexp.MustCompile(`<[^>]*>`)

func TestAnyTextRendersAsItself(t *testing.T) {
	layout := func(text string) string {
		var page markdown.Page
		section := markdown.Section{Title: "T", Subtitle: markdown.Text(text) + " " + markdown.Code(text) + ".", Columns: []string{"A", "B"}}
		section.Add(markdown.Link(markdown.Text(text), "/"+text)+markdown.Link(markdown.Code(text), "/b"), markdown.Text(text))
		page.Section(section)
		return githubtest.Render(page.Render(0))
	}
	wrappers := strings.NewReplacer("<span>", "", "</span>", "")
	shape := func(page string) string {
		return regexp.MustCompile(` href=[^>]*`).ReplaceAllString(strings.Join(tags.FindAllString(wrappers.Replace(page), -1), ""), "")
	}
	shown := func(page string) string {
		text := html.UnescapeString(tags.ReplaceAllString(page, ""))
		return strings.NewReplacer("\u200b", "", " ", "", "\n", "").Replace(text)
	}
	plain := layout("X")
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		_ = flag.Set("rapid.seed", "1") // the flag exists
	}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(fragments), 1, 12).Draw(t, "text"), "")
		got := layout(text)
		if shape(got) != shape(plain) || shown(got) != strings.ReplaceAll(shown(plain), "X", strings.ReplaceAll(words.Inert(text), " ", "")) {
			t.Fatalf("%q renders as\n%s", text, got)
		}
	})
}

func TestNothingEndsABlock(t *testing.T) {
	if got := githubtest.Render(markdown.Block("sh", "```\n<b>\n`````\n<b>")); strings.Count(got, "<pre>") != 1 || strings.Contains(got, "<b>") {
		t.Error(got)
	}
}

func TestLongPageIsCutBetweenRowsAndSaysWhatIsMissing(t *testing.T) {
	var page markdown.Page
	long, short := markdown.Section{Title: "Long", Columns: []string{"A"}}, markdown.Section{Title: "Short", Columns: []string{"A"}}
	for i := range 500 {
		long.Add(fmt.Sprintf("row %d é", i))
	}
	short.Add("last table")
	page.Section(long)
	page.Section(short)
	page.Paragraph("The end")
	whole := page.Render(0)
	if got := page.Render(len(whole)); got != whole || strings.Contains(got, "left out") {
		t.Errorf("a page that fits was cut:\n%s", got)
	}
	for limit := 400; limit < len(whole); limit += 97 {
		got := page.Render(limit)
		kept := strings.Count(githubtest.Render(got), "é</td>")
		for _, want := range []string{"last table", "The end", fmt.Sprintf("left out:** Long (%s).", words.Count(500-kept, "row"))} {
			if len(got) > limit || !strings.Contains(got, want) || strings.Count(got, "<details>") != strings.Count(got, "</details>") {
				t.Fatalf("want %q within %d bytes, and every fold closed:\n%s", want, limit, got)
			}
		}
	}
}
