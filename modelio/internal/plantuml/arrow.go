package plantuml

import (
	"slices"
	"strings"
)

// An arrow is a line between two things, outside sequence diagrams.
type arrow struct {
	from, to       end
	dotted, hidden bool
	middle         string // a ball and socket
	details, label string
}

type end struct {
	name string // as written
	// mark is the head at this end, written as if the end were on the right.
	mark string
	// role holds a multiplicity, a role name and a qualifier.
	role string
}

const (
	endPattern   = `(?:\(\) ?)?(` + wordPattern + `\[H\*?\]|` + namePattern + `)`
	rolePattern  = `((?:"[^"]*"(?:/(?:"[^"]*"|\w+))? ?|/"[^"]*" ?|\[[^\[\]]+\] ){0,2}`
	stylePattern = `(?:\[[^\]]*\])?`
	shaftPattern = `[-.=~]+` + stylePattern + `(?:(?i:left|right|up|down|le|ri|do|[lrud])?` + stylePattern + `(\(?0\)?)?[-.=~]+)?` + stylePattern
)

var (
	arrowPattern = pattern(`^` + endPattern + ` ?` + rolePattern + `)` +
		`(<\|[|:]?|<<|<_|[}|][o|]|\(\)|0\)|[<*o+#x}^)0@])?(` + shaftPattern + `)` +
		`([|:]?\|>|>>|_>|[o|][{|]|\(\)|\(0|>o |[>*+#{^(@]|[ox0] )?? ?` + rolePattern + `?)` + endPattern + `( ?(?:[:#]|<<|\[\[).*)?$`)
	mirror = strings.NewReplacer("<", ">", ">", "<", "(", ")", ")", "(", "{", "}", "}", "{")
)

func parseArrow(text string) (a arrow, ok bool) {
	if !strings.ContainsAny(text, "-.=~") {
		return a, false
	}
	m := arrowPattern().FindStringSubmatch(text)
	if m == nil {
		return a, false
	}
	shaft := strings.ToLower(m[4])
	a = arrow{
		from:   end{m[1], mirrored(m[3]), strings.TrimSpace(m[2])},
		to:     end{m[8], strings.TrimSpace(m[6]), strings.TrimSpace(m[7])},
		dotted: strings.ContainsAny(shaft[:1], ".~") || strings.Contains(shaft, "dashed") || strings.Contains(shaft, "dotted"),
		hidden: strings.Contains(shaft, "hidden"),
		middle: m[5],
	}
	a.details, a.label, _ = cutLabel(m[9])
	a.details = undecorated(a.details)
	// A dot inside a name, as in "a.b", is no arrow.
	return a, shaft != "." || text[len(m[1])] != '.' || a.to.mark != ""
}

func mirrored(mark string) string {
	reversed := []byte(mark)
	slices.Reverse(reversed)
	return mirror.Replace(string(reversed))
}

func (a arrow) reversed() arrow {
	a.from, a.to, a.middle = a.to, a.from, mirrored(a.middle)
	// A label may point the way in which it is read.
	if n := len(a.label); n > 1 && (strings.HasSuffix(a.label, " >") || strings.HasSuffix(a.label, " <")) {
		a.label = a.label[:n-1] + mirrored(a.label[n-1:])
	} else if strings.HasPrefix(a.label, "> ") || strings.HasPrefix(a.label, "< ") {
		a.label = mirrored(a.label[:1]) + a.label[1:]
	}
	return a
}

// leads reports whether the marks make the first end depend on the second.
func (a arrow) leads() bool {
	isHead := strings.Contains(a.to.mark, ">") || a.to.mark == "^" || a.to.mark == "("
	isWhole := a.from.mark == "*" || a.from.mark == "o" || a.from.mark == "+"
	return isHead || isWhole
}

func (a arrow) String() string {
	shaft := "--"
	if a.dotted {
		shaft = ".."
	}
	if a.middle != "" {
		shaft = shaft[:1] + a.middle + shaft[1:]
	}
	return labelled(phrase(a.from.name, a.from.role, mirrored(a.from.mark)+shaft+a.to.mark, a.to.role, a.to.name, a.details), a.label)
}
