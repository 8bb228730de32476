package plantuml

import "strings"

var (
	modifiers   = pattern(`\{\w+\}|<<.*?>>|</?[biu]>`)
	memberName  = pattern(`(?:operator ?[^\pL\s]+|~?[\pL_$][\pL\pN_$]*)$`)
	valueList   = pattern(`^\w+(?: ?, ?\w+)+[,;]?$`)
	description = pattern(`^("[^"]+"|` + wordPattern + `) ?:([^:].*|)$`)
)

// compartment reports whether a line divides a class, and returns its heading.
func compartment(text string) (heading string, divides bool) {
	for _, rule := range []string{"--", "..", "==", "__"} {
		if strings.HasPrefix(text, rule) && strings.HasSuffix(text, rule) && text != "..." {
			return strings.Trim(text, rule[:1]+" "), true
		}
	}
	return "", false
}

// joinSignatures makes one line of a member whose parameters take several.
func joinSignatures(statements []statement) []statement {
	const maxParameters = 32
	joined := statements[:0]
	for i := 0; i < len(statements); i++ {
		st := statements[i]
		open := strings.Count(st.text, "(") - strings.Count(st.text, ")")
		text := st.text
		for j := i + 1; st.isMember && open > 0 && j < min(len(statements), i+maxParameters) && len(text) < maxParsed; j++ {
			next := statements[j]
			if !next.isMember || next.verbatim || next.branch != st.branch || next.guard != st.guard {
				break
			}
			text += " " + next.text
			if open += strings.Count(next.text, "(") - strings.Count(next.text, ")"); open <= 0 {
				st.text, i = text, j
			}
		}
		joined = append(joined, st)
	}
	return joined
}

// nameOf finds the name in "+name(a: T): R", "R name(T a)", "name: T", "T name"
// and "NAME = 1". It returns "" for a line that reads as prose.
func nameOf(member string) (name, kind string) {
	text := strings.TrimSpace(modifiers().ReplaceAllString(member, ""))
	marked := text != "" && strings.ContainsRune("+-#~*", rune(text[0]))
	if marked {
		text = text[1:]
	}
	head, kind := withoutTypeArguments(text), "attribute"
	head, _, _ = cutLabel(head)
	if before, _, isCall := strings.Cut(head, "("); isCall && (!strings.Contains(before, "=") || strings.Contains(before, "operator")) {
		head, kind = before, "operation"
	} else if i := strings.IndexAny(head, "=[{"); i > 0 && !strings.Contains(head, "[] ") {
		head = head[:i]
	} else if !marked && strings.HasSuffix(text, ":") {
		return "", ""
	}
	head = strings.Trim(head, " ,;?")
	if words := strings.Count(head, " ") + 1; words > 4 || words > 2 && !marked && kind == "attribute" {
		return "", ""
	}
	return strings.ReplaceAll(memberName().FindString(head), " ", ""), kind
}

func withoutTypeArguments(text string) string {
	if !strings.Contains(text, "<") || strings.Contains(text, "operator") {
		return text
	}
	depth := 0
	return strings.Map(func(r rune) rune {
		if r == '<' {
			depth++
		} else if r == '>' && depth > 0 {
			depth--
			return ' '
		}
		if depth > 0 {
			return -1
		}
		return r
	}, text)
}

func (r *structure) addMember(class *thing, l line, section string) {
	if class.keyword == "enum" && valueList().MatchString(l.text) {
		for value := range strings.FieldsFuncSeq(l.text, func(r rune) bool { return !isWordRune(r) }) {
			l.text = value
			r.addMember(class, l, section)
		}
		return
	}
	text := signature(l.text)
	name, kind := nameOf(text)
	if _, divides := compartment(l.text); name == "" || divides {
		r.describe(class, l, text)
		return
	}
	if class.keyword == "enum" && kind == "attribute" {
		r.describe(class, l, name) // a value's position is its number
		text = strings.TrimSuffix(text, ",")
	}
	if section != "" {
		text += "  [under " + section + "]"
	}
	owner, member := r.mention(class.id, class.keyword, l), r.mention(class.id+"."+name, kind, l)
	member.defined, member.isMember = true, true
	r.addFact(member, l, phrase(text, r.twin(class)))
	owner.dependOn(member, l)
	member.dependOn(owner, l)
}

// addDescription reads "Name : text", which is a member of a class or an action of a state.
func (r *structure) addDescription(p placed) bool {
	m := description().FindStringSubmatch(p.text)
	if m == nil || p.word == "title" || p.word == "caption" {
		return false
	}
	l := p.line
	l.text = prose(m[2])
	if r.kind == stateDiagram {
		state := r.use(p.scope.owner, bare(m[1]), "state")
		r.partOf(state, p)
		r.describe(state, l, l.text)
	} else {
		class := r.use(p.scope.owner, bare(m[1]), "class")
		r.partOf(class, p)
		r.addMember(class, l, "")
	}
	return true
}
