package mutationtest

import (
	"runtime"
	"runtime/debug"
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
			// Ten small loads are timed together, so that both sides meet the same noise.
			repeats := [2]int{10, 1}[i]
			var before, after runtime.MemStats
			var total time.Duration
			runtime.ReadMemStats(&before)
			for range repeats {
				// A real run starts with no heap. Otherwise only the large side would pay for fresh pages.
				debug.FreeOSMemory()
				start := time.Now()
				readertest.Load(b, nil, files)
				total += time.Since(start)
			}
			if took := total / time.Duration(repeats); fastest[i] == 0 || took < fastest[i] {
				fastest[i] = took
			}
			runtime.ReadMemStats(&after)
			bytes[i] = (after.TotalAlloc - before.TotalAlloc) / uint64(repeats)
		}
	}
	b.ReportMetric(float64(fastest[1])/float64(fastest[0]), "time-ratio")
	b.ReportMetric(float64(bytes[1])/float64(bytes[0]), "memory-ratio")
}
