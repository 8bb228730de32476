package gitdelta

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// diskFile is a path whose content Git may not have yet. Its id and content are those
// that git add would store: after filters, and with line ends converted.
type diskFile struct {
	*disk
	path   string
	found  mode // what is on disk
	staged entry
	id     func() (string, error)
}

var errEditedMeanwhile = errors.New("the file changed while it was being read; try again")

func (d *disk) newFile(path string, found mode, staged entry) *diskFile {
	f := &diskFile{disk: d, path: path, found: found, staged: staged}
	f.id = sync.OnceValues(f.hash)
	return f
}

func (f *diskFile) hash() (string, error) {
	switch f.found {
	case submodule:
		return f.submoduleCommit()
	case symlink:
		text, err := f.raw()
		return f.blobID(text), err
	}
	id, err := f.hasher.Line(quotePath(f.path))
	if err != nil || !f.staged.mode.isFile() || id == f.staged.id {
		return id, err
	}
	return f.keepCommittedCRLF(id)
}

// keepCommittedCRLF corrects git hash-object, which does not read the index: where line
// ends are converted automatically, git add spares a file that is staged with CRLF.
func (f *diskFile) keepCommittedCRLF(id string) (string, error) {
	raw, err := f.raw()
	switch {
	case errors.Is(err, ErrTooLarge):
		return id, nil
	case err != nil:
		return "", err
	case !bytes.Contains(raw, crlf) || f.blobID(withLF(raw)) != id:
		return id, nil
	}
	staged, err := f.repo.objects.read("blob", f.staged.id)
	if err != nil && !errors.Is(err, ErrTooLarge) {
		return "", err
	}
	if !bytes.Contains(staged, crlf) {
		return id, nil
	}
	attributes, err := f.repo.askIndex("check-attr", "-z", "text", "eol", "--", f.path)
	if err != nil || len(attributes) != 6 { // a path, a name and a value, twice
		return id, err
	}
	if text, eol := attributes[2], attributes[5]; text == "auto" || text == "unspecified" && eol == "unspecified" {
		return f.blobID(raw), nil
	}
	return id, nil
}

var crlf = []byte("\r\n")

func withLF(data []byte) []byte { return bytes.ReplaceAll(data, crlf, []byte("\n")) }

func (f *diskFile) blobID(data []byte) string { return f.repo.format.id("blob", data) }

func (f *diskFile) read() ([]byte, error) {
	if f.found == submodule {
		commit, err := f.id()
		return []byte(commit), err
	}
	data, err := f.raw()
	if err != nil {
		return nil, err
	}
	id, err := f.id()
	if err != nil {
		return nil, err
	}
	if f.blobID(data) == id {
		return data, nil
	}
	if data = withLF(data); f.blobID(data) == id {
		return data, nil
	}
	return f.filtered(id)
}

// raw returns the bytes on disk, or the text of a link.
func (f *diskFile) raw() ([]byte, error) {
	name := filepath.FromSlash(f.path)
	if f.found == symlink {
		text, err := f.files.Readlink(name)
		return []byte(filepath.ToSlash(text)), err
	}
	file, err := f.files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > maxFileSize {
		return nil, ErrTooLarge
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, err
}

// filtered has git run the file's filters, and store the result outside the repository.
func (f *diskFile) filtered(id string) ([]byte, error) {
	if !f.found.isFile() {
		return nil, errEditedMeanwhile
	}
	git, remove, err := f.repo.scratchGit()
	if err != nil {
		return nil, err
	}
	defer remove()
	stored, err := git.Run(f.repo.ctx, neutral("hash-object", "-w", "--", f.path)...)
	if err != nil {
		return nil, err
	}
	if stored != id {
		return nil, errEditedMeanwhile
	}
	return git.Output(f.repo.ctx, "--no-replace-objects", "cat-file", "blob", id)
}

func (f *diskFile) size() (int64, error) {
	data, err := f.read()
	if !errors.Is(err, ErrTooLarge) {
		return int64(len(data)), err
	}
	info, err := f.files.Lstat(filepath.FromSlash(f.path))
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}

// submoduleCommit returns the commit that is checked out, and "-dirty" after it if any
// file differs from it.
func (f *diskFile) submoduleCommit() (string, error) {
	dir := absolute(f.repo.root, f.path)
	git := gitcmd.Git{
		Dir:   dir,
		Env:   []string{"GIT_DIR=.git", "GIT_WORK_TREE=.", "GIT_OPTIONAL_LOCKS=0"},
		Unset: []string{"GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"},
	}
	out, err := git.Output(f.repo.ctx, neutral("status", "--porcelain=v2", "-z", "--branch",
		"--no-ahead-behind", "--no-renames", "--ignore-submodules=none")...)
	if err != nil {
		return "", err
	}
	var commit, suffix string
	for _, record := range splitRecords(out) {
		if !strings.HasPrefix(record, "# ") {
			suffix = "-dirty"
		} else if id, ok := strings.CutPrefix(record, "# branch.oid "); ok {
			commit = id
		}
	}
	return commit + suffix, nil
}

// quotePath writes a path as Git does, so that it fits on one line.
func quotePath(path string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(path) {
		if b < ' ' || b == '"' || b == '\\' {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(append(quoted, '"'))
}
