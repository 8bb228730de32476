// Package scaffold plans the files that "gsnia init" writes.
package scaffold

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
)

//go:embed templates
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"quote": quote, "inert": words.Inert}).ParseFS(files, "templates/*"))

// StarterPath is where a safety case is begun if there is none.
const StarterPath = "safety/case.gsn.yaml"

// A Plan is what gsnia.yaml will say. Its paths are relative to the folder of that file.
type Plan struct {
	// Files and Patterns are by the key that lists them.
	Files, Patterns map[string][]string
	// Notes name the models that were found and not listed.
	Notes []string
	// Starter is true if there is no safety case.
	Starter bool
	// Claims is true of MMINT projects, whose tool spreads findings upwards.
	Claims bool
	// Macros is true if C code tests macros that start with CONFIG_.
	Macros bool
}

// Survey finds the models below a folder.
func Survey(tree fs.FS, folder string) (*Plan, error) {
	found, all, err := modelio.Discover(tree, folder)
	if err != nil {
		return nil, err
	}
	relative := func(name string) string { return strings.TrimPrefix(name, folder+"/") }
	p := &Plan{Files: map[string][]string{}, Patterns: map[string][]string{}}
	uses := map[string][]string{}
	for _, candidate := range found {
		name := relative(candidate.Path)
		if fault := candidate.Fault; fault != nil {
			p.Notes = append(p.Notes, fmt.Sprintf("Left out %s, which cannot be read (line %d): %s", name, fault.Line, fault.Message))
		}
		for _, role := range candidate.Roles {
			p.Files[role] = append(p.Files[role], name)
		}
		for _, used := range candidate.Uses {
			uses[name] = append(uses[name], relative(used))
		}
	}
	p.keepRoots(uses)
	p.keepOneFeatureModel()
	p.Claims = slices.ContainsFunc(p.Files["case"], func(name string) bool { return path.Ext(name) == ".gsn" || path.Ext(name) == ".productline" })
	if p.Starter = len(p.Files["case"]) == 0; p.Starter {
		p.Files["case"] = []string{StarterPath}
	}
	p.Macros = slices.ContainsFunc(all, func(name string) bool { return testsConfigMacro(tree, name) })
	for i := range all {
		all[i] = relative(all[i])
	}
	for role, names := range p.Files {
		if p.Patterns[role] = names; role != "features" && (role != "case" || len(uses) == 0) {
			p.Patterns[role] = patterns(names, all)
		}
	}
	return p, nil
}

var (
	cFile      = regexp.MustCompile(`(?i)\.(c|h|cc|hh|cpp|hpp|cxx|hxx)$`)
	configTest = regexp.MustCompile(`(?m)^\s*#\s*(el)?if.*\bCONFIG_`)
)

func testsConfigMacro(tree fs.FS, name string) bool {
	if !cFile.MatchString(name) {
		return false
	}
	text, _ := fs.ReadFile(tree, name) // an unreadable file tells nothing
	return configTest.Match(text)
}

// keepRoots follows gsn2x: where modules name each other, the case is what the root reaches.
func (p *Plan) keepRoots(uses map[string][]string) {
	if len(uses) == 0 {
		return
	}
	reached, used := map[string]bool{}, map[string]bool{}
	for _, names := range uses {
		for _, name := range names {
			used[name] = true
		}
	}
	var reach func(name string)
	reach = func(name string) {
		if !reached[name] {
			reached[name] = true
			for _, next := range uses[name] {
				reach(next)
			}
		}
	}
	var roots []string
	for _, inCycle := range []bool{false, true} {
		for _, name := range p.Files["case"] {
			if uses[name] != nil && used[name] == inCycle && !reached[name] {
				roots = append(roots, name)
				reach(name)
			}
		}
	}
	for _, name := range p.Files["case"] {
		if !reached[name] {
			p.Notes = append(p.Notes, "Left out "+name+", which no module uses")
		} else if !slices.Contains(roots, name) {
			p.Notes = append(p.Notes, "Left out "+name+`, which is read through "uses"`)
		}
	}
	p.Files["case"] = roots
}

// keepOneFeatureModel does not join several, which are more often exports of one another than parts of one.
func (p *Plan) keepOneFeatureModel() {
	names := p.Files["features"]
	if len(names) == 0 {
		delete(p.Files, "products") // without features, a list of names could be anything
		return
	}
	// A file that is also a system model needs its own features declared.
	embedded := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return path.Ext(name) != ".productline" })
	kept := embedded
	if len(kept) == 0 {
		kept = []string{slices.MinFunc(names, func(a, b string) int { return preference(a) - preference(b) })}
	}
	for _, name := range names {
		if !slices.Contains(kept, name) {
			p.Notes = append(p.Notes, "Left out "+name+", another feature model")
		}
	}
	p.Files["features"] = kept
}

// preference puts what people write before what tools export, and then the top before the depths.
func preference(name string) int {
	return 100*(1+slices.Index([]string{".xml", ".dimacs", ".cnf"}, path.Ext(name))) + strings.Count(name, "/")
}

// Config returns the text of gsnia.yaml.
func (p *Plan) Config() []byte { return render("gsnia.yaml.tmpl", p) }

// Starter returns a first safety case.
func Starter() []byte { return render("case.gsn.yaml", nil) }

// Workflow returns a GitHub workflow that checks with the given gsnia.yaml.
func Workflow(config string) []byte { return render("workflow.yml.tmpl", config) }

func render(name string, data any) []byte {
	var out bytes.Buffer
	if err := templates.ExecuteTemplate(&out, name, data); err != nil {
		panic(err) // the templates are fixed, and the tests render each
	}
	return bytes.ReplaceAll(out.Bytes(), []byte("\r\n"), []byte("\n"))
}

// quote leaves an ordinary path bare.
func quote(text string) string {
	if words.Command(strings.ReplaceAll(text, "*", "x")) == strings.ReplaceAll(text, "*", "x") && !strings.ContainsAny(text[:1], "*@%-,:") && !strings.HasSuffix(text, ":") {
		return text
	}
	return strconv.Quote(text)
}
