package cli

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// writing is held while a file is being replaced, so that an interrupt leaves no temporary file.
var writing sync.Mutex

// watchSignals returns a context that an interrupt cancels, which ends Git's
// processes. The analysis itself does not watch it, so the process ends soon after.
func watchSignals() (context.Context, func()) {
	const grace = 300 * time.Millisecond
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes an error, and cleaning up still happens
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	unwatch := context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		writing.Lock()
		os.Exit(statusNoReport)
	})
	return ctx, func() { unwatch(); stop() }
}
