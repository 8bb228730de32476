package presence

import "slices"

// Formula is the syntax tree of a condition. It is immutable, so goroutines
// and other formulas may share it. A nil *Formula means true.
type Formula struct {
	op          operator
	size        int32 // the nodes of the tree with all sharing undone, up to hugeFormula
	least, most int32 // of opBetween
	name        string
	operands    []*Formula
}

type operator uint8

const (
	opTrue operator = iota
	opFalse
	opFeature
	opNot
	opAll
	opAny
	opImplies
	opEquivalent
	opBetween
)

const (
	// A formula up to this size is walked faster without remembering shared parts.
	smallFormula = 64
	hugeFormula  = 1 << 21
)

var (
	trueFormula  = &Formula{op: opTrue, size: 1}
	falseFormula = &Formula{op: opFalse, size: 1}
)

func compound(op operator, operands ...*Formula) *Formula {
	f := &Formula{op: op, size: 1, operands: operands}
	for _, operand := range operands {
		f.size = min(f.size+operand.size, hugeFormula)
	}
	return f
}

func (f *Formula) orTrue() *Formula {
	if f == nil {
		return trueFormula
	}
	return f
}

// Feature returns the formula that holds where the named feature is selected.
func Feature(name string) *Formula { return &Formula{op: opFeature, size: 1, name: name} }

// Constant returns the formula true or false.
func Constant(value bool) *Formula {
	if value {
		return trueFormula
	}
	return falseFormula
}

// Not returns the negation of f.
func Not(f *Formula) *Formula {
	switch f.orTrue().op {
	case opTrue:
		return falseFormula
	case opFalse:
		return trueFormula
	case opNot:
		return f.operands[0]
	}
	return compound(opNot, f)
}

// All returns the conjunction. If only one operand is not true, it returns that operand.
func All(fs ...*Formula) *Formula { return junction(opAll, trueFormula, falseFormula, fs) }

// Any returns the disjunction. If only one operand is not false, it returns that operand.
func Any(fs ...*Formula) *Formula { return junction(opAny, falseFormula, trueFormula, fs) }

func junction(op operator, neutral, decisive *Formula, fs []*Formula) *Formula {
	last, count := neutral, 0
	for _, f := range fs {
		if f = f.orTrue(); f == decisive {
			return f
		} else if f != neutral {
			last, count = f, count+1
		}
	}
	if count <= 1 {
		return last
	}
	return compound(op, variableOperands(fs)...)
}

func variableOperands(fs []*Formula) []*Formula {
	return slices.DeleteFunc(slices.Clone(fs), (*Formula).constant)
}

func (f *Formula) constant() bool { return f == nil || f.op <= opFalse }

// Implies returns the formula that holds unless a does and b does not.
func Implies(a, b *Formula) *Formula {
	if a.constant() || b.constant() {
		return Any(Not(a), b)
	}
	return compound(opImplies, a, b)
}

// Equivalent returns the formula that holds where a and b agree.
func Equivalent(a, b *Formula) *Formula {
	if b.constant() {
		a, b = b, a
	}
	switch a.orTrue() {
	case trueFormula:
		return b.orTrue()
	case falseFormula:
		return Not(b)
	}
	return compound(opEquivalent, a, b)
}

// Between returns the formula that holds where at least least, and at most most, of the operands do.
func Between(least, most int, fs ...*Formula) *Formula {
	least, most = max(least, 0), max(most, -1)
	for _, f := range fs {
		if f.orTrue() == trueFormula {
			least, most = least-1, most-1
		}
	}
	operands := variableOperands(fs)
	n := len(operands)
	switch least, most = max(least, 0), min(most, n); {
	case least > most:
		return falseFormula
	case least == 0 && most == n:
		return trueFormula
	case least == 1 && most == n:
		return Any(operands...)
	case least == n:
		return All(operands...)
	case most == 0:
		return Not(Any(operands...))
	}
	f := compound(opBetween, operands...)
	f.least, f.most = int32(least), int32(most)
	return f
}

// Features returns the names that f mentions, in order of first mention.
func (f *Formula) Features() []string {
	var names []string
	named := map[string]bool{}
	f.eachFeature(func(name string) {
		if !named[name] {
			named[name] = true
			names = append(names, name)
		}
	})
	return names
}

// eachFeature visits every name at least once, from left to right.
func (f *Formula) eachFeature(visit func(name string)) {
	fold(f, func(f *Formula, operand func(*Formula) struct{}) (none struct{}) {
		if f.op == opFeature {
			visit(f.name)
		}
		for _, o := range f.operands {
			operand(o)
		}
		return none
	})
}

// fold computes a value from the leaves up, in time linear in the distinct nodes of f.
func fold[T any](f *Formula, step func(f *Formula, operand func(*Formula) T) T) T {
	f = f.orTrue()
	var known map[*Formula]T
	if f.size > smallFormula {
		known = map[*Formula]T{}
	}
	var visit func(*Formula) T
	visit = func(f *Formula) T {
		if known == nil || f.size <= 2 {
			return step(f, visit)
		}
		value, ok := known[f]
		if !ok {
			value = step(f, visit)
			known[f] = value
		}
		return value
	}
	return step(f, visit)
}

// Holds evaluates f in one configuration.
func (f *Formula) Holds(selected func(string) bool) bool {
	if f == nil {
		return true
	}
	return fold(f, func(f *Formula, holds func(*Formula) bool) bool {
		switch f.op {
		case opTrue, opFalse:
			return f.op == opTrue
		case opFeature:
			return selected(f.name)
		case opImplies:
			return !holds(f.operands[0]) || holds(f.operands[1])
		}
		var count int32
		for _, operand := range f.operands {
			if holds(operand) {
				count++
			}
		}
		switch f.op {
		case opNot:
			return count == 0
		case opAll:
			return int(count) == len(f.operands)
		case opAny:
			return count > 0
		case opEquivalent:
			return count != 1
		}
		return f.least <= count && count <= f.most
	})
}

// expanded returns an opBetween formula in terms of the Boolean operators. It
// counts in a balanced tree, whose parts are shared.
func (f *Formula) expanded() *Formula {
	least, most, operands := int(f.least), int(f.most), f.operands
	if n := len(operands); least+most > n { // fewer are false than true, so count those
		least, most, operands = n-most, n-least, make([]*Formula, n)
		for i, operand := range f.operands {
			operands[i] = Not(operand)
		}
	}
	atLeast := append(thresholds(operands, most+1), falseFormula)
	return All(atLeast[least], Not(atLeast[most+1]))
}

// thresholds returns, for each k up to highest, the formula "at least k of fs hold".
func thresholds(fs []*Formula, highest int) []*Formula {
	if len(fs) == 1 {
		return []*Formula{trueFormula, fs[0]}
	}
	left, right := thresholds(fs[:len(fs)/2], highest), thresholds(fs[len(fs)/2:], highest)
	atLeast := make([]*Formula, min(len(fs), highest)+1)
	for k := range atLeast {
		var ways []*Formula
		for i := min(k, len(left)-1); i >= 0 && k-i < len(right); i-- {
			ways = append(ways, All(left[i], right[k-i]))
		}
		atLeast[k] = Any(ways...)
	}
	return atLeast
}
