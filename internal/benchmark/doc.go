// Package benchmark times whole runs of the built program against each other:
//
//	go test -run '^$' -bench . -benchtime 5x ./internal/benchmark
//
// Each figure is a ratio of medians of runs that took turns, so it holds on a slower or busier machine.
package benchmark
