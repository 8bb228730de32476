package report

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// Options adapts a report to where it is shown. The zero value suits a file.
type Options struct {
	// Color and Width are for text on a terminal.
	Color bool
	Width int
	// Explain and Signoff are the arguments with which those commands repeat this
	// comparison. Where one is nil, the command is not suggested.
	Explain, Signoff []string
	// Link, if set, returns the address of a line in a commit, or "".
	Link func(commit, file string, line int) string
	// MaxBytes, if set, makes Markdown leave out rows to fit, and say so.
	MaxBytes int
}

type formatter func(io.Writer, *Report, Options) error

var formats = map[string]formatter{
	"text":     buffered(writeText),
	"csv":      buffered(writeCSV),
	"sarif":    buffered(writeSARIF),
	"json":     writeJSON,
	"markdown": buffered(writeMarkdown),
	"html":     buffered(writeHTML),
}

// buffered spares a format the checking of each write.
func buffered(write func(*bytes.Buffer, *Report, Options) error) formatter {
	return func(w io.Writer, r *Report, options Options) error {
		var out bytes.Buffer
		if err := write(&out, r, options); err != nil {
			return err
		}
		_, err := out.WriteTo(w)
		return err
	}
}

// Formats returns the names that [Report.Write] accepts.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// Write writes the report in the named format. Equal reports give equal bytes.
func (r *Report) Write(w io.Writer, format string, options Options) error {
	write, ok := formats[format]
	if !ok {
		return fmt.Errorf("%q is no format; use %s", format, strings.Join(Formats(), ", "))
	}
	return write(w, r, options)
}
