package sysml

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A linker turns the references of all files into dependencies.
type linker struct {
	*resolver
	// elements are copies, which the linker may change.
	elements map[string]*draft.Element
	// elementOf holds the element that a node is, or is content of.
	elementOf table[*draft.Element]
	// outside holds the content that an element gets from beyond its own statements.
	outside map[*draft.Element][]string
	file    string
}

func link(files []*draft.File) []*draft.File {
	trees := make([]*tree, len(files))
	linked := make([]*draft.File, len(files))
	count := 0
	for _, file := range files {
		count += len(file.Elements)
	}
	l := &linker{elements: make(map[string]*draft.Element, count), elementOf: table[*draft.Element]{}, outside: map[*draft.Element][]string{}}
	for i, file := range files {
		trees[i], linked[i] = file.Private.(*tree), l.copyOf(file)
		l.elementOf[trees[i]] = make([]*draft.Element, len(trees[i].nodes))
		for _, n := range trees[i].nodes {
			*l.elementOf.at(n.slot) = l.elements[n.id]
		}
	}
	l.resolver = newResolver(trees)
	settled := l.settle(trees)
	for i, t := range trees {
		l.file = files[i].Path
		for _, n := range t.nodes {
			l.linkNode(n)
		}
	}
	for element, lines := range l.outside {
		slices.Sort(lines)
		element.Content = strings.TrimPrefix(element.Content+"\n"+strings.Join(slices.Compact(lines), "\n"), "\n")
	}
	for _, file := range linked {
		for _, element := range file.Elements {
			element.DependsOn = withoutRepeats(element.DependsOn)
		}
		if !settled || l.exhausted() {
			refuse(file, 1, "limit", "the names of the SysML files are not resolved after %d rounds or %d look-ups; shorten the chains of imports and specialisations", maxRounds, maxSearch)
		}
	}
	return linked
}

// copyOf also makes one element of a package that several files add to.
func (l *linker) copyOf(shared *draft.File) *draft.File {
	file := new(*shared)
	file.Elements, file.Faults = make([]*draft.Element, 0, len(shared.Elements)), slices.Clip(shared.Faults)
	for _, element := range shared.Elements {
		first := l.elements[element.ID]
		if first != nil && first.Kind == "package" && element.Kind == "package" {
			if first.Content != "" {
				l.outside[first], first.Content = append(l.outside[first], first.Content), ""
			}
			l.outside[first] = append(l.outside[first], element.Content)
			continue
		}
		file.Elements = append(file.Elements, new(*element))
		if first == nil { // the loader reports any other
			l.elements[element.ID] = file.Elements[len(file.Elements)-1]
		}
	}
	return file
}

func (l *linker) depend(from, to *node, line int) {
	tail, head := *l.elementOf.at(from.slot), *l.elementOf.at(to.slot)
	if l.searched += 20; tail != nil && head != nil && tail != head && !l.exhausted() {
		tail.DependsOn = append(tail.DependsOn, model.Link{To: to.id, Place: model.Place{File: l.file, Line: line}})
	}
}

// withoutRepeats keeps the first link to each target.
func withoutRepeats(links []model.Link) []model.Link {
	slices.SortStableFunc(links, func(a, b model.Link) int { return strings.Compare(a.To, b.To) })
	return slices.CompactFunc(links, func(a, b model.Link) bool { return a.To == b.To })
}

func (l *linker) linkNode(n *node) {
	if n.parent == nil || l.exhausted() {
		return
	}
	if n.isElement && !n.parent.has("package") {
		l.depend(n.parent, n, n.line)
	}
	for _, hidden := range *l.inherited.at(n.slot) {
		l.depend(n, hidden, n.line)
	}
	tied := tiedEnds(n)
	for _, ref := range n.references {
		if ref.role >= importsName && n.opener != "expose" {
			continue // an import only makes names visible
		}
		// end is the last step of the path that is not shared with other usages of a type.
		var end []*node
		reach := func(nodes []*node) {
			for _, target := range nodes {
				l.depend(n, target, ref.line)
			}
			if end == nil || len(nodes) > 0 && slices.Contains(end, nodes[0].parent) {
				end = nodes
			}
		}
		reach(l.resolve(n, ref, reach))
		if end == nil {
			l.noteOutside(n, ref)
		}
		for _, target := range end {
			if tied[ref] {
				l.depend(target, n, ref.line)
			} else if n.has("end") && ref.role == general {
				l.depend(target, n.parent, ref.line)
			}
		}
	}
}

// tiedEnds returns the ends that depend on their link in turn: all but the suppliers of a dependency.
func tiedEnds(n *node) map[*reference]bool {
	ends := n.from
	if !n.has("dependency") {
		ends = slices.Concat(n.from, n.to)
	}
	if len(ends) == 0 {
		return nil
	}
	tied := make(map[*reference]bool, len(ends))
	for _, end := range ends {
		tied[end] = true
	}
	return tied
}

var standardPackages = setOf("SI SIPrefixes USCustomaryUnits Quantities MeasurementReferences Collections Time Views SysML KerML")

// isStandard knows the usual packages of the standard library, whose names do not compete.
func isStandard(name string) bool {
	return standardPackages[name] || strings.HasPrefix(name, "ISQ") || strings.HasSuffix(name, "Values") || strings.HasSuffix(name, "Functions")
}

// noteOutside makes it content where a name that resolves nowhere may be imported from.
func (l *linker) noteOutside(n *node, ref *reference) {
	element := *l.elementOf.at(n.slot)
	for scope := n.parent; scope != nil && element != nil && !l.exhausted(); scope = scope.parent {
		l.searched += len(scope.sources)
		for _, source := range scope.sources {
			if source.role == importsName && source.last() == ref.steps[0].name || l.isForeign(source) {
				line := "imports " + source.String()
				l.outside[element], l.searched = append(l.outside[element], line), l.searched+len(line)
			}
		}
	}
}

// isForeign reports whether a source imports a whole package that is neither in the files nor standard.
func (l *linker) isForeign(source *reference) bool {
	return source.role > importsName && *l.targets.at(source.slot) == nil && !isStandard(source.steps[0].name)
}
