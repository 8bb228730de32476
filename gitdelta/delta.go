package gitdelta

import (
	"fmt"
	"path"
	"slices"
)

// Delta is two revisions of one repository: before a change, and after it.
type Delta struct{ Base, Head *Tree }

// Changed returns the sorted, root-relative paths of the files, links and submodules that
// differ in presence, content or mode. As in Git, a link differs only if its text does.
func (d *Delta) Changed() ([]string, error) {
	changes, err := d.changes()
	if err != nil {
		return nil, err
	}
	paths := make([]string, len(changes))
	for i, c := range changes {
		paths[i] = c.path
	}
	slices.Sort(paths)
	return paths, nil
}

// change is a path that differs. Neither side is a folder.
type change struct {
	path       string
	base, head entry
}

func (d *Delta) changes() ([]change, error) {
	diff := differ{objects: d.Base.repo.objects}
	err := diff.entries(".", d.Base.root, d.Head.root)
	return diff.changes, err
}

// differ walks two trees side by side, and skips the folders that they share.
type differ struct {
	objects *objectStore
	changes []change
}

func (d *differ) entries(name string, base, head entry) error {
	if base.mode == folder || head.mode == folder {
		if err := d.folders(name, base, head); err != nil {
			return err
		}
		base, head = unlessFolder(base), unlessFolder(head)
	}
	same, err := d.same(base, head)
	if err != nil {
		return fmt.Errorf("compare %s: %w", name, err)
	}
	if !same {
		d.changes = append(d.changes, change{name, base, head})
	}
	return nil
}

func unlessFolder(e entry) entry {
	if e.mode == folder {
		return entry{}
	}
	return e
}

func (d *differ) same(base, head entry) (bool, error) {
	if base.mode != head.mode || base.mode == absent {
		return base.mode == head.mode, nil
	}
	before, err := d.objects.identify(base)
	if err != nil {
		return false, err
	}
	after, err := d.objects.identify(head)
	return before == after, err
}

func (d *differ) folders(dir string, base, head entry) error {
	before, err := d.objects.list(base)
	if err != nil {
		return fmt.Errorf("compare %s: %w", dir, err)
	}
	after, err := d.objects.list(head)
	if err != nil {
		return fmt.Errorf("compare %s: %w", dir, err)
	}
	for len(before) > 0 || len(after) > 0 {
		var name string
		var b, a entry
		switch {
		case len(after) == 0 || len(before) > 0 && before[0].name < after[0].name:
			name, b, before = before[0].name, before[0], before[1:]
		case len(before) == 0 || after[0].name < before[0].name:
			name, a, after = after[0].name, after[0], after[1:]
		default:
			name, b, a, before, after = after[0].name, before[0], after[0], before[1:], after[1:]
		}
		if b.id != "" && b.id == a.id && b.mode == a.mode {
			continue
		}
		if err := d.entries(path.Join(dir, name), b, a); err != nil {
			return err
		}
	}
	return nil
}
