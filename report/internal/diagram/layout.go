package diagram

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/d2lang/dagro"
)

const (
	margin   = 16
	rowGap   = 56
	boxGap   = 22
	asideGap = 40
	stackGap = 10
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

	graph := dagro.NewGraph(dagro.GraphOptions{Multigraph: true})
	graph.SetGraph(dagro.Attrs{"nodesep": boxGap, "edgesep": boxGap, "ranksep": rowGap, "marginx": margin, "marginy": margin})
	for _, b := range d.boxes {
		b.size = b.measure()
		graph.SetNode(b.name, dagro.Attrs{"width": b.size.W, "height": b.size.H})
	}
	for i, e := range d.edges {
		graph.SetEdge(e.from.name, e.to.name, dagro.Attrs{}, strconv.Itoa(i))
	}
	if err := dagro.Layout(graph); err != nil {
		return nil, fmt.Errorf("laying out sheet %d of the safety case: %w", sheet.Number, err)
	}
	d.place(graph, sheet)
	return sheet, nil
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

// A row is the band of the sheet that the boxes of one rank stand in.
type row struct{ top, bottom int }

func (d *draft) place(graph *dagro.Graph, sheet *Sheet) {
	rows := map[int]row{} // by the height of their middle
	for _, b := range d.boxes {
		at := graph.Node(b.name).(dagro.Attrs)
		b.centreY = round(at["y"])
		b.shape.X = round(at["x"]) - b.size.W/2 + b.shape.W/2
		if r := rows[b.centreY]; b.size.H > r.bottom-r.top {
			rows[b.centreY] = row{b.centreY - b.size.H/2, b.centreY - b.size.H/2 + b.size.H}
		}
	}
	for _, b := range d.boxes {
		b.placeIn(rows[b.centreY], sheet)
		sheet.Size = Size{max(sheet.W, b.shape.X-b.shape.W/2+b.size.W+margin), max(sheet.H, rows[b.centreY].bottom+margin)}
	}
	for i, e := range d.edges {
		// An arrow crosses a row straight down, in the gap that the engine left for it, and bends only between rows.
		from, to := e.from.shape, e.to.shape
		var path strings.Builder
		x, y := from.X, rows[e.from.centreY].bottom
		fmt.Fprintf(&path, "M%d %dV%d", x, from.Y+from.H+from.tail, y)
		bend := func(toX, toY, thenY int) {
			fmt.Fprintf(&path, "C%d %d %d %d %d %dV%d", x, (y+toY)/2, toX, (y+toY)/2, toX, toY, thenY)
			x, y, sheet.W = toX, thenY, max(sheet.W, toX+margin)
		}
		points, _ := graph.EdgeByArgs(e.from.name, e.to.name, strconv.Itoa(i)).(dagro.Attrs)["points"].([]dagro.Point)
		for _, point := range points {
			if at := round(point.Y); at > e.from.centreY && at < e.to.centreY && rows[at] != (row{}) {
				bend(round(point.X), rows[at].top, rows[at].bottom)
			}
		}
		const head = 12
		bend(to.X, rows[e.to.centreY].top-head, to.Y)
		sheet.Arrows = append(sheet.Arrows, Arrow{e.link, from.Element, path.String()})
	}
}

func (b *box) placeIn(r row, sheet *Sheet) {
	main, stack := b.shape, b.stackSize()
	main.Y = r.top
	sheet.Shapes = append(sheet.Shapes, main)
	if b.stack == nil {
		return
	}
	main.Y += (b.size.H - main.H) / 2
	x, y := main.X+main.W/2, r.top+(b.size.H-stack.H)/2
	for i, aside := range b.stack {
		aside.X, aside.Y = x+asideGap+aside.W/2, y
		y += aside.H + aside.tail + stackGap
		fromY, toY := main.Y+main.H/2, aside.Y+aside.H/2
		path := fmt.Sprintf("M%d %dC%d %d %d %d %d %dH%d", x-main.inset, fromY, x+14, fromY, x+10, toY, x+asideGap-12, toY, x+asideGap)
		sheet.Shapes, sheet.Arrows = append(sheet.Shapes, aside), append(sheet.Arrows, Arrow{b.asides[i], main.Element, path})
	}
}

func round(number any) int {
	value, _ := number.(float64)
	return int(math.Round(value))
}
