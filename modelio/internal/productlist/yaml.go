package productlist

import (
	"cmp"

	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

func readYAML(in *draft.Input, out *draft.File) {
	l, root := newListing(out, draft.Choices{}), in.YAML()
	switch {
	case root.IsList():
		l.only()
		l.selectAll(root)
	case root.Has("variant") || root.Has("variants") || root.Has("bindings"):
		// Rivet keeps variants in its files of bindings too, and those files beside its variants.
		for _, key := range []string{"variant", "variants"} {
			for variant := range root.Get(key).Items() {
				l.variant(variant)
			}
		}
	default:
		l.variant(root)
	}
}

func (l *listing) variant(v yamldoc.Value) {
	if !v.Has("selects") {
		v.Refuse(`a product is a list of features, such as [Audio, Visual], or has "name" and "selects"`)
		return
	}
	l.start(cmp.Or(v.Get("name").Text(), nameOf(l.out.Path)), v.Place())
	l.selectAll(v.Get("selects"))
}

func (l *listing) selectAll(list yamldoc.Value) {
	for item := range list.Items() {
		if item.IsNull() {
			item.Refuse("a feature needs a name")
		}
		l.choose(item.Text(), true, item.Place())
	}
}
