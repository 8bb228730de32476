package plantuml

import "strings"

const lifelinePattern = `"[^"]+"|[\pL\pN_.@$]+(?:::[\pL\pN_]+)*`

var (
	messagePattern = pattern(`^(& ?)?(\{\w+\} )?(?:(` + lifelinePattern + `)(?: as (` + lifelinePattern + `))?|[\[?])? ?` +
		`([ox]?(?:<<?|//?|\\\\?)?)(-+(?:\[[^\]]*\]-*)?|\[[^\]]*\]-+)((?:>>?|//?|\\\\?)?(?:[ox][ \]]|[ox]$)?)(\(\d+\))? ?` +
		`(?:(` + lifelinePattern + `)(?: as (` + lifelinePattern + `))?|[\]?])?( ?(?:[-+*!#:&]|<<|\[\[).*)?$`)
	shaftStyle = pattern(`\[[^\]]*\]`)
)

// A message is an arrow of a sequence diagram. An end without a name is outside the diagram.
type message struct {
	from, to       declaration
	arrow          string
	prefix, suffix string
	label          string
	mutual, hidden bool
}

func parseMessage(text string) (msg message, ok bool) {
	m := messagePattern().FindStringSubmatch(text)
	if m == nil || m[3]+m[9] == "" {
		return msg, false
	}
	left, right := m[5], strings.Trim(m[7], " ]")
	shaft := "-"
	if len(shaftStyle().ReplaceAllString(m[6], "")) > 1 || strings.Contains(m[6], "dashed") || strings.Contains(m[6], "dotted") {
		shaft = "--"
	}
	msg = message{from: lifelineOf(m[3], m[4]), to: lifelineOf(m[9], m[10]), prefix: phrase(m[1], m[2]), hidden: strings.Contains(m[6], "hidden")}
	pointsLeft, pointsRight := strings.Trim(left, "ox") != "" || left == "x" && right == "", strings.Trim(right, "ox") != "" || right == "x" && left == ""
	if pointsLeft && !pointsRight {
		msg.from, msg.to, left, right = msg.to, msg.from, mirrored(right), mirrored(left)
	}
	msg.arrow, msg.mutual = left+shaft+right+m[8], pointsLeft && pointsRight
	msg.suffix, msg.label, _ = cutLabel(m[11])
	msg.suffix = undecorated(msg.suffix)
	return msg, pointsLeft || pointsRight
}

func lifelineOf(name, alias string) declaration {
	if isEnclosed(alias) {
		name, alias = alias, name
	}
	return declaration{keyword: "participant", name: bare(name), alias: bare(alias)}
}
