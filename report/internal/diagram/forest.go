package diagram

import "slices"

// More contexts than this would tower over their element, so the rest go below it.
const mostAsides = 3

// A branch is one appearance of an element, or a note, with all that hangs from it.
type branch struct {
	link     Link // from the parent
	asides   []Link
	children []*branch
	folded   []int
	// A part holds some of the children of an element that has too many for one sheet.
	part bool
	// A loop leads back to an element above it.
	loop bool

	columns, rows int
	// A branch that is cut starts a sheet of its own.
	cut          bool
	sheet, above int
}

// A forest spans the case. Each element has its children below its first appearance alone.
type forest struct {
	Options
	elements []Element
	shown    []bool
	home     []*branch
	open     []bool // the elements above the one that is being grown
	root     *branch
}

func newForest(elements []Element, options Options) *forest {
	n := len(elements)
	f := &forest{Options: options, elements: elements, shown: make([]bool, n), home: make([]*branch, n), open: make([]bool, n)}
	parents := make([][]int, n)
	for i, e := range elements {
		for _, link := range e.Links {
			parents[link.To] = append(parents[link.To], i)
		}
	}
	var roots []Link
	var queue []int
	for i, e := range elements {
		if parents[i] == nil {
			roots = append(roots, Link{To: i})
		}
		if e.Affected || !f.Fold {
			queue = append(queue, i)
		}
	}
	if queue == nil { // a picture of nothing but a note would tell nobody which case this is
		for _, root := range roots[:min(len(roots), f.Columns-1)] {
			queue = append(queue, root.To)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if i := queue[0]; !f.shown[i] {
			f.shown[i], queue = true, append(queue, parents[i]...)
		}
	}

	f.root = &branch{link: Link{To: None}}
	f.attach(f.root, roots)
	for i := range elements {
		if f.shown[i] && f.home[i] == nil && len(elements[i].Links) > 0 { // a cycle has no root
			f.root.children = append(f.root.children, f.grow(Link{To: i}))
		}
	}
	f.fit(f.root)
	return f
}

func (f *forest) grow(link Link) *branch {
	b := &branch{link: link, loop: f.open[link.To], columns: 1, rows: 1}
	if f.home[link.To] == nil {
		f.home[link.To], f.open[link.To] = b, true
		f.attach(b, f.elements[link.To].Links)
		f.open[link.To] = false
		f.fit(b)
	}
	return b
}

func (f *forest) attach(b *branch, links []Link) {
	isLeaf := func(link Link) bool { return len(f.elements[link.To].Links) == 0 }
	hidden := slices.DeleteFunc(slices.Clone(links), func(link Link) bool { return f.shown[link.To] })
	if len(hidden) == 0 || len(hidden) == 1 && isLeaf(hidden[0]) {
		hidden = nil // a note would take as much room as one leaf
	}
	for _, link := range links {
		switch {
		case hidden != nil && !f.shown[link.To]:
		case link.Kind == Context && isLeaf(link) && len(b.asides) < mostAsides:
			b.asides = append(b.asides, link)
		default:
			b.children = append(b.children, f.grow(link))
		}
	}
	if hidden != nil {
		note := &branch{link: Link{To: None, Kind: hidden[0].Kind}, columns: 1, rows: 1}
		for _, link := range hidden {
			note.folded = append(note.folded, link.To)
		}
		b.children = append(b.children, note)
	}
}

// extent is the room that a branch takes on its parent's sheet.
func (b *branch) extent() (columns, rows int) {
	if b.cut {
		return 1, 1
	}
	return b.columns, b.rows
}

func (b *branch) measure() {
	b.columns, b.rows = 0, 1
	for _, child := range b.children {
		columns, rows := child.extent()
		b.columns, b.rows = b.columns+columns, max(b.rows, rows+1)
	}
	b.columns = max(b.columns, 1+min(len(b.asides), 1))
}

// fit moves what is below b to other sheets, widest first, until the rest fits on one.
func (f *forest) fit(b *branch) {
	onlyChildOfRoot := b == f.root && len(b.children) == 1
	for _, child := range b.children {
		child.cut = child.rows >= f.Rows && b != f.root
	}
	if b.measure(); onlyChildOfRoot {
		return
	}
	widest := slices.SortedStableFunc(slices.Values(b.children), func(x, y *branch) int { return y.columns - x.columns })
	for _, child := range widest {
		if b.columns > f.Columns && !child.cut && child.columns > 1 && child.children != nil {
			child.cut, b.columns = true, b.columns-child.columns+1
		}
	}
	for len(b.children) > f.Columns {
		var parts []*branch
		count := (len(b.children) + f.Columns - 1) / f.Columns
		for children := range slices.Chunk(b.children, (len(b.children)+count-1)/count) {
			parts = append(parts, &branch{link: Link{To: b.link.To}, children: children, part: true, cut: true})
		}
		b.children = parts
	}
	b.measure()
}

// sheets numbers the branches that start a sheet, in the order of reading, and tells all others where they are.
func (f *forest) sheets() (tops []*branch) {
	var visit func(b *branch, sheet int)
	visit = func(b *branch, sheet int) {
		if b.sheet = sheet; b.cut || b == f.root {
			tops = append(tops, b)
			b.sheet, b.above = len(tops), sheet
		}
		for _, child := range b.children {
			visit(child, b.sheet)
		}
	}
	if f.root.children != nil {
		visit(f.root, 0)
	}
	return tops
}
