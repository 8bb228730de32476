// Package parts divides one version of a traced file into what a trace can
// name: symbols, Markdown sections, marked regions, and values of YAML or JSON.
package parts

import (
	"bytes"
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/textfile"
	"github.com/gsnia/gsnia/modelio/internal/cpp"
	"github.com/gsnia/gsnia/modelio/internal/source"
	"github.com/gsnia/gsnia/modelio/internal/symbols"
)

// largest is the size of the largest file that is looked into.
const largest = 8 << 20

// A File is one version of a traced file.
type File struct {
	// Doubt is set if the file is no text, or its #if directives do not pair up.
	Doubt *source.Doubt
	// Features lists those that the file tests.
	Features []string
	// Strangers holds the first test of each macro that is no feature, and that the file does not define.
	Strangers []source.Token
	// Parts is filled by Divide, with those that are certain in all versions.
	Parts map[string]*source.Part

	extension, text string
	decoded         bool
	lines           []source.Line
	c               *cpp.File
	// encoding is content of every part, where the lines cannot be kept as they were saved.
	encoding []source.Line

	regions, outline           map[string]*source.Part
	regionsDoubt, outlineDoubt *source.Doubt
	values                     map[string]lookup
}

// Read finds a file's lines, and the products that hold each. FeatureOf returns the feature that a macro stands for, or "".
func Read(name string, data []byte, featureOf func(macro string) string) *File {
	f := &File{extension: strings.ToLower(path.Ext(name))}
	if f.text, f.Doubt = decode(name, data); f.Doubt != nil {
		return f
	}
	f.decoded = true
	if cpp.Reads(name) {
		if f.c, f.Doubt = cpp.Read(f.text, featureOf); f.Doubt != nil {
			return f
		}
		f.lines, f.Features, f.Strangers = f.c.Lines, f.c.Features, f.c.Strangers
	} else {
		f.lines = source.Split(f.text)
	}
	f.keepBytes(data)
	return f
}

func decode(name string, data []byte) (string, *source.Doubt) {
	if len(data) > largest {
		return "", source.Doubtf(0, "the file is larger than %d MiB", largest>>20)
	}
	text, problem := textfile.Decode(name, data)
	switch {
	case problem == nil:
		return text, nil
	case problem.Code == "lfs-pointer":
		return "", source.Doubtf(0, "this is a Git LFS pointer")
	}
	reason, _, _ := strings.Cut(problem.Message, ";") // the advice is for models
	return "", source.Doubtf(problem.Line-1, "%s", reason)
}

// keepBytes compares lines as they were saved, since another encoding gives a program other strings.
func (f *File) keepBytes(data []byte) {
	if string(data) == f.text {
		return
	}
	saved := source.Split(textfile.WithLF(string(data)))
	// In a wide encoding the byte of a line end can be half of a letter.
	if bytes.IndexByte(data, 0) >= 0 || len(saved) != len(f.lines) {
		f.encoding = []source.Line{{Text: "(saved as UTF-16 or UTF-32)"}}
		return
	}
	f.lines = slices.Clone(f.lines)
	for i, line := range saved {
		f.lines[i].Text = line.Text
	}
}

// Whole returns the content of the file.
func (f *File) Whole() []source.Line { return slices.Concat(f.lines, f.encoding) }

// Lines returns the content of a part.
func (f *File) Lines(part *source.Part) []source.Line {
	lines := make([]source.Line, len(part.Lines), len(part.Lines)+len(part.Notes)+len(f.encoding))
	for i, number := range part.Lines {
		lines[i] = f.lines[number]
	}
	return append(append(lines, part.Notes...), f.encoding...)
}

