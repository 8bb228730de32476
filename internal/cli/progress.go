package cli

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// showProgress names the current stage on a terminal, once a run has taken a
// second. stop wipes the line, and may be called again.
func showProgress(w io.Writer) (report func(stage string), stop func()) {
	if terminal(w) == nil {
		return nil, func() {}
	}
	var stage atomic.Pointer[string]
	stage.Store(new("comparing the revisions"))
	done, started := make(chan struct{}), time.Now()
	var group sync.WaitGroup
	group.Go(func() {
		const width = 50
		for wait, shown := time.Second, false; ; wait, shown = time.Second/5, true {
			select {
			case <-done:
				if shown {
					fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
				}
				return
			case <-time.After(wait):
				fmt.Fprintf(w, "\r%-*s", width, fmt.Sprintf("gsnia: %s (%.0f s)", *stage.Load(), time.Since(started).Seconds()))
			}
		}
	})
	return func(name string) { stage.Store(&name) }, sync.OnceFunc(func() { close(done); group.Wait() })
}
