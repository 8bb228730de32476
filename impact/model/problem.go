package model

import (
	"cmp"
	"fmt"
	"slices"
)

// A Place is a position in a file, named from the repository's root with
// forward slashes. Line and Column start at 1, and are 0 where unknown.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column,omitempty"`
}

// String writes the place as compilers do, so that editors can follow it.
func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Severity says whether a problem fails a check.
type Severity string

// An Error fails a check and cannot be signed off. A Warning is only shown.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Problem is a fault in the user's files.
type Problem struct {
	Severity Severity `json:"severity"`
	// Code names the kind of problem, and never changes.
	Code string `json:"code"`
	Place
	Message string `json:"message"`
}

func (p Problem) Error() string {
	return fmt.Sprintf("%s: %s: %s [%s]", p.Place, p.Severity, p.Message, p.Code)
}

// Problems is a list of problems.
type Problems []Problem

// Errorf adds an error.
func (ps *Problems) Errorf(at Place, code, format string, args ...any) {
	*ps = append(*ps, Problem{Error, code, at, fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (ps *Problems) Warnf(at Place, code, format string, args ...any) {
	*ps = append(*ps, Problem{Warning, code, at, fmt.Sprintf(format, args...)})
}

// Count returns the number of problems of one severity.
func (ps Problems) Count(severity Severity) int {
	count := 0
	for _, p := range ps {
		if p.Severity == severity {
			count++
		}
	}
	return count
}

// Sorted returns the distinct problems, errors first and then by place. It is never nil.
func (ps Problems) Sorted() Problems {
	sorted := append(Problems{}, ps...)
	slices.SortFunc(sorted, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line),
			cmp.Compare(a.Column, b.Column), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(sorted)
}
