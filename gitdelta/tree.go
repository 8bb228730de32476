package gitdelta

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// Tree is the files of one revision: a read-only file system whose root is the
// repository's. It reads only what it is asked for, and is safe for concurrent use.
//
// Content is what Git stores, or would store, so it does not depend on a checkout's line
// ends. An error is [fs.ErrNotExist] only if the revision lacks the path, never because
// an object cannot be read.
//
// Symbolic links that stay inside the revision are followed. A link that dangles, loops or
// leaves the repository is a file with [fs.ModeIrregular], whose content is the link's
// text. So are a submodule and every path inside it, whose content is the submodule's
// commit, followed by "-dirty" if its working tree has changes.
type Tree struct {
	repo         *Repository
	name, commit string
	source       source
	root         entry
}

type source int

const (
	fromObjects source = iota
	fromIndex
	fromDisk
)

var _ interface {
	fs.ReadDirFS
	fs.ReadFileFS
	fs.ReadLinkFS
	fs.StatFS
} = (*Tree)(nil)

var (
	errIsFolder  = errors.New("is a folder")
	errNotFolder = errors.New("is not a folder")
)

// Name returns the revision as the user wrote it, or "working tree", or "index".
func (t *Tree) Name() string { return t.name }

// Commit returns the commit's hash: "" for the working tree, the index and an empty base.
func (t *Tree) Commit() string { return t.commit }

// treeID returns the tree object of a commit or of an empty base.
func (t *Tree) treeID() string {
	if t.root.id == "" {
		return t.repo.format.id("tree", nil)
	}
	return t.root.id
}

// Open opens a file or folder. A file's content is loaded when it is first read.
func (t *Tree) Open(name string) (fs.File, error) {
	found, err := t.resolve(name)
	if err != nil {
		return nil, t.pathError("open", name, err)
	}
	return &file{tree: t, path: name, info: t.info(name, found.entry, true)}, nil
}

// ReadFile returns a file's content. It refuses more than 256 MiB with [ErrTooLarge].
func (t *Tree) ReadFile(name string) ([]byte, error) {
	found, err := t.resolve(name)
	if err == nil && found.mode == folder {
		err = errIsFolder
	}
	if err != nil {
		return nil, t.pathError("read", name, err)
	}
	data, err := t.repo.objects.content(found.entry)
	if err != nil {
		return nil, t.pathError("read", name, err)
	}
	return data, nil
}

// ReadDir returns a folder's entries, sorted by name. It does not follow the links among them.
func (t *Tree) ReadDir(name string) ([]fs.DirEntry, error) {
	found, err := t.resolve(name)
	if err == nil && found.mode != folder {
		err = errNotFolder
	}
	if err != nil {
		return nil, t.pathError("readdir", name, err)
	}
	entries, err := t.repo.objects.list(found.entry)
	if err != nil {
		return nil, t.pathError("readdir", name, err)
	}
	list := make([]fs.DirEntry, len(entries))
	for i, e := range entries {
		list[i] = fs.FileInfoToDirEntry(t.info(e.name, e, false))
	}
	return list, nil
}

// Stat describes a path. Its size is looked up on demand, and is 0 if it cannot be had.
func (t *Tree) Stat(name string) (fs.FileInfo, error) {
	found, err := t.resolve(name)
	if err != nil {
		return nil, t.pathError("stat", name, err)
	}
	return t.info(name, found.entry, true), nil
}

// Lstat is like Stat, but describes a link itself.
func (t *Tree) Lstat(name string) (fs.FileInfo, error) {
	e, err := t.resolveParent(name)
	if err != nil {
		return nil, t.pathError("lstat", name, err)
	}
	return t.info(name, e, false), nil
}

// ReadLink returns the text of a symbolic link.
func (t *Tree) ReadLink(name string) (string, error) {
	e, err := t.resolveParent(name)
	if err == nil && e.mode != symlink {
		err = fs.ErrInvalid
	}
	if err != nil {
		return "", t.pathError("readlink", name, err)
	}
	text, err := t.repo.objects.content(e)
	if err != nil {
		return "", t.pathError("readlink", name, err)
	}
	return string(text), nil
}

// ContentID returns an id for a path's content: in any two trees of a repository, equal
// ids mean equal content. It covers the text of each link on the way, too. It reads no
// file that Git has hashed already.
func (t *Tree) ContentID(name string) (string, error) {
	found, err := t.resolve(name)
	if err != nil {
		return "", t.pathError("identify", name, err)
	}
	id, err := t.repo.objects.identify(found.entry)
	if err != nil {
		return "", t.pathError("identify", name, err)
	}
	if len(found.links) == 0 {
		return id, nil
	}
	return t.repo.format.id("link", fmt.Appendf(nil, "%q %o %s", found.links, found.mode&^0o777, id)), nil
}

func (t *Tree) info(name string, e entry, followed bool) *fileInfo {
	return &fileInfo{objects: t.repo.objects, name: path.Base(name), entry: e, followed: followed}
}

// pathError keeps fs.ErrNotExist for paths that the revision lacks. The operating system's
// own, for a file that vanished or a git that cannot start, must not pass for that.
func (t *Tree) pathError(op, name string, err error) error {
	switch {
	case errors.Is(err, errAbsent):
		err = fs.ErrNotExist
	case errors.Is(err, fs.ErrNotExist):
		err = fmt.Errorf("in %s: %s", t.name, err.Error())
	case !errors.Is(err, fs.ErrInvalid):
		err = fmt.Errorf("in %s: %w", t.name, err)
	}
	return &fs.PathError{Op: op, Path: name, Err: err}
}

// validPath is fs.ValidPath, except that Git's names need not be UTF-8.
func validPath(name string) bool { return fs.ValidPath(strings.ToValidUTF8(name, "?")) }
