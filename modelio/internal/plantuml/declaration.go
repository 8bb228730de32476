package plantuml

import "strings"

const (
	wordPattern = `[\pL\pN_$@]+(?:(?:\.|::)[\pL\pN_$]+)*`
	// namePattern matches "a name", [a component], (a use case), :an actor: and a word.
	namePattern = `"[^"]*"|\[[^\[\]]+\]|\([^()]+\)|:[^:]+:|\.?` + wordPattern
)

var (
	declared = pattern(`^(` + namePattern + `|[\pL\pN_]+)((?:[-/][\pL\pN_]+)*)/?( ?<[^<].*?>)??(?: (?i:as) (` + namePattern + `)|($|[ #<{:\[]))`)
	ancestry = pattern(`(?:^| )(extends|implements) ((?:"[^"]*"|` + wordPattern + `)(?: ?, ?(?:"[^"]*"|` + wordPattern + `))*)`)
	listItem = pattern(`"[^"]*"|` + wordPattern)
)

// A declaration is a line such as: class "Brake unit" as BU <<ASIL D>> extends Unit {
type declaration struct {
	keyword, name, alias string
	generics             string
	// details are stereotypes and whatever else follows the name.
	details     string
	description string
	opens       bool
}

func parseDeclaration(st statement) (d declaration, ok bool) {
	d.keyword = st.word
	rest := st.argument
	switch {
	case st.verbatim || st.isMember:
		return d, false
	case keywords[st.word] != 0 && len(st.text) > len(st.word) && strings.ContainsRune(` "/`, rune(st.text[len(st.word)])):
		if second, after := cutWord(rest); (st.word == "abstract" || st.word == "static") && keywords[second] == classifier && after != "" {
			d.keyword, rest = st.word+" "+second, after
		} else if st.word == "abstract" {
			d.keyword = "abstract class"
		}
		rest = strings.TrimPrefix(rest, "/ ")
	case strings.HasPrefix(st.text, "() "):
		d.keyword, rest = "interface", st.text[3:]
	case st.word == "" && shorthand(st.text) != "":
		d.keyword, rest = shorthand(st.text), st.text
	default:
		return d, false
	}
	m := declared().FindStringSubmatch(rest)
	if m == nil {
		return d, false
	}
	if _, isArrow := parseArrow(st.text); isArrow {
		return d, false
	}
	d.name, d.alias = m[1]+m[2], m[4]
	if isEnclosed(d.alias) && (!isEnclosed(d.name) || d.alias[0] == '"' && d.name[0] != '"') {
		d.name, d.alias = d.alias, d.name
	}
	d.name, d.alias = bare(d.name), bare(d.alias)

	rest, d.description, _ = cutLabel(rest[len(m[0])-len(m[5]):])
	if d.description == "" {
		rest, d.opens = strings.CutSuffix(rest, "{")
		rest = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(rest, "{}"), "{ }"), "[")
	}
	d.generics, d.details = signature(m[3]), undecorated(rest)
	d.opens = d.opens && st.body == nil
	return d, d.name+d.alias != "" && (st.word != "" || d.alias != "" || d.details == "" || d.details[0] == '<')
}

// shorthand returns the keyword that a name's brackets stand for.
func shorthand(name string) string {
	switch {
	case strings.HasPrefix(name, "["):
		return "component"
	case strings.HasPrefix(name, "("):
		return "usecase"
	case strings.HasPrefix(name, ":"):
		return "actor"
	}
	return ""
}

func isEnclosed(name string) bool {
	return len(name) > 1 && strings.ContainsRune(`"[(:`, rune(name[0]))
}

func bare(name string) string {
	if isEnclosed(name) {
		return strings.TrimSpace(name[1 : len(name)-1])
	}
	return name
}

// takeAncestors removes "extends" and "implements", and returns the arrows that they stand for.
func (d *declaration) takeAncestors() (arrows []arrow) {
	for _, m := range ancestry().FindAllStringSubmatch(d.details, -1) {
		for _, name := range listItem().FindAllString(m[2], -1) {
			arrows = append(arrows, arrow{to: end{name: name, mark: "|>"}, dotted: m[1] == "implements"})
		}
	}
	// With type arguments, the clause says more than its arrows do.
	if without := collapse(ancestry().ReplaceAllString(d.details, "")); !strings.Contains(stereotype().ReplaceAllString(without, ""), "<") {
		d.details = without
	}
	return arrows
}

// text is the declaration as content. The name is in the id.
func (d declaration) text(twin string) string {
	_, extras := idOf(d.name)
	return phrase(d.keyword, d.generics, extras, twin, d.details)
}
