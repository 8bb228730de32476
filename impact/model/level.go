package model

import "fmt"

// A Level is the mildest kind of finding that fails a check.
type Level string

// The levels, from the most lenient to the strictest.
const (
	FailNever     Level = "none"
	FailOnRevise  Level = "revise"
	FailOnRecheck Level = "recheck"
)

// ParseLevel returns the level of that name.
func ParseLevel(name string) (Level, error) {
	switch level := Level(name); level {
	case FailNever, FailOnRevise, FailOnRecheck:
		return level, nil
	}
	return "", fmt.Errorf("%q is no level to fail on; use revise, recheck or none", name)
}

// Stricter returns the level that fails on more.
func (l Level) Stricter(other Level) Level {
	if l == FailNever || other == FailOnRecheck {
		return other
	}
	return l
}
