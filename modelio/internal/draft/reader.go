// Package draft is the seam between the readers and the loader. A reader turns
// one Input into one File; the loader links a revision's files into a model.
package draft

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/internal/yamldoc"
)

// A Role is the key of gsnia.yaml that lists a file.
type Role string

// The roles that a file can have.
const (
	Features Role = "features"
	System   Role = "system"
	Case     Role = "case"
	Traces   Role = "traces"
	Products Role = "products"
)

// A Reader reads one format. Its functions run on many files at once.
type Reader struct {
	// Name is how messages call the format.
	Name  string
	Roles []Role
	// Extensions are in lower case, with the dot. Nil stands for any.
	Extensions []string
	// Claims tells the format from the content. Nil claims every file.
	Claims func(*Input) bool
	Read   func(*Input, *File)
	// Link, if set, resolves references across all readable files of the format
	// that have one role in one revision. Those files are shared with the other
	// revision, so it leaves them unchanged and returns new ones.
	Link func([]*File) []*File
}

// Accepts reports whether the input is for this reader.
func (r *Reader) Accepts(in *Input) bool {
	return slices.Contains(r.Roles, in.Role) &&
		(r.Extensions == nil || slices.Contains(r.Extensions, strings.ToLower(path.Ext(in.Path)))) &&
		(r.Claims == nil || r.Claims(in))
}

// YAMLExtensions are those of the formats that are written in YAML, of which JSON is a subset.
var YAMLExtensions = []string{".yaml", ".yml", ".json"}

// Surroundings is what a reader may ask about the revision around its file.
// The loader notes the questions, to know when a result can serve both revisions.
type Surroundings interface {
	// ReadFile reads a path from the repository's root. A path that the revision
	// lacks, or that leaves the repository, gives fs.ErrNotExist. Any other
	// error fails the whole run, whatever the reader does with it.
	ReadFile(path string) ([]byte, error)
	// Earlier returns the base revision while head is read, and otherwise nil.
	Earlier() fs.FS
	// Listed returns the files that gsnia.yaml gives a role, sorted.
	Listed(Role) []string
	// Declared returns the feature model's names, or nil without a feature model.
	Declared() map[string]bool
}

// An Input is one file to read.
type Input struct {
	// Path is from the repository's root.
	Path string
	Role Role
	// Text is UTF-8 with LF line ends, whatever an XML declaration in it says.
	Text string
	Surroundings

	document *yamldoc.Document
}

// YAML parses the text, once. Faults in the document make the file unreadable.
func (in *Input) YAML() yamldoc.Value {
	if in.document == nil {
		in.document = yamldoc.Parse(in.Path, in.Text)
	}
	return in.document.Root()
}

// Run has the first reader that accepts the input read it. The reader is nil if none does.
func (in *Input) Run(readers []*Reader) (*File, *Reader) {
	out := &File{Path: in.Path}
	var reader *Reader
	if i := slices.IndexFunc(readers, func(r *Reader) bool { return r.Accepts(in) }); i >= 0 {
		reader = readers[i]
		reader.Read(in, out)
	}
	if in.document != nil {
		out.Faults = append(out.Faults, in.document.Faults...)
	}
	out.conditions = nil
	return out, reader
}

// Include returns the text of another file. If there is no such file, found is
// false; if it is no text, out becomes unreadable.
func (in *Input) Include(path string, out *File) (text string, found bool) {
	data, err := in.ReadFile(path)
	if err != nil {
		return "", !errors.Is(err, fs.ErrNotExist)
	}
	text, problem := textfile.Decode(path, data)
	if problem != nil {
		out.Faults = append(out.Faults, *problem)
	}
	return textfile.Normalize(text), true
}
