package modelio

import (
	"path"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/gsnia/gsnia/modelio/internal/draft"
)

type fileKey struct {
	path string
	role draft.Role
}

// readFiles parses the files that gsnia.yaml lists, reusing what other has parsed already.
func (r *revision) readFiles(other *revision) {
	if r.tree == nil {
		return
	}
	for _, role := range roles {
		r.list(role)
	}
	r.readRoles(roles[:1], other)
	for _, file := range r.files {
		if r.declared == nil {
			r.declared = make(map[string]bool, len(file.Features.Features))
		}
		for _, name := range file.Features.Features {
			r.declared[name] = true
		}
	}
	if r.isHead() {
		r.readRoles(roles[1:], other)
	} else {
		r.readRoles(roles[1:len(roles)-1], other) // only head's products are shipped
	}
}

func (r *revision) list(role draft.Role) {
	var names []string
	for _, pattern := range r.config.patterns[role] {
		matches := r.match(pattern.To)
		if len(matches) == 0 && r.isHead() {
			r.problems.Errorf(pattern.Place, "no-match", "%q under %q matches no file; %s", pattern.To, role, r.pathHint("", pattern.To, ""))
		}
		names = append(names, matches...)
	}
	// Git cannot hold an empty folder, so people leave these in one.
	names = slices.DeleteFunc(names, func(name string) bool { return path.Base(name) == ".gitkeep" })
	slices.Sort(names)
	r.listed[role] = slices.Compact(names)
	for _, name := range r.listed[role] {
		r.named[name] = true
	}
}

func (r *revision) readRoles(roles []draft.Role, other *revision) {
	var pending []fileKey
	for _, role := range roles {
		for _, name := range r.listed[role] {
			pending = append(pending, fileKey{name, role})
		}
	}
	var order []fileKey
	for len(pending) > 0 {
		results := make([]*parsedFile, len(pending))
		inParallel(len(pending), func(i int) { results[i] = r.parseOrReuse(pending[i], other) })
		var used []fileKey
		for i, key := range pending {
			r.parsed[key] = results[i]
			used = append(used, r.usedBy(results[i].file, key.role)...)
		}
		order = append(order, pending...)
		pending = nil
		for _, key := range used {
			if r.parsed[key] == nil && !slices.Contains(pending, key) {
				pending = append(pending, key)
			}
		}
	}
	r.keep(order)
}

func inParallel(count int, work func(i int)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range count {
		group.Go(func() error { work(i); return nil })
	}
	_ = group.Wait() // work returns no error
}

func (r *revision) usedBy(file *draft.File, role draft.Role) (used []fileKey) {
	for _, use := range file.Uses {
		beside, fromConfig := path.Join(path.Dir(file.Path), use.To), path.Join(r.folder, use.To)
		switch {
		case r.isFile(beside):
			used = append(used, fileKey{beside, role})
		case r.isFile(fromConfig): // gsn2x also looks in the folder that it is run from
			used = append(used, fileKey{fromConfig, role})
		case r.isHead():
			r.problems.Errorf(use.Place, "no-match", "the module uses %q, which does not exist; %s", use.To, r.pathHint("", r.relative(beside), ""))
		}
	}
	return used
}

// keep takes over the readable files, after their readers have linked them.
func (r *revision) keep(keys []fileKey) {
	type group struct {
		reader *draft.Reader
		role   draft.Role
	}
	var groups []group
	var files []*draft.File
	toLink := map[group][]*draft.File{}
	for _, key := range keys {
		parsed := r.parsed[key]
		for name := range parsed.inputs {
			r.named[name] = true
		}
		if len(parsed.file.Faults) > 0 || parsed.reader == nil || parsed.reader.Link == nil {
			files = append(files, parsed.file)
			continue
		}
		g := group{parsed.reader, key.role}
		if toLink[g] = append(toLink[g], parsed.file); len(toLink[g]) == 1 {
			groups = append(groups, g)
		}
	}
	for _, g := range groups {
		files = append(files, r.linkFiles(g.reader, toLink[g])...)
	}
	for _, file := range files {
		r.problems, r.faults = append(r.problems, file.Problems...), append(r.faults, file.Faults...)
		if len(file.Faults) == 0 {
			r.files = append(r.files, file)
		}
	}
}

func (r *revision) linkFiles(reader *draft.Reader, files []*draft.File) []*draft.File {
	defer r.catchBug("the files in the format " + reader.Name)
	return reader.Link(files)
}
