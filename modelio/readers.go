package modelio

import (
	"slices"

	"github.com/gsnia/gsnia/modelio/internal/dimacs"
	"github.com/gsnia/gsnia/modelio/internal/doorstop"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featureide"
	"github.com/gsnia/gsnia/modelio/internal/gsn2x"
	"github.com/gsnia/gsnia/modelio/internal/mmint"
	"github.com/gsnia/gsnia/modelio/internal/native"
	"github.com/gsnia/gsnia/modelio/internal/plantuml"
	"github.com/gsnia/gsnia/modelio/internal/productlist"
	"github.com/gsnia/gsnia/modelio/internal/rivet"
	"github.com/gsnia/gsnia/modelio/internal/rtems"
	"github.com/gsnia/gsnia/modelio/internal/sysml"
	"github.com/gsnia/gsnia/modelio/internal/tracetable"
	"github.com/gsnia/gsnia/modelio/internal/uml"
	"github.com/gsnia/gsnia/modelio/internal/uvl"
)

// readers lists every format. The first that accepts a file reads it, so those
// that take any YAML come last.
var readers = slices.Concat(
	uvl.Readers, featureide.Readers, dimacs.Readers,
	mmint.Readers, uml.Readers, plantuml.Readers, sysml.Readers,
	doorstop.Readers, rtems.Readers, rivet.Readers,
	productlist.Readers,
	[]*draft.Reader{tracetable.CSV, native.System, native.Features, gsn2x.Reader, tracetable.YAML},
)
