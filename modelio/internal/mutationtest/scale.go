package mutationtest

import (
	"runtime"
	"testing"
	"time"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// Tenfold reports by how much the time and the memory of loading grow for ten times the input.
func Tenfold(b *testing.B, size int, generate func(size int) readertest.Files) {
	b.Helper()
	inputs := [2]readertest.Files{generate(size), generate(10 * size)}
	var fastest [2]time.Duration
	var bytes [2]uint64
	for b.Loop() {
		for i, files := range inputs {
			// Ten small loads are timed together, so that both sides meet the same noise and garbage.
			repeats := [2]int{10, 1}[i]
			// Without this, the large side alone would pay for pages that the runtime has given back.
			readertest.Load(b, nil, files)
			var before, after runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			start := time.Now()
			for range repeats {
				readertest.Load(b, nil, files)
			}
			if took := time.Since(start) / time.Duration(repeats); fastest[i] == 0 || took < fastest[i] {
				fastest[i] = took
			}
			runtime.ReadMemStats(&after)
			bytes[i] = (after.TotalAlloc - before.TotalAlloc) / uint64(repeats)
		}
	}
	b.ReportMetric(float64(fastest[1])/float64(fastest[0]), "time-ratio")
	b.ReportMetric(float64(bytes[1])/float64(bytes[0]), "memory-ratio")
}
