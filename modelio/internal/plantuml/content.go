package plantuml

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

func (e entry) String() string {
	if e.when == nil {
		return e.text
	}
	return e.text + "  [when " + e.when.String() + "]"
}

// content returns an element's content for people, and as pieces that differ
// in just the products whose diagrams do. Files and their order play no part.
func content(p *part) (text string, pieces []model.Piece) {
	pieces = make([]model.Piece, 0, len(p.facts))
	lines := make([]string, 0, len(p.facts)+len(p.lists))
	for _, fact := range p.facts {
		lines, pieces = append(lines, fact.String()), append(pieces, model.Piece{Key: fact.text, When: fact.when})
	}
	slices.Sort(lines)
	lines = slices.Compact(lines)

	ranks := map[string]int{}
	for _, l := range distinct(p.lists) {
		ranks[l.heading]++
		lines, pieces = append(lines, l.text), appendOrder(pieces, digest(l.heading)+strconv.Itoa(ranks[l.heading]), l.list)
	}
	return strings.Join(lines, "\n"), pieces
}

type writtenList struct {
	*list
	text, common string
}

// distinct sorts lists by what all products share first, so that an edit under a condition moves none.
func distinct(lists []*list) []writtenList {
	written := make([]writtenList, 0, len(lists))
	for _, l := range lists {
		var all, common []string
		for i, e := range l.entries {
			for _, jump := range l.jumps[i] {
				all = append(all, jump.String())
			}
			if all = append(all, e.String()); e.when == nil {
				common = append(common, e.text)
			}
		}
		if len(all) > 0 {
			written = append(written, writtenList{l, strings.TrimPrefix(l.heading+"\n"+strings.Join(all, "\n"), "\n"), strings.Join(common, "\n")})
		}
	}
	slices.SortFunc(written, func(a, b writtenList) int {
		return cmp.Or(cmp.Compare(b.common, a.common), cmp.Compare(a.text, b.text))
	})
	return slices.CompactFunc(written, func(a, b writtenList) bool { return a.text == b.text })
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:12])
}

// appendOrder describes a list by its pairs of neighbours. Repeated entries are
// numbered, so that the pairs of a product fit together in one way only.
func appendOrder(pieces []model.Piece, name string, l *list) []model.Piece {
	entries := l.entries
	labels := make([]string, len(entries))
	repeats := make(map[string]int, len(entries))
	// Entries of all products are numbered first, so that one under a condition renumbers none of them.
	for _, conditional := range []bool{false, true} {
		for i, e := range entries {
			if (e.when != nil) == conditional {
				repeats[e.text]++
				labels[i] = digest(e.text) + strconv.Itoa(repeats[e.text])
			}
		}
	}
	var last trail[string]
	last.advance("", nil)
	for i, e := range entries {
		for _, jump := range l.jumps[i] {
			pieces = append(pieces, model.Piece{Key: name + " " + labels[i] + " " + jump.text, When: jump.when})
		}
		if e.when != nil && last.isCrowded() {
			// Too wide, never too narrow: every product now sees this entry, and its condition.
			labels[i], e.when = labels[i]+" "+e.when.String(), nil
		}
		for before, when := range last.before(e.when) {
			pieces = append(pieces, model.Piece{Key: name + " " + before + " " + labels[i], When: when})
		}
		last.advance(labels[i], e.when)
	}
	return pieces
}

// A trail knows which item of a list was the last, in each product.
type trail[T any] struct {
	items []T
	whens []*presence.Formula
}

// maxCandidates bounds the pairs that a run of conditional blocks gives rise to.
const maxCandidates = 16

func (t *trail[T]) isCrowded() bool { return len(t.items) > maxCandidates }

func (t *trail[T]) advance(item T, when *presence.Formula) {
	if n := len(t.items); when == nil {
		t.items, t.whens = t.items[:0], t.whens[:0]
	} else if n > 0 && t.whens[n-1] == when {
		t.items, t.whens = t.items[:n-1], t.whens[:n-1]
	}
	t.items, t.whens = append(t.items, item), append(t.whens, when)
}

// before yields what may directly precede a new item, and where it does.
func (t *trail[T]) before(when *presence.Formula) iter.Seq2[T, *presence.Formula] {
	return func(yield func(T, *presence.Formula) bool) {
		open := when
		for i, item := range slices.Backward(t.items) {
			if t.whens[i] == nil || t.whens[i] == when {
				yield(item, open)
				return
			}
			if !yield(item, presence.All(open, t.whens[i])) {
				return
			}
			open = presence.All(open, presence.Not(t.whens[i]))
		}
	}
}
