package presence

import (
	"strings"
)

// String returns f as text that Parse reads. A formula whose shared parts would
// fill megabytes is written by its meaning instead, as [Cond.String] does.
func (f *Formula) String() string {
	if text, ok := f.text(maxText); ok {
		return text
	}
	return NewSpace().Compile(f).String()
}

// text writes f as it stands, unless that takes more than the given bytes.
func (f *Formula) text(longest int) (string, bool) {
	if f.orTrue().size >= hugeFormula {
		return "", false
	}
	w := formulaWriter{longest: longest}
	w.write(f.orTrue(), opTrue)
	return w.String(), w.Len() <= longest
}

type formulaWriter struct {
	strings.Builder
	longest int
}

var spellings = [...]string{
	opTrue: "true", opFalse: "false", opNot: "!",
	opAll: " & ", opAny: " | ", opImplies: " => ", opEquivalent: " <=> ",
}

func (w *formulaWriter) write(f *Formula, parent operator) {
	if w.Len() > w.longest {
		return
	}
	switch f.op {
	case opTrue, opFalse:
		w.WriteString(spellings[f.op])
	case opFeature:
		w.WriteString(quote(f.name))
	case opNot:
		if operand := f.operands[0]; operand.op == opBetween { // which may expand to a negation itself
			w.write(Not(operand.expanded()), parent)
			return
		}
		w.WriteString(spellings[opNot])
		w.write(f.operands[0], opNot)
	case opBetween:
		w.write(f.expanded(), parent)
	default:
		bare := parent == opTrue || parent == f.op && f.op <= opAny
		if !bare {
			w.WriteByte('(')
		}
		for i, operand := range f.operands {
			if i > 0 {
				w.WriteString(spellings[f.op])
			}
			w.write(operand, f.op)
		}
		if !bare {
			w.WriteByte(')')
		}
	}
}

// quote returns a feature's name as a condition must spell it.
func quote(name string) string {
	if name != "" && nameLength(name) == len(name) && wordKind(name) == tokenName {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
