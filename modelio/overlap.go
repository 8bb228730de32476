package modelio

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// reached returns the named parts, and all that they depend on in either version.
func (f *tracedFile) reached(names []string) map[string]bool {
	reached := map[string]bool{}
	for queue := slices.Clone(names); len(queue) > 0; queue = queue[1:] {
		if name := queue[0]; !reached[name] {
			reached[name] = true
			for _, v := range f.versions {
				for _, use := range v.part(name).Uses {
					queue = append(queue, use.Name)
				}
			}
		}
	}
	return reached
}

// part returns an empty part if the version has none of that name.
func (v *version) part(name string) *source.Part {
	if v.text == nil || v.text.Parts[name] == nil {
		return &source.Part{}
	}
	return v.text.Parts[name]
}

// withoutEchoes leaves out the parts that no link reaches, and that differ only in lines which a reached part holds too,
// as a class does those of its method. The edit is covered, so they must not be reported as untraced.
func (f *tracedFile) withoutEchoes(names []string, reached map[string]bool) []string {
	covered := [2]map[int]bool{{}, {}}
	for i, v := range f.versions {
		for name := range reached {
			for _, line := range v.part(name).Lines {
				covered[i][line] = true
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool {
		if reached[name] || f.wanted[""] {
			return !reached[name]
		}
		var rest [2][]source.Line
		overlaps := false
		for i, v := range f.versions {
			part := *v.part(name)
			count := len(part.Lines)
			part.Lines = slices.DeleteFunc(slices.Clone(part.Lines), func(line int) bool { return covered[i][line] })
			if overlaps = overlaps || len(part.Lines) < count; len(part.Lines) > 0 {
				rest[i] = slices.DeleteFunc(v.text.Lines(&part), source.Line.Blank)
			}
		}
		return overlaps && source.Join(rest[0]) == source.Join(rest[1]) &&
			f.differ.Where(rest[0], rest[1]).String() == presence.Constant(false).String()
	})
}
