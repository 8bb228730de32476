package gitdelta

import (
	"encoding/hex"
	"errors"
	"slices"
	"strings"
)

// treeObject is a folder as Git stores it. Most of its entries are never looked at, so
// each is decoded on demand. go-git's decoder knows hashes of one size only.
type treeObject struct {
	data     string
	hashSize int
	slots    []slot // sorted by name
}

// slot is where an entry's name lies in the data. A NUL and the hash follow it.
type slot struct {
	start, end int32
	mode       mode
}

var errMalformedTree = errors.New("the tree is malformed")

func parseTree(data []byte, hashSize int) (*treeObject, error) {
	t := &treeObject{data: string(data), hashSize: hashSize, slots: make([]slot, 0, len(data)/(hashSize+12))}
	for at := 0; at < len(data); {
		head, tail, _ := strings.Cut(t.data[at:], "\x00")
		octal, name, _ := strings.Cut(head, " ")
		m, err := parseMode(octal)
		if err != nil || m == absent || len(tail) < hashSize || !validName(name) {
			return nil, errMalformedTree
		}
		end := at + len(head)
		t.slots = append(t.slots, slot{start: int32(end - len(name)), end: int32(end), mode: m})
		at = end + 1 + hashSize
	}
	slices.SortFunc(t.slots, func(a, b slot) int { return strings.Compare(t.name(a), t.name(b)) })
	return t, nil
}

func validName(name string) bool {
	return name != "" && name != "." && name != ".." && !strings.Contains(name, "/")
}

func (t *treeObject) name(s slot) string { return t.data[s.start:s.end] }

func (t *treeObject) entry(s slot) entry {
	hash := t.data[s.end+1:][:t.hashSize]
	return entry{name: t.name(s), mode: s.mode, id: hex.EncodeToString([]byte(hash))}
}

func (t *treeObject) entries() []entry {
	entries := make([]entry, len(t.slots))
	for i, s := range t.slots {
		entries[i] = t.entry(s)
	}
	return entries
}

func (t *treeObject) find(name string) entry {
	i, ok := slices.BinarySearchFunc(t.slots, name, func(s slot, name string) int { return strings.Compare(t.name(s), name) })
	if !ok {
		return entry{}
	}
	return t.entry(t.slots[i])
}
