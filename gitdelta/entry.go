package gitdelta

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// mode is the kind of an entry, by Git's numbers.
type mode uint32

const (
	absent     mode = 0
	folder     mode = 0o040000
	regular    mode = 0o100644
	executable mode = 0o100755
	symlink    mode = 0o120000
	submodule  mode = 0o160000
)

func (m mode) isFile() bool { return m == regular || m == executable }

func parseMode(octal string) (mode, error) {
	n, err := strconv.ParseUint(octal, 8, 32)
	switch kind := mode(n) & 0o170000; {
	case err != nil:
	case kind == absent, kind == folder, kind == symlink, kind == submodule:
		return kind, nil
	case kind == 0o100000 && n&0o100 != 0:
		return executable, nil
	case kind == 0o100000: // old trees hold other permissions, too
		return regular, nil
	}
	return absent, fmt.Errorf("unknown file mode %q", octal)
}

// entry is one name in a folder. The zero value is a name that is absent.
type entry struct {
	name     string
	mode     mode
	id       string    // the object, if Git has one; for a submodule, its commit
	children []entry   // of a folder that has no id, sorted by name
	onDisk   *diskFile // of a file that has no id
}

func byName(a, b entry) int { return cmp.Compare(a.name, b.name) }

func find(entries []entry, name string) entry {
	if i, ok := slices.BinarySearchFunc(entries, entry{name: name}, byName); ok {
		return entries[i]
	}
	return entry{}
}

// list returns the entries of a folder, and none for anything else.
func (s *objectStore) list(e entry) ([]entry, error) {
	if e.mode == folder && e.id != "" {
		tree, err := s.folder(e.id)
		if err != nil {
			return nil, err
		}
		return tree.entries(), nil
	}
	return e.children, nil
}

// child returns one entry of a folder, without listing the others.
func (s *objectStore) child(dir entry, name string) (entry, error) {
	if dir.id == "" {
		return find(dir.children, name), nil
	}
	tree, err := s.folder(dir.id)
	if err != nil {
		return entry{}, err
	}
	return tree.find(name), nil
}

// content returns the bytes of a file, the text of a link, or the commit of a submodule.
func (s *objectStore) content(e entry) ([]byte, error) {
	switch {
	case e.onDisk != nil:
		return e.onDisk.read()
	case e.mode == submodule:
		return []byte(e.id), nil
	}
	return s.read("blob", e.id)
}

// identify returns the id that Git has for e, or would give it.
func (s *objectStore) identify(e entry) (string, error) {
	switch {
	case e.id != "":
		return e.id, nil
	case e.onDisk != nil:
		return e.onDisk.id()
	}
	var tree []byte
	for _, child := range slices.SortedFunc(slices.Values(e.children), inTreeOrder) {
		id, err := s.identify(child)
		if err != nil {
			return "", err
		}
		raw, err := hex.DecodeString(id)
		if err != nil { // a dirty submodule
			raw = []byte(id)
		}
		tree = fmt.Appendf(tree, "%o %s\x00%s", child.mode, child.name, raw)
	}
	return s.format.id("tree", tree), nil
}

// inTreeOrder is Git's order, in which a folder's name ends in a slash.
func inTreeOrder(a, b entry) int {
	key := func(e entry) string {
		if e.mode == folder {
			return e.name + "/"
		}
		return e.name
	}
	return cmp.Compare(key(a), key(b))
}

// edits maps paths to their new entries. An absent entry removes its path.
type edits map[string]entry

// patch returns the folder dir with edits applied. It reads only the folders that they touch.
func (s *objectStore) patch(dir entry, changes edits) (entry, error) {
	if len(changes) == 0 {
		return dir, nil
	}
	old, err := s.list(dir)
	if err != nil {
		return entry{}, err
	}
	named := make(map[string]entry, len(old))
	for _, e := range old {
		named[e.name] = e
	}
	below := map[string]edits{}
	for path, e := range changes {
		name, rest, nested := strings.Cut(path, "/")
		if !nested {
			e.name = name
			named[name] = e
			continue
		}
		if below[name] == nil {
			below[name] = edits{}
		}
		below[name][rest] = e
	}
	for _, name := range slices.Sorted(maps.Keys(below)) {
		sub, err := s.patch(find(old, name), below[name])
		if err != nil {
			return entry{}, err
		}
		if sub.name = name; len(sub.children) > 0 {
			named[name] = sub
		} else if named[name].mode == folder { // a file may have taken its place
			delete(named, name)
		}
	}
	maps.DeleteFunc(named, func(_ string, e entry) bool { return e.mode == absent })
	return entry{mode: folder, children: slices.SortedFunc(maps.Values(named), byName)}, nil
}
