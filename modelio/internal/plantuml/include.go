package plantuml

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// include reads another file of the revision in place of the directive.
func (p *preprocessor) include(l line, word, argument string) {
	name, selector, _ := strings.Cut(strings.Trim(argument, `"`), "!")
	file, why := l.place.File, ""
	if name != "" {
		file, why = p.locate(l.place.File, name)
	}
	key := file
	if selector != "" {
		key += "!" + selector
	}
	if why == "" && p.seen[key] && word != "include_many" && word != "includesub" && !slices.Contains(p.including, key) {
		return // PlantUML includes a file once
	}
	lines, found := p.selectLines(p.loaded[file], word, selector)
	switch {
	case why != "" || !found:
		if why == "" {
			why = "the file has no such part; correct the name after the \"!\""
		}
		p.out.Problems.Warnf(l.place, "missing-include", "changes to %q are not followed: %s", excerpt(argument), why)
		p.current.hasMacros = true
		p.emit(l)
	case slices.Contains(p.including, key):
		cycle := strings.Join(p.including[slices.Index(p.including, key):], " -> ")
		refuse(p.out, l.place, "include-cycle", "the includes form a cycle, %s -> %s; remove one of them", cycle, key)
	case len(p.including) >= maxDepth:
		refuseDepth(p.out, l.place, "includes")
	default:
		p.seen[key] = p.seen[key] || len(p.branches) == 0 && p.macro == nil
		p.included[key] = true
		p.including = append(p.including, key)
		p.run(lines)
		p.including = p.including[:len(p.including)-1]
	}
}

// locate loads the file that an include names, or says why it cannot.
func (p *preprocessor) locate(from, name string) (file, why string) {
	const advice = "; if a claim rests on it, keep a copy in the repository and include that"
	name = strings.ReplaceAll(name, `\`, "/")
	file = path.Join(path.Dir(from), name)
	switch {
	case strings.HasPrefix(name, "<"):
		return "", "it is in PlantUML's own library" + advice
	case strings.Contains(name, "://"):
		return "", "gsnia opens no URL" + advice
	case path.IsAbs(name) || strings.Contains(name, ":") || !fs.ValidPath(file):
		return "", "it is outside the repository" + advice
	case strings.HasSuffix(name, ".zip") || strings.HasSuffix(name, ".jar"):
		return "", "gsnia opens no archive; unpack it, and include its files"
	}
	if _, known := p.loaded[file]; !known {
		text, found := p.in.Include(file, p.out)
		if !found {
			return "", "there is no file " + excerpt(file) + "; add it, or write its path from the including file, without variables"
		}
		p.loaded[file] = p.load(file, text)
	}
	return file, ""
}

// selectLines returns the part of a file that "!includesub FILE!NAME",
// "!include FILE!NUMBER" or "!include FILE!ID" asks for.
func (p *preprocessor) selectLines(lines []line, word, selector string) (selected []line, found bool) {
	p.textSize += len(lines) // the search has its cost, however little it finds
	if word == "includesub" {
		inside := false
		for _, l := range lines {
			switch text := strings.TrimSpace(l.text); {
			case strings.HasPrefix(text, "!startsub") && strings.TrimSpace(text[len("!startsub"):]) == selector:
				inside, found = true, true
			case text == "!endsub":
				inside = false
			case inside:
				selected = append(selected, l)
			}
		}
		return selected, found
	}
	blocks := splitBlocks(lines, p.out)
	if len(blocks) == 0 {
		return lines, true
	}
	for i, b := range blocks {
		if selector == "" || selector == strconv.Itoa(i) || strings.Contains(b.start.text, "(id="+selector+")") {
			selected, found = append(selected, b.lines...), true
		}
	}
	return selected, found
}
