package gitdelta

import (
	"bufio"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestHugeObjectIsRefusedByItsHeader(t *testing.T) {
	reply := fmt.Sprintf("%040d blob %d\n", 1, maxFileSize+1)
	if _, err := readObject(bufio.NewReader(strings.NewReader(reply))); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func FuzzParseTree(f *testing.F) {
	id := strings.Repeat("x", 20)
	f.Add([]byte("100664 a.b\x00" + id + "40000 a\x00" + id))
	f.Add([]byte("40000 ..\x00" + id))
	f.Add([]byte("120000 cut\x00short"))
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, err := parseTree(data, len(id))
		if err != nil {
			return
		}
		entries := tree.entries()
		if !slices.IsSortedFunc(entries, byName) {
			t.Errorf("unsorted: %v", entries)
		}
		for _, e := range entries {
			if e.name == ".." || strings.Contains(e.name, "/") || len(e.id) != 2*len(id) || tree.find(e.name).name != e.name {
				t.Errorf("accepted %v", e)
			}
		}
	})
}

func FuzzParseRecords(f *testing.F) {
	f.Add("1 .M N... 100644 100644 100644 aa aa a b\x00? dir/\x00")
	f.Add(":100644 000000 aa 00 D\x00a\x00")
	f.Add("h 100644 aa 0\ta\x00")
	f.Fuzz(func(t *testing.T, out string) {
		records := splitRecords([]byte(out))
		listed, _ := parseStatus(records)
		hidden, _ := parseHidden(records)
		for _, status := range slices.Concat(listed, hidden) {
			if !strings.Contains(out, status.path) {
				t.Errorf("made up the path %q", status.path)
			}
		}
		staged, _ := parseRawDiff(records)
		for path := range staged {
			if !slices.Contains(records, path) {
				t.Errorf("made up the path %q", path)
			}
		}
	})
}
