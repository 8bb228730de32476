package gitdelta

import (
	"path"
	"slices"
)

// Renames maps the old path of each renamed file to its new one, as Git sees them.
// In the working tree, an untracked file with the content of a deleted one counts too.
func (d *Delta) Renames() (map[string]string, error) {
	changes, err := d.changes()
	if err != nil {
		return nil, err
	}
	deleted, added := map[string]bool{}, map[string]bool{}
	for _, c := range changes {
		if c.head.mode == absent {
			deleted[c.path] = true
		} else if c.base.mode == absent {
			added[c.path] = true
		}
	}
	renames := map[string]string{}
	if len(deleted) == 0 || len(added) == 0 {
		return renames, nil
	}
	records, err := d.askRenames()
	if err != nil {
		return nil, err
	}
	for ; len(records) >= 3; records = records[3:] { // a score, and two paths
		if from, to := records[1], records[2]; deleted[from] && added[to] {
			renames[from] = to
			deleted[from], added[to] = false, false
		}
	}
	unpaired := slices.DeleteFunc(changes, func(c change) bool { return !deleted[c.path] && !added[c.path] })
	if err := d.pairUntracked(unpaired, renames); err != nil {
		return nil, err
	}
	return renames, nil
}

func (d *Delta) askRenames() ([]string, error) {
	r := d.Base.repo
	flags := []string{"-z", "--name-status", "--find-renames", "-l1000", "--diff-filter=R", "--ignore-submodules=dirty", d.Base.treeID()}
	switch d.Head.source {
	case fromIndex:
		return r.askIndex(slices.Concat([]string{"diff-index", "--cached", "--ita-invisible-in-index"}, flags, []string{"--"})...)
	case fromDisk:
		return r.askIndex(slices.Concat([]string{"diff-index"}, flags, []string{"--"})...)
	}
	out, err := r.git.Output(r.ctx, neutral(slices.Concat([]string{"diff-tree", "-r"}, flags, []string{d.Head.treeID(), "--"})...)...)
	return splitRecords(out), err
}

// pairUntracked pairs deleted files with new ones on disk that have the same content,
// and prefers those that kept their name.
func (d *Delta) pairUntracked(changes []change, renames map[string]string) error {
	gone := map[string][]string{}
	for _, c := range changes {
		if c.head.mode == absent {
			gone[c.base.id] = append(gone[c.base.id], c.path)
		}
	}
	for _, sameName := range []bool{true, false} {
		for i, c := range changes {
			if c.head.onDisk == nil || len(gone) == 0 {
				continue
			}
			id, err := c.head.onDisk.id()
			if err != nil {
				return err
			}
			match := slices.IndexFunc(gone[id], func(from string) bool { return !sameName || path.Base(from) == c.head.name })
			if match >= 0 {
				renames[gone[id][match]] = c.path
				gone[id] = slices.Delete(gone[id], match, match+1)
				changes[i] = change{}
			}
		}
	}
	return nil
}
