// Package productlist reads named products: YAML, Rivet's variants, FeatureIDE's
// configurations and Kconfig's. The loader matches their names to features.
package productlist

import (
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
	"github.com/gsnia/gsnia/modelio/internal/rivetfeatures"
)

var products = []draft.Role{draft.Products}

// Readers holds the readers of products, and that of the feature model which Rivet's variants select from.
var Readers = append([]*draft.Reader{
	{Name: `YAML (a list of features, or Rivet's "name" and "selects")`, Roles: products, Extensions: draft.YAMLExtensions, Read: readYAML},
	{Name: "FeatureIDE's XML (<configuration>)", Roles: products, Extensions: []string{".xml"}, Claims: isConfiguration, Read: readConfiguration},
	{Name: "Kconfig (CONFIG_NAME=y)", Roles: products, Claims: isKconfig, Read: readKconfig},
	{Name: "FeatureIDE's .config (one feature a line)", Roles: products, Extensions: []string{".config"}, Read: readLines},
}, rivetfeatures.Readers...)

// A listing gathers the products of one file.
type listing struct {
	out     *draft.File
	choices *draft.Choices
	names   int
}

func newListing(out *draft.File, choices draft.Choices) *listing {
	choices.Places = map[string]model.Place{}
	out.Private = &choices
	return &listing{out: out, choices: &choices}
}

// only starts the product of a file that holds just one.
func (l *listing) only() { l.start(nameOf(l.out.Path), l.line(1)) }

func (l *listing) start(name string, at model.Place) {
	l.out.Products = append(l.out.Products, draft.Product{Name: name, Place: at})
}

func (l *listing) line(number int) model.Place { return model.Place{File: l.out.Path, Line: number} }

// choose adds to the product that was started last.
func (l *listing) choose(name string, selected bool, at model.Place) {
	if l.names++; l.names > featuretree.MaxNames {
		if !l.failed() {
			l.out.Faults.Errorf(at, "limit", "the file names more than %d features; split it", featuretree.MaxNames)
		}
		return
	}
	if _, known := l.choices.Places[name]; !known {
		l.choices.Places[name] = at
	}
	if product := &l.out.Products[len(l.out.Products)-1]; selected {
		product.Selected = append(product.Selected, name)
	} else {
		product.Deselected = append(product.Deselected, name)
	}
}

func (l *listing) failed() bool { return len(l.out.Faults) > 0 }

// nameOf calls a product after its file, or after its folder where every product's file has the same name.
func nameOf(file string) string {
	base, folder := path.Base(file), path.Dir(file)
	switch {
	case !slices.Contains([]string{".config", "config", "defconfig", "sdkconfig", "prj.conf"}, base):
	case folder != ".":
		return path.Base(folder)
	default:
		return base
	}
	if slices.Contains([]string{".yaml", ".yml", ".json", ".xml", ".config", ".conf", ".cfg", ".defconfig", ".txt"}, strings.ToLower(path.Ext(base))) {
		return strings.TrimSuffix(base, path.Ext(base))
	}
	return base // as in config-6.1.0
}
