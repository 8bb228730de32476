package gitdelta

import (
	"bytes"
	"io"
	"io/fs"
	"time"
)

// fileInfo describes an entry.
type fileInfo struct {
	objects  *objectStore
	name     string
	entry    entry
	followed bool // so a link here leads nowhere
}

func (i *fileInfo) Name() string       { return i.name }
func (i *fileInfo) IsDir() bool        { return i.entry.mode == folder }
func (i *fileInfo) ModTime() time.Time { return time.Time{} }
func (i *fileInfo) Sys() any           { return nil }

func (i *fileInfo) Mode() fs.FileMode {
	switch m := i.entry.mode; {
	case m == folder:
		return fs.ModeDir | 0o555
	case m == executable:
		return 0o555
	case m == regular:
		return 0o444
	case m == symlink && !i.followed:
		return fs.ModeSymlink | 0o444
	}
	return fs.ModeIrregular | 0o444
}

// Size cannot report an error. Reading the file does.
func (i *fileInfo) Size() (size int64) {
	switch e := i.entry; {
	case e.mode == folder:
	case e.onDisk != nil:
		size, _ = e.onDisk.size()
	case e.mode == submodule:
		size = int64(len(e.id))
	default:
		size, _ = i.objects.size(e.id)
	}
	return size
}

// file is an open file or folder.
type file struct {
	tree    *Tree
	path    string
	info    *fileInfo
	content *bytes.Reader // nil until it is read
	unread  []fs.DirEntry // nil until it is listed
}

func (f *file) Stat() (fs.FileInfo, error) { return f.info, nil }
func (f *file) Close() error               { return nil }

func (f *file) Read(p []byte) (int, error) {
	if f.content == nil {
		data, err := f.tree.ReadFile(f.path)
		if err != nil {
			return 0, err
		}
		f.content = bytes.NewReader(data)
	}
	return f.content.Read(p)
}

func (f *file) ReadDir(n int) ([]fs.DirEntry, error) {
	if f.unread == nil {
		var err error
		if f.unread, err = f.tree.ReadDir(f.path); err != nil {
			return nil, err
		}
	}
	if n > 0 && len(f.unread) == 0 {
		return nil, io.EOF
	}
	if n <= 0 || n > len(f.unread) {
		n = len(f.unread)
	}
	next := f.unread[:n:n]
	f.unread = f.unread[n:]
	return next, nil
}
