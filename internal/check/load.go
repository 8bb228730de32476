package check

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/gsnia/gsnia/modelio"
)

// load completes the sources with the place of gsnia.yaml, and reads them.
func load(at Location, sources modelio.Sources, config string) (*modelio.Models, error) {
	if at.Root != "" {
		root, err := os.OpenRoot(at.Root)
		if err != nil {
			return nil, err
		}
		defer root.Close()
		sources.Fallback = root.FS()
	}
	var err error
	if config != "" {
		sources.Config, err = at.fromRoot(config)
	} else {
		sources.Config, err = nearestConfig(at.Prefix, sources.Head, sources.Base, sources.Fallback)
	}
	if err != nil {
		return nil, err
	}
	return modelio.Load(sources)
}

func nearestConfig(start string, trees ...fs.FS) (string, error) {
	for folder := start; ; folder = path.Dir(folder) {
		name := path.Join(folder, modelio.ConfigName)
		for _, tree := range trees {
			if tree == nil {
				continue
			}
			if _, err := fs.Stat(tree, name); !errors.Is(err, fs.ErrNotExist) {
				return name, err
			}
		}
		if folder == "." {
			return "", fmt.Errorf(`there is no %s in this folder or above it; run "gsnia init" to write one, or name it with --config`, modelio.ConfigName)
		}
	}
}

// fromRoot turns the path of --config into one from the repository's root.
func (at Location) fromRoot(config string) (string, error) {
	name := path.Join(at.Prefix, filepath.ToSlash(config))
	if filepath.IsAbs(config) {
		// Git names the root by its real path.
		folder, err := filepath.EvalSymlinks(filepath.Dir(config))
		if err == nil {
			name, err = filepath.Rel(at.Root, filepath.Join(folder, filepath.Base(config)))
		}
		if err != nil {
			name = ".."
		}
		name = filepath.ToSlash(name)
	}
	if !fs.ValidPath(name) {
		return "", fmt.Errorf("--config: %s is not inside the repository, and its paths are relative to it; move it there", config)
	}
	if info, err := os.Stat(filepath.Join(at.Root, name)); err == nil && info.IsDir() {
		name = path.Join(name, modelio.ConfigName)
	}
	return name, nil
}
