package uvl

import (
	"path"
	"strings"

	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

const (
	// A file counts each time that it is imported.
	maxImports   = 10_000
	longestAlias = 500 // with those of the imports above it
)

// imported is a model whose features are known here as ALIAS.NAME.
type imported struct {
	path, text string
	found      bool
	mounted    bool
}

func (p *parser) qualified(name string) string { return p.prefix + name }

func (p *parser) importLine() {
	at, namespace := p.place(), p.reference()
	alias := namespace
	if p.take(word, "as") {
		alias = p.reference()
	}
	if p.imports[alias] != nil {
		p.fail("duplicate-id", `two imports are called %q; give one another name with "as"`, alias)
	}
	if len(p.prefix)+len(alias) > longestAlias {
		p.fail("limit", `the imports put more than %d bytes before a feature's name; choose shorter names with "as"`, longestAlias)
	}
	file, model := strings.ReplaceAll(namespace, ".", "/")+".uvl", &imported{}
	// Tools differ on whether a path starts at the importing file or at the top one.
	for _, beside := range []string{p.path, p.in.Path} {
		if !model.found && !p.Failed() {
			model.path = path.Join(path.Dir(beside), file)
			model.text, model.found = p.in.Include(model.path, p.out)
		}
	}
	if p.files, p.bytes = p.files+1, p.bytes+len(model.text); p.files > maxImports || p.bytes > textfile.MaxSize {
		p.fail("limit", "the imports come to more than %d files or %d MiB; import less", maxImports, textfile.MaxSize>>20)
	}
	if !model.found {
		p.out.Problems.Warnf(at, "no-match", "the import %s does not exist, so its features count as unconstrained; add the file, or correct its name", model.path)
	}
	p.imports[alias] = model
	p.endLine()
}

// importOf returns the import with the longest alias that a name starts with, if any.
func (p *parser) importOf(name string) (alias string, model *imported) {
	for end := min(len(name)-1, longestAlias); end > 0 && len(p.imports) > 0; end-- {
		if name[end] == '.' && p.imports[name[:end]] != nil {
			return name[:end], p.imports[name[:end]]
		}
	}
	return "", nil
}

func (p *parser) isOfMissingImport(name string) bool {
	_, model := p.importOf(name)
	return model != nil && !model.found
}

// mountImport reads the model of which f is the root. A model that the tree never names adds nothing.
func (p *parser) mountImport(f *featuretree.Feature) {
	alias, model := p.importOf(strings.TrimPrefix(f.Name, p.prefix))
	if model == nil || !model.found {
		return
	}
	if model.mounted {
		p.fail("duplicate-id", `the import %q is in the tree twice; import it again under another name, with "as"`, alias)
	}
	for above := p; above != nil; above = above.importer {
		if above.path == model.path {
			p.fail("invalid-link", "%s imports itself, directly or not; remove one of the imports", model.path)
		}
	}
	model.mounted = true
	inner := p.parser(model.path, model.text)
	inner.importer, inner.prefix, inner.mount = p, p.qualified(alias)+".", f
	inner.file()
}
