package gitdelta

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"syscall"

	"golang.org/x/sync/errgroup"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// workingTree returns HEAD, and how the index and the files on disk differ from it.
func (r resolver) workingTree(*Tree) (*Tree, error) {
	if r.root == "" {
		return nil, errBare
	}
	var listed, hidden []pathStatus
	var group errgroup.Group
	group.Go(func() (err error) {
		listed, err = r.askPaths(parseStatus, "status", "--porcelain=v2", "-z", "--no-renames",
			"--untracked-files=all", "--ignore-submodules=none")
		return err
	})
	group.Go(func() (err error) {
		hidden, err = r.askPaths(parseHidden, "ls-files", "-z", "-v", "--stage")
		return err
	})
	committed, err := r.base("HEAD")
	if gitErr := group.Wait(); err == nil {
		err = gitErr
	}
	if err != nil {
		return nil, err
	}
	d, err := r.openDisk()
	if err != nil {
		return nil, err
	}
	changes, err := d.scan(slices.Concat(listed, hidden))
	if err != nil {
		return nil, err
	}
	root, err := r.objects.patch(committed.root, changes)
	if err != nil {
		return nil, err
	}
	return &Tree{repo: r.Repository, name: "working tree", source: fromDisk, root: root}, nil
}

func (r *Repository) askPaths(parse func([]string) ([]pathStatus, error), args ...string) ([]pathStatus, error) {
	records, err := r.askIndex(args...)
	if err != nil {
		return nil, err
	}
	return parse(records)
}

// disk is the files of one working tree.
type disk struct {
	repo   *Repository
	files  *os.Root
	hasher *gitcmd.Batch
}

func (r *Repository) openDisk() (*disk, error) {
	files, err := os.OpenRoot(r.root)
	if err != nil {
		return nil, err
	}
	d := &disk{repo: r, files: files, hasher: r.git.Batch(r.ctx, neutral("hash-object", "--stdin-paths")...)}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.disks = append(r.disks, d)
	return d, nil
}

func (d *disk) close() error {
	d.hasher.Close()
	return d.files.Close()
}

// scan turns what git says of paths into edits of HEAD. It reads no file's content.
func (d *disk) scan(paths []pathStatus) (edits, error) {
	changes := edits{}
	folders := map[string]mode{".": folder}
	for _, status := range paths {
		if !status.edited {
			if _, seen := changes[status.path]; !seen {
				changes[status.path] = status.staged
			}
			continue
		}
		found, err := d.modeOf(status.path, folders)
		if err != nil {
			return nil, err
		}
		if found != absent || !status.sparse {
			changes[status.path] = d.entry(status, found)
		}
	}
	return changes, nil
}

// modeOf says what is on disk at name. As for Git, nothing lies behind a link.
func (d *disk) modeOf(name string, folders map[string]mode) (mode, error) {
	dir := path.Dir(name)
	parent, known := folders[dir]
	if !known {
		var err error
		if parent, err = d.modeOf(dir, folders); err != nil {
			return absent, err
		}
		folders[dir] = parent
	}
	if parent != folder {
		return absent, nil
	}
	info, err := d.files.Lstat(filepath.FromSlash(name))
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return absent, nil
	case err != nil:
		return absent, err
	case info.IsDir():
		return folder, nil
	case info.Mode()&fs.ModeSymlink != 0:
		return symlink, nil
	case info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0: // Git holds none, and reading may hang
		return absent, nil
	case info.Mode()&0o100 != 0:
		return executable, nil
	}
	return regular, nil
}

func (d *disk) entry(status pathStatus, found mode) entry {
	switch {
	case found == folder && exists(filepath.Join(absolute(d.repo.root, status.path), ".git")):
		found = submodule
	case found == folder && status.staged.mode == submodule: // not checked out
		return status.staged
	case found == folder, found == absent:
		return entry{}
	}
	// Git knows whether this file system's links and permissions mean anything.
	m := found
	if found.isFile() && (status.diskMode.isFile() || status.diskMode == symlink) {
		m = status.diskMode
	} else if found.isFile() && status.staged.mode.isFile() {
		m = status.staged.mode
	}
	return entry{mode: m, onDisk: d.newFile(status.path, found, status.staged)}
}
