package gitdelta

import (
	"bufio"
	"context"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// ErrTooLarge is wrapped by the error for reading a file of more than 256 MiB.
var ErrTooLarge = errors.New("the file is larger than 256 MiB")

const maxFileSize = 256 << 20

// objectFormat is a repository's hash function.
type objectFormat struct {
	newHash func() hash.Hash
	size    int
}

var objectFormats = map[string]objectFormat{
	"sha1":   {sha1.New, sha1.Size},
	"sha256": {sha256.New, sha256.Size},
}

// id returns the name that Git gives to an object.
func (f objectFormat) id(kind string, data []byte) string {
	h := f.newHash()
	h.Write(fmt.Appendf(nil, "%s %d\x00", kind, len(data)))
	h.Write(data)
	return hex.EncodeToString(h.Sum(nil))
}

// objectStore reads objects by hash: in this process where it can, and else through git.
type objectStore struct {
	ctx               context.Context
	format            objectFormat
	local             *localObjects
	contents, headers *gitcmd.Batch
	folders           sync.Map // a tree's id to its *treeObject
}

func newObjectStore(ctx context.Context, git gitcmd.Git, loc location) *objectStore {
	return &objectStore{
		ctx:      ctx,
		format:   loc.format,
		local:    openLocalObjects(loc),
		contents: git.Batch(ctx, "--no-replace-objects", "cat-file", "--batch"),
		headers:  git.Batch(ctx, "--no-replace-objects", "cat-file", "--batch-check"),
	}
}

func (s *objectStore) close() error {
	s.contents.Close()
	s.headers.Close()
	return s.local.close()
}

// read returns an object's content, checked against its id, in a slice of the caller's own.
func (s *objectStore) read(kind, id string) ([]byte, error) {
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	if data, ok := s.local.read(id); ok && s.format.id(kind, data) == id {
		return data, nil
	}
	var data []byte
	err := s.contents.Ask(id, func(r *bufio.Reader) (err error) {
		data, err = readObject(r)
		return err
	})
	switch {
	case errors.Is(err, ErrTooLarge), err != nil && s.ctx.Err() != nil:
		return nil, err
	case err != nil:
		return nil, unavailable(id, err)
	case s.format.id(kind, data) != id:
		return nil, unavailable(id, errors.New("its content does not match its hash"))
	}
	return data, nil
}

func (s *objectStore) size(id string) (int64, error) {
	line, err := s.headers.Line(id)
	if err != nil {
		return 0, err
	}
	h, err := parseHeader(line)
	return h.size, err
}

func (s *objectStore) folder(id string) (*treeObject, error) {
	if tree, ok := s.folders.Load(id); ok {
		return tree.(*treeObject), nil
	}
	data, err := s.read("tree", id)
	if err != nil {
		return nil, err
	}
	tree, err := parseTree(data, s.format.size)
	if err != nil {
		return nil, unavailable(id, err)
	}
	s.folders.Store(id, tree)
	return tree, nil
}

var errMissing = errors.New("it is missing")

const missingObjectFix = "in a partial clone, make the remote reachable or clone without --filter; " +
	"otherwise run `git fsck`, and restore the object from another clone"

func unavailable(id string, cause error) error {
	return fmt.Errorf("cannot read Git object %s (%w): %s", id, cause, missingObjectFix)
}

// header is the line with which git cat-file describes an object.
type header struct {
	id, kind string
	size     int64
}

func parseHeader(line string) (header, error) {
	fields := strings.Fields(line)
	if len(fields) == 3 {
		if size, err := strconv.ParseInt(fields[2], 10, 64); err == nil && size >= 0 {
			return header{id: fields[0], kind: fields[1], size: size}, nil
		}
	}
	return header{}, errMissing
}

// readObject reads one reply of git cat-file --batch.
func readObject(r *bufio.Reader) ([]byte, error) {
	line, err := r.ReadString('\n')
	if err != nil {
		return nil, err
	}
	h, err := parseHeader(line)
	if err != nil {
		return nil, err
	}
	if h.size > maxFileSize {
		return nil, ErrTooLarge
	}
	data := make([]byte, h.size+1) // a newline follows
	_, err = io.ReadFull(r, data)
	return data[:h.size], err
}
