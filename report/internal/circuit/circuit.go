// Package circuit compiles conditions to one graph of two-input AND gates. That
// is the form in which the HTML report's script reasons about them: it is small,
// since equal parts are stored once, and it needs no parser there.
package circuit

import "strings"

// A Literal is twice the number of a wire, plus one if it is negated. Wire 0 is constant.
type Literal int32

// The constants.
const (
	True Literal = iota
	False
)

// Not returns the negation.
func (l Literal) Not() Literal { return l ^ 1 }

// A Circuit holds inputs, which are features, and gates over them.
type Circuit struct {
	// Gates holds three literals for each gate: its output, and the two that it conjoins.
	Gates []Literal

	inputs map[string]Literal
	known  map[[2]Literal]Literal
}

// New returns a circuit with only the constant wire.
func New() *Circuit {
	return &Circuit{Gates: []Literal{}, inputs: map[string]Literal{}, known: map[[2]Literal]Literal{}}
}

// Wires counts the constant, the inputs and the gates.
func (c *Circuit) Wires() int { return 1 + len(c.inputs) + len(c.known) }

// Input returns the literal that holds where a feature is selected.
func (c *Circuit) Input(name string) Literal {
	literal, ok := c.inputs[name]
	if !ok {
		literal = Literal(2 * c.Wires())
		c.inputs[name] = literal
	}
	return literal
}

// And returns the conjunction.
func (c *Circuit) And(a, b Literal) Literal {
	switch a, b = min(a, b), max(a, b); {
	case a == True || a == b:
		return b
	case a == False || a == b.Not():
		return False
	}
	gate, ok := c.known[[2]Literal{a, b}]
	if !ok {
		gate = Literal(2 * c.Wires())
		c.known[[2]Literal{a, b}], c.Gates = gate, append(c.Gates, gate, a, b)
	}
	return gate
}

// Or returns the disjunction.
func (c *Circuit) Or(a, b Literal) Literal { return c.And(a.Not(), b.Not()).Not() }

// Support returns a test for whether a wire feeds any of the outputs.
func (c *Circuit) Support(outputs []Literal) func(Literal) bool {
	feeds := make([]bool, c.Wires())
	for _, output := range outputs {
		feeds[output/2] = true
	}
	for i := len(c.Gates) - 3; i >= 0; i -= 3 {
		if feeds[c.Gates[i]/2] {
			feeds[c.Gates[i+1]/2], feeds[c.Gates[i+2]/2] = true, true
		}
	}
	return func(l Literal) bool { return feeds[l/2] }
}

// Compile reads a condition as package presence writes it: one space on each
// side of a binary operator, and "=>" and "<=>" never in a chain.
func (c *Circuit) Compile(text string) Literal {
	r := reader{c, text}
	return r.implication()
}

type reader struct {
	*Circuit
	rest string
}

func (r *reader) take(token string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, token)
	return found
}

func (r *reader) implication() Literal {
	left := r.disjunction()
	switch {
	case r.take(" => "):
		return r.Or(left.Not(), r.disjunction())
	case r.take(" <=> "):
		right := r.disjunction()
		return r.And(r.Or(left.Not(), right), r.Or(left, right.Not()))
	}
	return left
}

func (r *reader) disjunction() Literal {
	result := r.conjunction()
	for r.take(" | ") {
		result = r.Or(result, r.conjunction())
	}
	return result
}

func (r *reader) conjunction() Literal {
	result := r.operand()
	for r.take(" & ") {
		result = r.And(result, r.operand())
	}
	return result
}

func (r *reader) operand() Literal {
	switch {
	case r.take("!"):
		return r.operand().Not()
	case r.take("("):
		inner := r.implication()
		r.take(")")
		return inner
	case r.take(`"`):
		return r.Input(r.quoted())
	}
	end := strings.IndexAny(r.rest, " )")
	if end < 0 {
		end = len(r.rest)
	}
	name := r.rest[:end]
	r.rest = r.rest[end:]
	switch name {
	case "true":
		return True
	case "false":
		return False
	}
	return r.Input(name)
}

// quoted reads the rest of a name in which a quote is doubled.
func (r *reader) quoted() string {
	var parts []string
	for more := true; more; more = r.take(`"`) {
		var part string
		part, r.rest, _ = strings.Cut(r.rest, `"`)
		parts = append(parts, part)
	}
	return strings.Join(parts, `"`)
}
