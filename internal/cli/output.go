package cli

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mattn/go-colorable"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/gsnia/gsnia/internal/atomicfile"
	"github.com/gsnia/gsnia/report"
)

// An output is where a command's result goes, and in which format.
type output struct {
	format, file string
	formats      []string
}

// add adds the flags. The first format is the default.
func (o *output) add(cmd *cobra.Command, formats ...string) {
	usage := "write to this `file`, in place of standard output"
	if len(formats) > 0 {
		usage += "; its extension gives the default format"
		o.format, o.formats = formats[0], formats
		addChoice(cmd, &o.format, "format", "the format", formats...)
	}
	cmd.Flags().StringVarP(&o.file, "output", "o", "", usage)
}

func (o *output) toFile() bool { return o.file != "" && o.file != "-" }

// options suits a report to the terminal, if that is where it goes.
func (o *output) options(cmd *cobra.Command) (options report.Options) {
	if file := terminal(cmd.OutOrStdout()); file != nil && !o.toFile() {
		options.Width, _, _ = term.GetSize(int(file.Fd())) // 0 means the default
		options.Color = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return options
}

// terminal returns nil for a writer that is no terminal.
func terminal(w io.Writer) *os.File {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return nil
}

// write emits what render produces. A file gets all of it, or nothing.
func (o *output) write(cmd *cobra.Command, render func(io.Writer) error) error {
	if named := formatOf(o.file); !cmd.Flags().Changed("format") && slices.Contains(o.formats, named) {
		o.format = named
	}
	if o.toFile() {
		var content bytes.Buffer
		if err := render(&content); err != nil {
			return err
		}
		return writeFile(cmd, o.file, content.Bytes())
	}
	w := cmd.OutOrStdout()
	if file := terminal(w); file != nil {
		w = colorable.NewColorable(file) // for older Windows consoles
	}
	out := bufio.NewWriter(w) // which also keeps an error that render overlooks
	if err := render(out); err != nil {
		return err
	}
	return out.Flush()
}

func formatOf(file string) string {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
	if extension == "md" {
		return "markdown"
	}
	return extension
}

func writeFile(cmd *cobra.Command, name string, content []byte) error {
	writing.Lock()
	defer writing.Unlock()
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	return atomicfile.Write(name, content, 0o666)
}
