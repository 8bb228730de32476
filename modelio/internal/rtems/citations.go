package rtems

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
)

// citations collects the other items from which an item's texts take values.
type citations struct {
	from  string
	links []model.Link
	seen  map[string]bool // as written, to resolve each spelling once
}

// scan finds ${uid:/attribute} and its Markdown form, @`uid:/attribute`.
func (c *citations) scan(text string, at model.Place) {
	for {
		start := strings.IndexAny(text, "$@")
		if start < 0 || start+2 > len(text) {
			return
		}
		opening := text[start : start+2]
		switch text = text[start+1:]; opening {
		case "$$", "@@": // an escaped sign
			text = text[1:]
		case "${", "@`":
			rest := strings.TrimLeftFunc(text[1:], inUID)
			// A shell's ${NAME:-default} names no attribute.
			if len(rest) > 1 && rest[0] == ':' && rest[1] != '-' && inUID(rune(rest[1])) {
				c.add(text[1:len(text)-len(rest)], at)
			}
			text = rest
		}
	}
}

func inUID(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("./-_", r)
}

func (c *citations) add(uid string, at model.Place) {
	if uid == "" || c.seen[uid] {
		return
	}
	c.seen[uid] = true
	if to := absolute(c.from, uid); to != c.from {
		c.links = append(c.links, model.Link{To: to, Place: at})
	}
}
