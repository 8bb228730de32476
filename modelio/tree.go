package modelio

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/gsnia/gsnia/internal/suggest"
)

// check records an error of the tree, and reports whether there was none at all.
func (r *revision) check(err error) bool {
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		r.fail(err)
	}
	return err == nil
}

// stat returns nil for a path that the revision lacks.
func (r *revision) stat(name string) fs.FileInfo {
	if r.tree == nil || !fs.ValidPath(name) {
		return nil
	}
	info, err := fs.Stat(r.tree, name)
	if !r.check(err) {
		return nil
	}
	return info
}

func (r *revision) isFile(name string) bool {
	info := r.stat(name)
	return info != nil && !info.IsDir()
}

func (r *revision) readFile(name string) ([]byte, error) {
	if !r.isFile(name) {
		return nil, fs.ErrNotExist
	}
	data, err := fs.ReadFile(r.tree, name)
	r.check(err)
	return data, err
}

// contentID is equal for equal files, and "" where there is no file.
func (r *revision) contentID(name string) string {
	if !r.isFile(name) {
		return ""
	}
	if tree, ok := r.tree.(interface{ ContentID(string) (string, error) }); ok {
		id, err := tree.ContentID(name)
		r.check(err)
		return id
	}
	data, _ := r.readFile(name) // a failure is recorded
	return digest(data)
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func isFileGlob(pattern string) bool { return strings.ContainsAny(pattern, "*?[{") }

// mostChoices bounds the globs that braces stand for, each of which is tried in turn.
const mostChoices = 1000

func tooManyChoices(pattern string) bool {
	choices := 1
	for _, group := range strings.Split(pattern, "{")[1:] {
		choices = min(choices*(1+strings.Count(group, ",")), mostChoices+1)
	}
	return choices > mostChoices
}

var globEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`, "{", `\{`)

// rooted turns a glob that is relative to gsnia.yaml into one from the repository's root.
func (r *revision) rooted(pattern string) string {
	return path.Join(globEscaper.Replace(r.folder), pattern)
}

// match returns the files that a path, a folder or a glob stands for, sorted.
// The pattern is relative to gsnia.yaml, and the results to the repository's root.
func (r *revision) match(pattern string) []string {
	literal, glob := path.Join(r.folder, pattern), r.rooted(pattern)
	if r.tree == nil || pattern == "" || path.IsAbs(pattern) || !fs.ValidPath(literal) {
		return nil
	}
	if info := r.stat(literal); info != nil && !info.IsDir() {
		return []string{literal}
	} else if info != nil {
		glob = path.Join(globEscaper.Replace(literal), "**")
	} else if !isFileGlob(pattern) || !doublestar.ValidatePattern(glob) || tooManyChoices(pattern) {
		return nil
	}
	// A submodule is one opaque file, whatever is asked for inside it.
	if top, _ := doublestar.SplitPattern(glob); r.isOpaque(top) {
		return []string{top}
	}
	names, err := doublestar.Glob(r.tree, glob, doublestar.WithFailOnIOErrors(), doublestar.WithNoFollow())
	r.check(err)
	names = slices.DeleteFunc(names, func(name string) bool { return r.isOwnFile(name) || !r.isFile(name) })
	slices.Sort(names)
	return slices.Compact(names)
}

func (r *revision) isOpaque(name string) bool {
	info := r.stat(name)
	return info != nil && info.Mode()&fs.ModeIrregular != 0
}

// relative names a path from the folder of gsnia.yaml.
func (r *revision) relative(name string) string {
	up := ""
	for folder := r.folder; folder != "."; folder = path.Dir(folder) {
		if below, ok := strings.CutPrefix(name, folder+"/"); ok {
			return up + below
		}
		up += "../"
	}
	return up + name
}

// pathHint ends a message about a pattern that matches nothing. It writes a better path between prefix and suffix.
func (r *revision) pathHint(prefix, pattern, suffix string) string {
	name := path.Join(r.folder, pattern)
	if path.IsAbs(pattern) || !fs.ValidPath(name) {
		return "write a path inside the repository, relative to " + r.configPath
	}
	if tooManyChoices(pattern) {
		return fmt.Sprintf("its braces stand for more than %d globs, which is past the limit", mostChoices)
	}
	if r.renames != nil && r.earlier.isFile(name) {
		if moved, ok := r.renames()[name]; ok {
			return "it was renamed to \"" + prefix + r.relative(moved) + suffix + "\""
		}
		return "this change deletes it, so remove or replace the reference"
	}
	for _, guess := range []string{strings.ReplaceAll(pattern, `\`, "/"), r.relative(pattern), r.relative(r.respell(name))} {
		if len(r.match(guess)) > 0 {
			return "did you mean \"" + prefix + guess + suffix + "\"?"
		}
	}
	return "paths are relative to " + r.configPath + ", and files that Git ignores do not count"
}

// respell replaces each segment of a path that does not exist by the nearest that does.
func (r *revision) respell(name string) string {
	folder := "."
	for segment := range strings.SplitSeq(name, "/") {
		if r.stat(path.Join(folder, segment)) == nil {
			entries, _ := fs.ReadDir(r.tree, folder) // no entries, no suggestion
			// For "*.yml", compare with each name's ending.
			wildcard := strings.HasPrefix(segment, "*.")
			names := make([]string, len(entries))
			for i, entry := range entries {
				names[i] = entry.Name()
				if _, ending, dotted := strings.Cut(names[i], "."); wildcard && dotted {
					names[i] = "*." + ending
				}
			}
			if nearest := suggest.Nearest(segment, slices.Values(names)); nearest != "" && !slices.Contains(names, segment) && (wildcard || !isFileGlob(segment)) {
				segment = nearest
			}
		}
		folder = path.Join(folder, segment)
	}
	return folder
}
