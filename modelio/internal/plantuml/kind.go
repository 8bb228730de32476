package plantuml

import "strings"

type diagramKind int

const (
	sequenceDiagram diagramKind = iota
	// classDiagram also stands for component, deployment, object and use case diagrams.
	classDiagram
	stateDiagram
	otherDiagram
)

// A role says what a declaring keyword declares.
type role int

const (
	classifier  role = iota + 1 // its braces hold members
	whole                       // its braces hold its parts
	namespace                   // its braces hold things that it does not depend on
	participant                 // a whole that may also have a lifeline
)

var keywords = func() map[string]role {
	roles := map[string]role{}
	for r, names := range map[role]string{
		classifier: "abstract annotation class dataclass enum exception interface metaclass object protocol record static stereotype struct",
		whole: "action agent archimate artifact card circle cloud component diamond file folder frame hexagon json label map node " +
			"person port portin portout process rectangle stack state storage usecase",
		namespace:   "package namespace",
		participant: "actor boundary collections control database entity participant queue",
	} {
		for name := range strings.FieldsSeq(names) {
			roles[name] = r
		}
	}
	return roles
}()

func hasMembers(keyword string) bool { return keywords[keyword] == classifier || keyword == "entity" }

var (
	onlyInSequences = pattern(`(?i)^(?:(?:participant|activate|deactivate|destroy|create|alt|opt|loop|par|critical|box|ref|return|[hr]?note over) [\pL\pN"#_]|==.*==$)`)
	onlyInOthers    = pattern(`(?i)^(?:(?:start|stop|repeat|fork|split|salt|nwdiag \{)$|(?:if|while|switch) ?\(|(?:robust|concise|clock|binary|analog|partition) [\pL"]|` +
		`(?:#\w+)?:[^:]*$|:.*;$|\|.+\|$|\(\*(?:top)?\))`)
)

// kindOf tells a diagram's kind from its lines. As in PlantUML, arrows alone make
// a sequence diagram, which is also the safe guess: there, order counts.
func kindOf(statements []statement) diagramKind {
	kind := sequenceDiagram
	for _, st := range statements {
		if st.verbatim || st.isMember {
			continue
		}
		_, declares := parseDeclaration(st)
		switch {
		case onlyInSequences().MatchString(st.text):
			return sequenceDiagram
		case declares && st.word == "state", strings.Contains(st.text, "[*]") && isStateArrow(st.text):
			return stateDiagram
		case kind != sequenceDiagram:
		case onlyInOthers().MatchString(st.text):
			return otherDiagram
		case declares && (keywords[st.word] != participant || strings.HasSuffix(st.text, "{")):
			kind = classDiagram
		case !declares:
			if _, isMessage := parseMessage(st.text); isMessage {
				continue
			}
			if _, ok := parseArrow(st.text); ok {
				kind = classDiagram
			}
		}
	}
	return kind
}

func isStateArrow(text string) bool {
	a, ok := parseArrow(text)
	return ok && (a.from.name == "[*]" || a.to.name == "[*]")
}
