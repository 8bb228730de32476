package modelio

import (
	"errors"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A Candidate is a file that holds a model.
type Candidate struct {
	Path string
	// Roles are the keys of gsnia.yaml under which it can be listed. A file that cannot be read has none.
	Roles []string
	// Uses are the files that it brings in.
	Uses []string
	// Fault says why a file whose name promises a model cannot be read.
	Fault *model.Problem
}

var (
	// Many files are YAML or text, so only their content or their place tells a model.
	generalExtensions = []string{".yaml", ".yml", ".json", ".xml", ".md", ".txt", ".csv", ".tsv", ".tab", ".config", ".cnf", ""}
	productPath       = regexp.MustCompile(`(?i)product|variant|config`)
	foreignFolder     = regexp.MustCompile(`^(\..+|node_modules|vendor|testdata)$`)
)

// Discover tries every reader on the files below a folder. It returns those that hold a model, and the paths of all.
func Discover(tree fs.FS, folder string) (found []Candidate, all []string, err error) {
	err = fs.WalkDir(tree, folder, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != folder && foreignFolder.MatchString(entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular():
			all = append(all, name)
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	r := newRevision(tree, path.Join(folder, ConfigName))
	r.config = &config{}
	found = make([]Candidate, len(all))
	inParallel(len(all), func(i int) { found[i] = r.examine(all[i]) })
	if errors.Is(r.failure, errBug) {
		return nil, nil, r.failure
	}
	return slices.DeleteFunc(found, func(c Candidate) bool { return c.Roles == nil && c.Fault == nil }), all, nil
}

func (r *revision) examine(name string) Candidate {
	candidate, extension := Candidate{Path: name}, strings.ToLower(path.Ext(name))
	general := slices.Contains(generalExtensions, extension) && !strings.Contains(name, ".gsn.")
	for _, role := range roles {
		if name == r.configPath || role == draft.Products && !productPath.MatchString(name) || !slices.ContainsFunc(readers, func(reader *draft.Reader) bool {
			return slices.Contains(reader.Roles, role) && slices.Contains(reader.Extensions, extension)
		}) {
			continue
		}
		parsed := r.parseOrReuse(fileKey{name, role}, nil)
		switch file := parsed.file; {
		case len(file.Faults) > 0:
			if !general && (role == draft.Case || !strings.Contains(name, ".gsn.")) {
				candidate.Fault = &file.Faults[0]
			}
		case parsed.reader != nil && holdsModel(file, role, general):
			candidate.Roles = append(candidate.Roles, string(role))
			for _, used := range r.usedBy(file, role) {
				candidate.Uses = append(candidate.Uses, used.path)
			}
		}
	}
	if candidate.Roles != nil {
		candidate.Fault = nil
	}
	return candidate
}

func holdsModel(file *draft.File, role draft.Role, general bool) bool {
	if slices.ContainsFunc(file.Problems, func(p model.Problem) bool { return p.Code == "unknown-key" }) && general {
		return false
	}
	switch role {
	case draft.Features:
		return len(file.Features.Features) > 0
	case draft.System:
		return len(file.Elements)+len(file.Annotations) > 0 || file.Private != nil
	case draft.Case:
		return len(file.Uses) > 0 || slices.ContainsFunc(file.Nodes, func(node *model.Node) bool { return node.Text != "" || !general })
	case draft.Traces:
		return len(file.CaseLinks) > 0 || !general
	}
	return len(file.Products) > 0
}