// Divide finds the parts of the versions of one file, and the values that the names point to.
// A part that one version leaves in doubt is left out of all: it would seem to come or go.
func Divide(versions []*File, names []string) {
	versions = slices.Compact(slices.Clone(versions))
	for _, f := range versions {
		if f.Parts = map[string]*source.Part{}; f.Doubt == nil {
			f.regions, f.regionsDoubt = f.findRegions()
			f.outline, f.outlineDoubt = f.findOutline()
			f.values = f.lookUp(names)
		}
	}
	some := func(doubt func(*File) *source.Doubt) bool {
		return slices.ContainsFunc(versions, func(f *File) bool { return doubt(f) != nil })
	}
	if some(func(f *File) *source.Doubt { return cmp.Or(f.Doubt, f.regionsDoubt) }) {
		return
	}
	outlined := !some(func(f *File) *source.Doubt { return f.outlineDoubt })
	for _, f := range versions {
		if outlined {
			maps.Copy(f.Parts, f.outline)
		}
		for name, value := range f.values {
			if value.part != nil && !some(func(f *File) *source.Doubt { return f.values[name].doubt }) {
				f.Parts[name] = value.part
			}
		}
		for name, marked := range f.regions {
			if !some(func(f *File) *source.Doubt { return f.DoubtAbout(name) }) {
				f.Parts[name] = merge(marked, f.Parts[name])
			}
		}
	}
}

func (f *File) findOutline() (map[string]*source.Part, *source.Doubt) {
	switch {
	case f.c != nil:
		return symbols.C(f.c)
	case f.extension == ".go":
		return symbols.Go(f.text)
	case f.extension == ".rs":
		return symbols.Rust(f.text)
	case f.extension == ".py" || f.extension == ".pyi":
		return symbols.Python(f.text)
	case f.extension == ".md" || f.extension == ".markdown":
		return findSections(f.text)
	}
	return nil, nil
}

// DoubtAbout returns the reason, if there is one, why the part of that name cannot be found with certainty.
func (f *File) DoubtAbout(name string) *source.Doubt {
	if doubt := cmp.Or(f.Doubt, f.regionsDoubt); doubt != nil || f.regions[name] != nil {
		return doubt
	}
	return cmp.Or(f.outlineDoubt, f.values[name].doubt)
}

// MayHave reports whether the file has a part of that name, or leaves room for one.
func (f *File) MayHave(name string) bool {
	if f.DoubtAbout(name) == nil {
		return f.regions[name] != nil || f.values[name].part != nil || find(f.outline, name) != nil || strings.ContainsAny(name, "*?")
	}
	return !f.decoded || source.WordLength(name) < len(name) || strings.Contains(strings.ToLower(f.text), strings.ToLower(name))
}

// Find returns the parts that a name may mean: it may be a symbol's last segments, or a section's anchor.
func (f *File) Find(name string) []string { return find(f.Parts, name) }

func find(parts map[string]*source.Part, name string) (found []string) {
	dotted := strings.ReplaceAll(name, "::", ".")
	for _, spelling := range []string{name, dotted} {
		if parts[spelling] != nil {
			return []string{spelling}
		}
	}
	ending, wanted := "."+dotted, anchor(name)
	for full, part := range parts {
		if part.Kind == section && wanted != "" && anchor(full) == wanted && !strings.ContainsAny(name, "*?") ||
			isSymbol(part) && strings.HasSuffix(full, ending) {
			found = append(found, full)
		}
	}
	slices.Sort(found)
	return found
}

func isSymbol(part *source.Part) bool {
	return part.Kind != section && part.Kind != region && part.Kind != value
}

// Nearest returns the part that was probably meant by a name that finds none, or "".
func (f *File) Nearest(name string) string {
	if !f.HoldsData() && !strings.HasPrefix(name, "/") {
		return f.nearestName(name)
	}
	return cmp.Or(f.nearestPointer(name), f.nearestName(name))
}

func (f *File) nearestName(name string) string {
	spellings := map[string]string{}
	for _, full := range slices.Sorted(maps.Keys(f.Parts)) {
		spellings[full] = full
		if short := full[strings.LastIndexByte(full, '.')+1:]; isSymbol(f.Parts[full]) && spellings[short] == "" {
			spellings[short] = full
		}
	}
	return spellings[suggest.Nearest(strings.ReplaceAll(name, "::", "."), maps.Keys(spellings))]
}
