package gitdelta

import (
	"crypto/sha1"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/go-git/go-billy/v5/osfs"
	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/cache"
	"github.com/go-git/go-git/v5/storage/filesystem"
	"github.com/go-git/go-git/v5/storage/filesystem/dotgit"
)

const (
	// go-git loads every pack index whole, so its cost grows with the repository.
	// Past this many bytes of them, starting git, which maps them, is cheaper.
	maxLocalIndexes = 64 << 10
	// Larger objects are left to git, which tells their size before it unpacks them.
	maxLocalObject = 1 << 20
)

// localObjects reads objects with go-git, which spares a process.
// It may fail for any reason: git then has the last word.
type localObjects struct {
	mu      sync.Mutex
	storage *filesystem.ObjectStorage // nil where go-git does not suit the repository
}

func openLocalObjects(loc location) *localObjects {
	dir := loc.objectsDir
	if loc.format.size != sha1.Size || filepath.Base(dir) != "objects" ||
		exists(filepath.Join(dir, "info", "alternates")) || packIndexBytes(dir) > maxLocalIndexes {
		return &localObjects{}
	}
	return &localObjects{storage: filesystem.NewObjectStorageWithOptions(
		dotgit.New(osfs.New(filepath.Dir(dir))),
		cache.NewObjectLRU(16*cache.MiByte),
		filesystem.Options{MaxOpenDescriptors: 16, LargeObjectThreshold: maxLocalObject},
	)}
}

func packIndexBytes(objectsDir string) (total int64) {
	files, _ := os.ReadDir(filepath.Join(objectsDir, "pack")) // no folder, no packs
	for _, file := range files {
		if !strings.HasSuffix(file.Name(), ".idx") {
			continue
		}
		if info, err := file.Info(); err == nil {
			total += info.Size()
		}
	}
	return total
}

func (l *localObjects) read(id string) (data []byte, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.storage == nil {
		return nil, false
	}
	object, err := l.storage.EncodedObject(plumbing.AnyObject, plumbing.NewHash(id))
	if err != nil || object.Size() < 0 || object.Size() > maxLocalObject {
		return nil, false
	}
	r, err := object.Reader()
	if err != nil {
		return nil, false
	}
	defer r.Close()
	data = make([]byte, object.Size())
	_, err = io.ReadFull(r, data)
	return data, err == nil
}

func (l *localObjects) close() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	storage := l.storage
	if l.storage = nil; storage == nil {
		return nil
	}
	return storage.Close()
}
