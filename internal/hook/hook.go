// Package hook installs and removes the pre-commit hook of plain Git.
package hook

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gsnia/gsnia/internal/atomicfile"
	"github.com/gsnia/gsnia/internal/gitcmd"
)

// Path returns where Git looks for the pre-commit hook of the working tree at root.
func Path(ctx context.Context, root string) (string, error) {
	if root == "" {
		return "", errors.New("nothing is committed in a bare repository, so it has no pre-commit hook; run this in a working tree")
	}
	name, err := gitcmd.Run(ctx, root, "rev-parse", "--git-path", "hooks/pre-commit")
	if name = filepath.FromSlash(name); !filepath.IsAbs(name) {
		name = filepath.Join(root, name)
	}
	return name, err
}

// Install makes the hook check config, a path from the repository's root, as well as
// those that it checks already. The hook runs program where PATH has no gsnia.
func Install(hook, config, program string) error {
	checks, err := read(hook)
	if errors.Is(err, errForeign) {
		return fmt.Errorf("%w; add this line to it yourself:\n  %s || exit", err, command(config))
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	line, err := checkLine(config)
	if err != nil {
		return err
	}
	if !slices.Contains(checks, line) {
		checks = append(checks, line)
	}
	if err := os.MkdirAll(filepath.Dir(hook), 0o777); err != nil {
		return fmt.Errorf("cannot make the hooks' folder; see `git config core.hooksPath`: %w", err)
	}
	if err := atomicfile.Write(hook, []byte(script(program, checks)), 0o755); err != nil {
		return err
	}
	return os.Chmod(hook, 0o755) // Git skips a hook that is not executable
}

// Uninstall removes the hook, and reports whether there was one.
func Uninstall(hook string) (removed bool, err error) {
	switch _, err := read(hook); {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case errors.Is(err, errForeign):
		return false, fmt.Errorf("%w; if it runs gsnia, take that out yourself", err)
	case err != nil:
		return false, err
	}
	return true, os.Remove(hook)
}

var errForeign = errors.New("is not as gsnia wrote it, so it was left alone")

// read returns the checks of a hook that gsnia wrote.
func read(hook string) (checks []string, err error) {
	info, err := os.Lstat(hook)
	if err != nil {
		return nil, err
	}
	if info.Mode().IsRegular() {
		content, err := os.ReadFile(hook)
		if err != nil {
			return nil, err
		}
		if checks, own := parse(string(content)); own {
			return checks, nil
		}
	}
	return nil, fmt.Errorf("%s %w", hook, errForeign)
}
