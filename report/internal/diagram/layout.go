package diagram

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/d2lang/dagro"
)

const (
	margin   = 16
	rowGap   = 56
	boxGap   = 22
	asideGap = 40
	stackGap = 10

	challengeOffset = 20
)

// A box is what the layout engine moves as one: a shape, with its contexts to the right.
type box struct {
	name    string
	shape   *Shape
	asides  []Link
	stack   []*Shape
	size    Size
	centreY int
}

type edge struct {
	from, to *box
	link     Link
}

// A draft collects the boxes and edges of one sheet.
type draft struct {
	*forest
	top   *branch
	boxes []*box
	edges []edge
	drawn map[int]*box
}

func (f *forest) layOut(top *branch) (*Sheet, error) {
	d := &draft{forest: f, top: top, drawn: map[int]*box{}}
	sheet := &Sheet{Number: top.sheet, Above: top.above}
	if top.link.To == None {
		d.below(nil, top)
	} else {
		d.add(top)
	}
	if top.link.To != None || len(top.children) == 1 && top.children[0].link.To != None {
		sheet.Title = f.elements[d.boxes[0].shape.Element].ID
	}

	graph, err := d.arrange()
	if err == nil && d.mirror(graph) {
		graph, err = d.arrange()
	}
	if err != nil {
		return nil, fmt.Errorf("laying out sheet %d of the safety case: %w", sheet.Number, err)
	}
	d.place(graph, sheet)
	return sheet, nil
}

func (d *draft) arrange() (*dagro.Graph, error) {
	graph := dagro.NewGraph(dagro.GraphOptions{Multigraph: true})
	graph.SetGraph(dagro.Attrs{"nodesep": boxGap, "edgesep": boxGap, "ranksep": rowGap, "marginx": margin, "marginy": margin})
	for _, b := range d.boxes {
		b.size = b.measure()
		graph.SetNode(b.name, dagro.Attrs{"width": b.size.W, "height": b.size.H})
	}
	for i, e := range d.edges {
		graph.SetEdge(e.from.name, e.to.name, dagro.Attrs{}, strconv.Itoa(i))
	}
	return graph, dagro.Layout(graph)
}

// mirror reverses the edges to each set of siblings that the engine put from right to left,
// as it does on a tie. Laid out again, they read in their author's order.
func (d *draft) mirror(graph *dagro.Graph) (changed bool) {
	positions := map[*box][]int{}
	for i, e := range d.edges {
		positions[e.from] = append(positions[e.from], i)
	}
	x := func(edge int) int { return round(graph.Node(d.edges[edge].to.name).(dagro.Attrs)["x"]) }
	for _, siblings := range positions {
		if last := len(siblings) - 1; x(siblings[0]) > x(siblings[last]) {
			for i, at := range siblings[:len(siblings)/2] {
				d.edges[at], d.edges[siblings[last-i]], changed = d.edges[siblings[last-i]], d.edges[at], true
			}
		}
	}
	return changed
}

// add returns the box of a branch. Appearances of one element on a sheet share theirs.
func (d *draft) add(b *branch) *box {
	goesOn := b == d.top || !b.cut
	switch {
	case b.folded != nil:
		return d.newBox(d.foldedNote(b.folded))
	case b.part && !goesOn:
		return d.newBox(d.partNote(b))
	case b.loop:
		return d.newBox(shapeOf(d.elements, b.link.To, 0))
	}
	found := d.drawn[b.link.To]
	if found == nil {
		next := 0
		if home := d.home[b.link.To]; b != d.top && home.sheet != d.top.sheet && len(d.elements[b.link.To].Links) > 0 {
			next = home.sheet
		}
		found = d.newBox(shapeOf(d.elements, b.link.To, next))
		d.drawn[b.link.To] = found
	}
	if goesOn {
		for _, link := range b.asides {
			found.asides, found.stack = append(found.asides, link), append(found.stack, shapeOf(d.elements, link.To, 0))
		}
		d.below(found, b)
	}
	return found
}

func (d *draft) below(from *box, b *branch) {
	for _, child := range b.children {
		to, link := d.add(child), child.link
		if to.shape.Element == None {
			link = Link{To: None, Kind: cmp.Or(link.Kind, Support)}
		}
		if from != nil {
			d.edges = append(d.edges, edge{from, to, link})
		}
	}
}

func (d *draft) newBox(shape *Shape) *box {
	b := &box{name: "n" + strconv.Itoa(len(d.boxes)), shape: shape}
	d.boxes = append(d.boxes, b)
	return b
}

func (b *box) stackSize() (size Size) {
	for _, shape := range b.stack {
		size = Size{max(size.W, shape.W), size.H + shape.H + shape.tail + stackGap}
	}
	return Size{size.W, size.H - stackGap}
}

func (b *box) measure() Size {
	size := Size{b.shape.W, b.shape.H + b.shape.tail}
	if stack := b.stackSize(); b.stack != nil {
		size = Size{size.W + asideGap + stack.W, max(size.H+b.shape.tail, stack.H)}
	}
	return size
}
