package plantuml

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// merge makes one element of all that the files say about each name.
func merge(files []*draft.File) []*draft.File {
	included := map[string]bool{}
	for _, file := range files {
		for path := range file.Private.(*sheet).included {
			included[path] = true
		}
	}
	merged := make([]*draft.File, len(files))
	byID := map[string]*part{}
	var parts []*part
	home := map[*part]*draft.File{}
	for i, file := range files {
		s := file.Private.(*sheet)
		if s.fragment && included[file.Path] {
			// Read alone, it would lose the conditions and the package of its include.
			merged[i] = &draft.File{Path: file.Path}
			continue
		}
		merged[i] = new(*file)
		for _, p := range s.order {
			all := byID[p.id]
			if all == nil {
				all = &part{id: p.id, kind: p.kind, place: p.place, isMember: p.isMember}
				byID[p.id], parts, home[all] = all, append(parts, all), merged[i]
			}
			all.absorb(p)
		}
	}
	linkNamesakes(parts, byID)
	for _, p := range parts {
		element := &draft.Element{Element: model.Element{ID: p.id, Kind: p.kind, Place: p.place, When: p.when(), DependsOn: p.links}}
		element.Content, element.Pieces = content(p)
		home[p].Elements = append(home[p].Elements, element)
	}
	return merged
}

func (p *part) absorb(other *part) {
	if other.defined && !p.defined {
		p.kind, p.place, p.defined = other.kind, other.place, true
	}
	p.whens, p.facts = append(p.whens, other.whens...), append(p.facts, other.facts...)
	p.lists, p.links = append(p.lists, other.lists...), append(p.links, other.links...)
}

// linkNamesakes ties a name that no diagram defines, such as the participant
// Brake, to what it may be short for, such as the class Chassis.Brake.
func linkNamesakes(parts []*part, byID map[string]*part) {
	candidates := map[*part][]*part{}
	for _, p := range parts {
		if !p.defined || p.isMember || p.kind == "model file" || len(p.id) > maxParsed {
			continue
		}
		for _, ending, more := strings.Cut(p.id, "."); more; _, ending, more = strings.Cut(ending, ".") {
			if short := byID[ending]; short != nil && !short.defined {
				candidates[short] = append(candidates[short], p)
			}
		}
	}
	for _, short := range parts {
		for _, full := range candidates[short] {
			short.dependOn(full, line{place: short.place})
			if len(candidates[short]) == 1 {
				full.dependOn(short, line{place: short.place})
			}
		}
	}
}
