// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"iter"
	"strings"

	"github.com/agnivade/levenshtein"
)

// longest keeps the quadratic edit distance away from texts that nobody typed.
const longest = 300

// Nearest returns the candidate that is fewest edits from name, ignoring letter
// case, or "" if none is close enough to be a slip of the hand.
func Nearest(name string, candidates iter.Seq[string]) string {
	if len(name) > longest {
		return ""
	}
	lower := strings.ToLower(name)
	best, limit := "", min(1+len(name)/3, 4)
	for candidate := range candidates {
		if candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > limit {
			continue
		}
		distance := levenshtein.ComputeDistance(lower, strings.ToLower(candidate))
		if distance < limit || distance == limit && (best == "" || candidate < best) {
			best, limit = candidate, distance
		}
	}
	return best
}

// Hint returns the end of a message: a suggestion if there is one, or else the advice.
func Hint(name string, candidates iter.Seq[string], advice string) string {
	if nearest := Nearest(name, candidates); nearest != "" {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return advice
}
