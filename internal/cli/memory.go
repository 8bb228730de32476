package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector replaces Go's rule of letting the heap double. A small heap gets
// more room than that, which spares a hook most collections. A large one gets
// less, which is cheap: the analysis leaves the other cores idle.
func paceCollector() {
	const leastRoom, leastPercent, smallestHeap = 48 << 20, 45, 4 << 20
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(leastPercent, int(100*leastRoom/max(live[0].Value.Uint64(), smallestHeap))))
	runtime.AddCleanup(new([32]byte), func(struct{}) { paceCollector() }, struct{}{}) // runs after the next collection
}
