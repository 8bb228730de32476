package modelio

import (
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/gsn2x"
	"github.com/gsnia/gsnia/modelio/internal/native"
	"github.com/gsnia/gsnia/modelio/internal/tracetable"
)

// readers lists every format. The first that accepts a file reads it, so those
// that take any YAML come last.
var readers = []*draft.Reader{
	tracetable.CSV,

	native.System,
	native.Features,
	gsn2x.Reader,
	tracetable.YAML,
}
