package benchmark

import (
	"fmt"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/single"
	"github.com/gsnia/gsnia/modelio"
)

// BenchmarkOneProductAtATime really runs the single-product algorithm in every valid configuration.
func BenchmarkOneProductAtATime(b *testing.B) {
	for _, count := range []int{4, 8, 12, 16} {
		b.Run(fmt.Sprint(count, "-features"), func(b *testing.B) {
			models := load(b, line{units: 1, options: count - 1, elements: 200})
			features := models.Head.Features
			var lifted, enumerated time.Duration
			products := 0
			for b.Loop() {
				started := time.Now()
				impact.Assess(presence.NewSpace(), models.Base, models.Head, impact.Evidence)
				lifted += time.Since(started)

				started, products = time.Now(), 0
				position := map[string]int{}
				for i, name := range features.Features {
					position[name] = i
				}
				for bits := range 1 << count {
					selected := func(name string) bool { return bits>>position[name]&1 == 1 }
					if !slices.ContainsFunc(features.Constraints, func(c presence.Constraint) bool { return !c.Formula.Holds(selected) }) {
						single.Assess(models.Base, models.Head, selected, impact.Evidence)
						products++
					}
				}
				enumerated += time.Since(started)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(products), "products")
			b.ReportMetric(enumerated.Seconds()/lifted.Seconds(), "time/lifted")
		})
	}
}

func load(b *testing.B, l line) *modelio.Models {
	tree := func(stage int) fstest.MapFS {
		files := fstest.MapFS{}
		for name, text := range l.files(stage) {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
		return files
	}
	models, err := modelio.Load(modelio.Sources{Base: tree(start), Head: tree(sweeping)})
	if err != nil || len(models.Problems) > 0 {
		b.Fatal(err, models)
	}
	return models
}
