package check

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/modelio"
)

// A Location is the current folder, as a path below the root of a tree.
type Location struct{ Root, Prefix string }

// Read loads one revision alone; "" is the working tree.
func Read(ctx context.Context, revision, config string) (*modelio.Models, error) {
	return Browse(ctx, revision, config, "")
}

// Browse is like Read, and adds the parts of the file that an id such as "file:PATH#" starts with.
func Browse(ctx context.Context, revision, config, id string) (models *modelio.Models, err error) {
	err = WithTree(ctx, revision, func(at Location, tree fs.FS) error {
		models, err = load(at, modelio.Sources{Head: tree, Browse: id}, config)
		return err
	})
	return models, err
}

// WithTree gives use the files of one revision. The working tree needs no
// repository, so that models can be validated before they are put into one.
func WithTree(ctx context.Context, revision string, use func(Location, fs.FS) error) error {
	repo, err := gitdelta.Open(ctx, ".")
	if _, inRepository := above(".git"); err != nil && revision == "" && !inRepository {
		at, _ := above(modelio.ConfigName)
		root, err := os.OpenRoot(at.Root)
		if err != nil {
			return err
		}
		defer root.Close()
		return use(at, root.FS())
	} else if err != nil {
		return err
	}
	defer repo.Close()
	tree, err := repo.Tree(revision)
	if err != nil {
		return err
	}
	return use(Location{repo.Root(), repo.Prefix()}, tree)
}

// above roots the current folder at the nearest folder that holds name, or else at itself.
func above(name string) (at Location, found bool) {
	here, _ := filepath.Abs(".") // without it, nothing is found
	for folder := here; ; folder = filepath.Dir(folder) {
		if _, err := os.Lstat(filepath.Join(folder, name)); err == nil {
			prefix, err := filepath.Rel(folder, here)
			return Location{folder, filepath.ToSlash(prefix)}, err == nil
		}
		if folder == filepath.Dir(folder) {
			return Location{".", "."}, false
		}
	}
}
