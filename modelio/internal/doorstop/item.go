package doorstop

import (
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// An item is an element in the making. Its content leaves out default values,
// because Doorstop writes them into every file that it saves.
type item struct {
	in  *draft.Input
	out *draft.File

	draft.Element
	content      yamldoc.Fields
	header, text string
	inactive     bool
}

func readItem(in *draft.Input, out *draft.File) {
	it := &item{in: in, out: out}
	it.ID, it.Kind, it.Place = stem(in.Path), "requirement", model.Place{File: in.Path, Line: 1}
	if strings.EqualFold(path.Ext(in.Path), ".md") {
		it.readMarkdown()
	} else {
		it.readAttributes(in.YAML())
	}
	if it.inactive {
		out.Mentions = nil // it may wait for a feature that does not exist yet
		return
	}
	it.addProse("header", it.header)
	it.addProse("text", it.text)
	it.Content = it.content.String()
	out.Elements = []*draft.Element{new(it.Element)}
}

func (it *item) readAttributes(attributes yamldoc.Value) {
	for key, value := range attributes.Entries() {
		switch key.Text() {
		case "reviewed", "level":
		case "when":
			it.When = it.out.When(value)
		case "active":
			it.inactive = !flag(value, true)
		case "normative":
			if !flag(value, true) {
				it.content = append(it.content, "normative: false")
			}
		case "derived":
			if flag(value, false) {
				it.content = append(it.content, "derived: true")
			}
		case "header":
			it.header = prose(value)
		case "text":
			it.text = prose(value)
		case "ref":
			it.addProse("ref", strings.TrimSpace(prose(value)))
		case "links":
			it.readLinks(value)
		case "references":
			it.readReferences(value)
		default:
			it.out.CheckContentKey(key, "when")
			if value.IsList() { // a single "link" or "reference" is more likely a team's own attribute
				it.out.CheckContentKey(key, "links", "references")
			}
			it.content.Add(key, value)
		}
	}
}

// flag reads a Boolean. A doubtful one is refused, since it may switch an item off.
func flag(value yamldoc.Value, byDefault bool) bool {
	switch word := strings.ToLower(strings.TrimSpace(value.Text())); {
	case value.IsNull():
		return byDefault
	case slices.Contains([]string{"true", "yes", "on", "enabled", "1"}, word):
		return true
	case !slices.Contains([]string{"false", "no", "off", "disabled", "0"}, word):
		value.Refuse("%q is neither true nor false; write one of them", word)
	}
	return false
}

func prose(value yamldoc.Value) string {
	if value.IsNull() {
		return ""
	}
	return value.Text()
}

// addProse keeps a text's lines apart, for diffs, and trims it as Doorstop does on saving.
func (it *item) addProse(key, text string) {
	var trimmed strings.Builder
	for line := range strings.Lines(text) {
		trimmed.WriteString(strings.TrimRight(line, " \t\n"))
		trimmed.WriteByte('\n')
	}
	if text = strings.Trim(trimmed.String(), "\n"); text != "" {
		it.content = append(it.content, key+": |\n  "+strings.ReplaceAll(text, "\n", "\n  "))
	}
}

// readLinks drops the stamps, which record a review and not a meaning.
func (it *item) readLinks(links yamldoc.Value) {
	add := func(uid string, written yamldoc.Value) {
		if uid = strings.TrimSpace(uid); uid == "" {
			written.Refuse(`a link is a UID, or "UID: stamp"; name the item, or remove the link`)
		}
		it.Loose = append(it.Loose, model.Link{To: uid, Place: written.Place()})
	}
	for link := range links.Items() {
		if !link.IsMap() {
			uid, _, _ := strings.Cut(prose(link), ":")
			add(uid, link)
			continue
		}
		for uid := range link.Entries() {
			add(uid.Text(), uid)
		}
	}
}

func (it *item) readReferences(references yamldoc.Value) {
	for reference := range references.Items() {
		written := prose(reference.Get("path"))
		if written == "" {
			reference.Refuse(`a reference needs a "path", from the root of the repository`)
			continue
		}
		// Doorstop accepts the separators of the system on which it runs.
		name := path.Clean(strings.ReplaceAll(written, `\`, "/"))
		it.Loose = append(it.Loose, model.Link{To: it.in.FileID(name), Place: reference.Place()})
		var details yamldoc.Fields
		for key, value := range reference.Entries() {
			if key.Text() != "path" && key.Text() != "sha" && (key.Text() != "type" || value.Canonical() != "file") {
				details.Add(key, value)
			}
		}
		if slices.Sort(details); len(details) > 0 {
			it.content = append(it.content, "reference to "+name+": {"+strings.Join(details, ", ")+"}")
		}
	}
}
