package presence

import "slices"

const (
	// A longer clause is not copied once for each conjunct of its last operand.
	longestCopiedClause = 8
	// A larger alternative group is split, as its pairs would be too many.
	largestPairedGroup = 32
)

// require adds clauses that say: f holds, or one of the given literals does.
func (s *clauseSet) require(f *Formula, unless ...int) { s.encode(f.orTrue(), true, unless) }

// encode adds clauses that say: f has the given value, or one of unless holds.
// It needs no gate for a formula that is nearly a clause or a list of clauses.
func (s *clauseSet) encode(f *Formula, value bool, unless []int) {
	switch {
	case f.constant():
		if (f.op == opTrue) != value {
			s.add(slices.Clone(unless)...)
		}
	case f.op == opNot:
		s.encode(f.operands[0], !value, unless)
	case f.op == opFeature || len(unless) > longestCopiedClause || f.op == opEquivalent && len(unless) > 0 || s.seenBefore(f):
		s.add(with(unless, signed(s.literal(f), value))...)
	case f.op == opEquivalent:
		left := s.literal(f.operands[0])
		s.encode(f.operands[1], value, []int{-left})
		s.encode(f.operands[1], !value, []int{left})
	case f.op == opBetween && value && f.most == 1:
		s.encodeAlternatives(f, unless)
	case f.op == opBetween:
		s.encode(f.expanded(), value, unless)
	case f.disjunctive(value):
		s.encodeDisjunction(f, value, unless)
	default:
		for i, operand := range f.operands {
			s.encode(operand, f.operandValue(i, value), unless)
		}
	}
}

// disjunctive reports whether one operand is enough to give f the value.
func (f *Formula) disjunctive(value bool) bool {
	return f.op == opAll && !value || (f.op == opAny || f.op == opImplies) && value
}

// operandValue returns the value of an operand that helps to give f the value.
func (f *Formula) operandValue(i int, value bool) bool { return value != (f.op == opImplies && i == 0) }

// seenBefore keeps a shared formula from being written out exponentially often.
func (s *clauseSet) seenBefore(f *Formula) bool {
	if f.size <= smallFormula {
		return false
	}
	seen := s.spelled[f]
	s.spelled[f] = true
	return seen
}

// encodeDisjunction distributes over the largest operand, and makes gates of the other compound ones.
func (s *clauseSet) encodeDisjunction(f *Formula, value bool, unless []int) {
	clause := with(unless)
	var largest *Formula
	var largestValue bool
	var collect func(f *Formula, value bool)
	collect = func(g *Formula, value bool) {
		switch {
		case g.op == opNot:
			collect(g.operands[0], !value)
		case g.disjunctive(value) && (g == f || !s.seenBefore(g)):
			for i, operand := range g.operands {
				collect(operand, g.operandValue(i, value))
			}
		case g.op == opFeature || largest != nil && largest.size >= g.size:
			clause = append(clause, signed(s.literal(g), value))
		default:
			if largest != nil {
				clause = append(clause, signed(s.literal(largest), largestValue))
			}
			largest, largestValue = g, value
		}
	}
	if collect(f, value); largest == nil {
		s.add(clause...)
	} else {
		s.encode(largest, largestValue, clause)
	}
}

func (s *clauseSet) encodeAlternatives(f *Formula, unless []int) {
	literals := s.literals(f.operands, true)
	if f.least == 1 {
		s.add(with(unless, literals...)...)
	}
	for len(literals) > largestPairedGroup {
		var groups []int
		for group := range slices.Chunk(literals, largestPairedGroup/2) {
			s.excludePairs(group, unless)
			groups = append(groups, s.anyGate(group))
		}
		literals = groups
	}
	s.excludePairs(literals, unless)
}

func (s *clauseSet) excludePairs(literals, unless []int) {
	for i, a := range literals {
		for _, b := range literals[:i] {
			s.add(with(unless, -b, -a)...)
		}
	}
}

// literal returns a literal that equals f.
func (s *clauseSet) literal(f *Formula) int {
	f = f.orTrue()
	switch f.op {
	case opFeature:
		return s.variable(f.name)
	case opNot:
		return -s.literal(f.operands[0])
	}
	gate := s.gates[f]
	if gate == 0 {
		gate = s.gate(f)
		s.gates[f] = gate
	}
	return gate
}

func (s *clauseSet) literals(fs []*Formula, value bool) []int {
	literals := make([]int, len(fs))
	for i, f := range fs {
		literals[i] = signed(s.literal(f), value)
	}
	return literals
}

func (s *clauseSet) gate(f *Formula) int {
	switch f.op {
	case opTrue, opAll:
		return -s.anyGate(s.literals(f.operands, false))
	case opImplies:
		return s.anyGate([]int{-s.literal(f.operands[0]), s.literal(f.operands[1])})
	case opEquivalent:
		a, b := s.literal(f.operands[0]), s.literal(f.operands[1])
		gate := s.newVariable()
		s.clauses = append(s.clauses, []int{-gate, -a, b}, []int{-gate, a, -b}, []int{gate, a, b}, []int{gate, -a, -b})
		return gate
	case opBetween:
		return s.literal(f.expanded())
	}
	return s.anyGate(s.literals(f.operands, true))
}

func (s *clauseSet) anyGate(literals []int) int {
	gate := s.newVariable()
	s.add(with(literals, -gate)...)
	for _, literal := range literals {
		s.add(gate, -literal)
	}
	return gate
}

// with returns a new clause.
func with(clause []int, literals ...int) []int {
	return append(append(make([]int, 0, len(clause)+len(literals)), clause...), literals...)
}
