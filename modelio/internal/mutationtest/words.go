package mutationtest

import (
	"regexp"
	"strings"
)

var word = regexp.MustCompile(`[A-Za-z0-9_]+`)

// Misspell alters one word of a line, outside what skip matches. Pick says which, and wraps around.
func Misspell(line string, skip *regexp.Regexp, pick int) (edited string, ok bool) {
	masked := skip.ReplaceAllStringFunc(line, func(match string) string { return strings.Repeat(" ", len(match)) })
	words := word.FindAllStringIndex(masked, -1)
	if len(words) == 0 {
		return "", false
	}
	end := words[pick%len(words)][1]
	return line[:end] + "7" + line[end:], true
}
