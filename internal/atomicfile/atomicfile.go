// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file's content. After an error the old content is untouched.
// perm applies to a new file only.
func Write(name string, data []byte, perm fs.FileMode) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(name, data, perm) // a device or a pipe must not be replaced
	} else if err == nil {
		perm = info.Mode().Perm()
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	temporary := filepath.Join(filepath.Dir(name), ".gsnia-"+rand.Text()+".tmp")
	err := create(temporary, data, perm)
	if err == nil {
		err = os.Rename(temporary, name)
	}
	if err == nil {
		return nil
	}
	_ = os.Remove(temporary) // it may never have been made
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err // the temporary name would only confuse
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

func create(name string, data []byte, perm fs.FileMode) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closed := file.Close(); err == nil {
		err = closed
	}
	return err
}
