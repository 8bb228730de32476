package signoff

import (
	"errors"
	"io/fs"
	"path"
	"slices"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact/model"
)

// Folder returns where the sign-offs of a gsnia.yaml are.
func Folder(config string) string { return path.Join(path.Dir(config), ".gsnia", "signoffs") }

// Read returns the sign-offs that head has and base lacks, under any name: an
// old sign-off never excuses a new change. One that is damaged is a problem, and covers nothing.
func Read(delta *gitdelta.Delta, config string) (files []*File, problems model.Problems, err error) {
	names, err := list(delta.Head, Folder(config))
	if err != nil || len(names) == 0 {
		return nil, nil, err
	}
	old, err := list(delta.Base, Folder(config))
	if err != nil {
		return nil, nil, err
	}
	names = slices.DeleteFunc(names, func(name string) bool { _, found := slices.BinarySearch(old, name); return found })
	if len(names) == 0 {
		return nil, nil, nil
	}
	oldContent := map[string]bool{}
	for _, name := range old {
		id, err := delta.Base.ContentID(name)
		if err != nil {
			return nil, nil, err
		}
		oldContent[id] = true
	}
	for _, name := range names {
		id, idErr := delta.Head.ContentID(name)
		data, err := delta.Head.ReadFile(name)
		if err := errors.Join(idErr, err); err != nil {
			return nil, nil, err
		}
		if oldContent[id] {
			continue
		}
		if file, faults := decode(name, data); file != nil {
			files = append(files, file)
		} else {
			problems.Errorf(faults[0].Place, "invalid-signoff", "this sign-off covers nothing: %s; restore it, or delete it and sign again", faults[0].Message)
		}
	}
	return files, problems, nil
}

// list returns sorted paths. A folder may also hold a README or the like.
func list(tree *gitdelta.Tree, folder string) (names []string, err error) {
	if info, err := tree.Stat(folder); errors.Is(err, fs.ErrNotExist) || err == nil && !info.IsDir() {
		return nil, nil
	}
	entries, err := tree.ReadDir(folder)
	for _, entry := range entries {
		if extension := path.Ext(entry.Name()); !entry.IsDir() && (extension == ".yaml" || extension == ".yml") {
			names = append(names, path.Join(folder, entry.Name()))
		}
	}
	return names, err
}
