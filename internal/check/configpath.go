package check

import (
	"os"
	"path"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/modelio"
)

// ConfigPath returns the gsnia.yaml that a check would use here, from the
// repository's root. It reads no model, and the file need not exist.
func ConfigPath(repo *gitdelta.Repository, config string) (string, error) {
	if config != "" {
		return Location{repo.Root(), repo.Prefix()}.fromRoot(config)
	}
	if nearest, err := nearestConfig(repo.Prefix(), os.DirFS(repo.Root())); err == nil {
		return nearest, nil
	}
	return path.Join(repo.Prefix(), modelio.ConfigName), nil
}
