// Package words phrases counts, lists and users' text for people.
package words

import (
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// Count writes a number with its noun: "1 file", "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List joins up to limit items, and says how many more there are.
func List(items []string, limit int) string {
	if len(items) <= limit {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:limit], ", "), len(items)-limit)
}

// OneOf introduces the first of total things, for a sentence that speaks of it alone.
func OneOf(first string, total int) string {
	if total == 1 {
		return first
	}
	return fmt.Sprintf("%s, like %d more,", first, total-1)
}

// Number shortens a long decimal number to the form 2.1e201.
func Number(decimal string) string {
	const longest = 7
	n, ok := new(big.Float).SetString(decimal)
	if !ok || len(decimal) <= longest {
		return decimal
	}
	return strings.NewReplacer("e+0", "e", "e+", "e").Replace(n.Text('e', 1))
}

// Share writes part as a percentage of whole. It never rounds to none or to all.
func Share(part, whole string) string {
	ratio, ok := new(big.Rat).SetString(part + "/" + whole)
	if !ok {
		return ""
	}
	switch share, _ := ratio.Float64(); {
	case share < 0.01:
		return "under 1%"
	case share > 0.99 && part != whole:
		return "over 99%"
	default:
		return fmt.Sprintf("%.0f%%", 100*share)
	}
}

// Choices phrases a choice of features: "with Audio, without Visual".
func Choices(values map[string]bool) string {
	byValue := map[bool][]string{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		byValue[values[name]] = append(byValue[values[name]], name)
	}
	var phrases []string
	if on := byValue[true]; on != nil {
		phrases = append(phrases, "with "+series(on, " and "))
	}
	if off := byValue[false]; off != nil {
		phrases = append(phrases, "without "+series(off, " or "))
	}
	return strings.Join(phrases, ", ")
}

func series(names []string, conjunction string) string {
	const shown = 8
	if last := len(names) - 1; last > 0 && last < shown {
		return strings.Join(names[:last], ", ") + conjunction + names[last]
	}
	return List(names, shown)
}

// Inert keeps a line of users' text from steering a terminal or a CI runner's log.
func Inert(line string) string {
	line = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, line)
	if strings.HasPrefix(strings.TrimLeft(line, " "), "::") {
		line = strings.Replace(line, "::", ": :", 1)
	}
	return strings.NewReplacer("##[", "## [", "##vso[", "## vso[").Replace(line)
}

// Excerpt returns users' text as one inert line of at most width columns.
func Excerpt(text string, width int) string {
	return runewidth.Truncate(Inert(strings.Join(strings.Fields(text), " ")), width, "…")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+:,./-][\pL\pN_@%+=:,./~^-]*$`)

// Command joins arguments into a line that a POSIX shell splits back into them.
func Command(args ...string) string {
	quoted := make([]string, len(args))
	for i, arg := range args {
		if quoted[i] = arg; !plainWord.MatchString(arg) {
			quoted[i] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
