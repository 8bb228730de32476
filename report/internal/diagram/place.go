package diagram

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/d2lang/dagro"
)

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
		start := from.Y + from.H + from.tail
		if e.link.Kind == Challenge { // its head is at this end, and must not sit on the other arrows
			x, start = x-challengeOffset, from.Y+from.H
		}
		fmt.Fprintf(&path, "M%d %dV%d", x, start, y)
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
