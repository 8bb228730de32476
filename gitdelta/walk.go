package gitdelta

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// maxLinks bounds the links followed for one path, as Linux does.
const maxLinks = 40

var errAbsent = errors.New("the revision lacks the path")

// target is what a path leads to. It is a link only if that link leads nowhere.
type target struct {
	entry
	links []string // the text of each link on the way
}

// resolve finds a path, and follows links.
func (t *Tree) resolve(name string) (target, error) {
	w := walker{objects: t.repo.objects}
	at, err := w.start(t.root, name)
	if err != nil {
		return target{}, err
	}
	if end, err := w.follow(at); err == nil {
		at = end
	} else if !errors.Is(err, errAbsent) {
		return target{}, err
	}
	return target{at.last(), w.links}, nil
}

// resolveParent finds a path, and follows links in all but its last element.
func (t *Tree) resolveParent(name string) (entry, error) {
	w := walker{objects: t.repo.objects}
	at, err := w.start(t.root, name)
	if err != nil {
		return entry{}, err
	}
	return at.last(), nil
}

// trail is the entries from the root down to a path.
type trail []entry

func (t trail) last() entry { return t[len(t)-1] }

type walker struct {
	objects *objectStore
	links   []string
}

func (w *walker) start(root entry, name string) (trail, error) {
	if !validPath(name) {
		return nil, fs.ErrInvalid
	}
	return w.walk(append(make(trail, 0, 8), root), name)
}

func (w *walker) walk(at trail, name string) (trail, error) {
	for element := range strings.SplitSeq(name, "/") {
		var err error
		if at, err = w.follow(at); err != nil {
			return nil, err
		}
		switch here := at.last(); {
		case here.mode != folder && here.mode != submodule, element == ".." && len(at) == 1:
			return nil, errAbsent
		case element == "..":
			at = at[:len(at)-1]
		case element == "", element == ".":
		case here.mode == submodule: // it stands for everything inside it
			at = append(at, here)
		default:
			child, err := w.objects.child(here, element)
			if err != nil {
				return nil, err
			}
			if child.mode == absent {
				return nil, errAbsent
			}
			at = append(at, child)
		}
	}
	return at, nil
}

// follow moves on until the trail does not end in a link.
func (w *walker) follow(at trail) (trail, error) {
	for at.last().mode == symlink {
		if len(w.links) == maxLinks {
			return nil, errAbsent
		}
		content, err := w.objects.content(at.last())
		if err != nil {
			return nil, err
		}
		text := string(content)
		w.links = append(w.links, text)
		if text == "" || path.IsAbs(text) {
			return nil, errAbsent
		}
		if at, err = w.walk(slices.Clone(at[:len(at)-1]), text); err != nil {
			return nil, err
		}
	}
	return at, nil
}
