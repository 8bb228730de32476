package report_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

// The trees here are in memory. For those of a repository, use the Base and Head of a gitdelta.Delta.
func Example() {
	revision := func(system string) fstest.MapFS {
		return fstest.MapFS{
			"gsnia.yaml":  {Data: []byte("{system: system.yaml, case: case.yaml}")},
			"case.yaml":   {Data: []byte("{G1: {text: The horn is heard, supportedBy: Sn1, traces: Horn}, Sn1: {text: Tests}}")},
			"system.yaml": {Data: []byte(system)},
		}
	}
	models, err := modelio.Load(modelio.Sources{
		Base: revision("elements: {Horn: {when: Audio, hz: 880}}"),
		Head: revision("elements: {Horn: {when: Audio, hz: 440}}"),
	})
	if err != nil {
		log.Fatal(err)
	}
	result := impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate)
	for _, e := range report.New(models, result).Elements {
		fmt.Printf("recheck %s in %s: %s\n", e.ID, e.Recheck.When, e.Causes[0].Reason)
	}
	// Output:
	// recheck G1 in Audio: traces to Horn, modified
	// recheck Sn1 in Audio: supports G1; Horn modified
}
