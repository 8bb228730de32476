package mmint_test

import (
	"fmt"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const (
	classes  = "model/cd.classdiagram"
	states   = "model/sm.statemachine"
	messages = "model/sd.sequencediagram"
	argument = "model/sc.gsn"
	mappings = "model/lift.mid"
)

var lift = readertest.Files{
	"gsnia.yaml": "version: 1\nsystem: [model/cd.*, model/sm.*, model/sd.*]\ncase: model/sc.gsn\ntraces: model/lift.mid\n",
	classes: `<cd:ClassDiagram xmi:version="2.0">
  <classes name="Door" subclasses="//@classes.3" associationsAsTarget="//@associations.0">
    <ownedAttributes name="gap" type="//@datatypes.0"/>
    <ownedOperations name="test()"/>
  </classes>
  <classes name="Brake">
    <ownedOperations name="test()" parameterTypes="//@datatypes.0 //@datatypes.1"/>
  </classes>
  <classes name="Motor">
    <ownedOperations name="test()"/>
  </classes>
  <classes name="FireDoor" superclass="//@classes.0"/>
  <classes name="Car" associationsAsSource="//@associations.0"/>
  <classes name="Panel"/>
  <classes name="Button" nestedIn="//@classes.5"/>
  <associations name="opens" source="//@classes.4" target="//@classes.0"/>
  <dependencies name="calls" depender="//@classes.5" dependee="//@classes.1"/>
  <compositions composite="//@classes.4" constituent="//@classes.2"/>
  <datatypes name="Length"/>
  <datatypes name="Force"/>
</cd:ClassDiagram>`,
	states: `<sm:StateMachine>
  <states xsi:type="sm:InitialState"/>
  <states xsi:type="sm:State" name="Idle"/>
  <states xsi:type="sm:State" name="Moving"><internalActions action="ring"/><internalActions action="go"/></states>
  <transitions source="//@states.0" target="//@states.1"/>
  <transitions trigger="called?" action="close" source="//@states.1" target="//@states.2"/>
</sm:StateMachine>`,
	messages: `<sd:SequenceDiagram>
  <objects type="Car"><lifeline><activationBoxes/></lifeline></objects>
  <objects type="Door"><lifeline><activationBoxes/></lifeline></objects>
  <objects name="m" type="Motor"><lifeline><activationBoxes/></lifeline></objects>
  <messages content="close" source="//@objects.0/@lifeline/@activationBoxes.0" target="//@objects.1/@lifeline/@activationBoxes.0" successor="//@messages.1"/>
  <messages content="run" source="//@objects.0/@lifeline/@activationBoxes.0" target="//@objects.2/@lifeline/@activationBoxes.0" predecessor="//@messages.0"/>
</sd:SequenceDiagram>`,
	argument: `<gsn:SafetyCase>
  <goals xsi:type="gsn:BasicGoal" id="G1" description="Nobody is trapped">
    <supportedBy target="//@solutions.0"/>
    <supportedBy target="//@solutions.1"/>
    <inContextOf context="//@contexts.0"/>
    <asil value="B"/>
  </goals>
  <solutions id="Sn1" description="Brake test" supports="//@goals.0/@supportedBy.0"/>
  <solutions id="Sn2" description="Motor test" supports="//@goals.0/@supportedBy.1"/>
  <contexts id="C1" description="An office"/>
</gsn:SafetyCase>`,
	mappings: mid(
		end{argument, "//@solutions.0", "Solution Sn1"}, end{classes, "//@classes.1/@ownedOperations.0", "Operation test()"},
		end{argument, "//@solutions.1", "Solution Sn2"}, end{classes, "//@classes.2/@ownedOperations.0", "Operation test()"},
		end{states, "//@transitions.1", "Transition close"}, end{messages, "//@messages.1", "Message run"}),
}

type end struct{ file, position, name string }

// mid maps each two ends to each other, in a project whose name is no folder.
func mid(ends ...end) string {
	var files []string
	var body strings.Builder
	index, entries := map[string]int{}, map[string][]string{}
	for i, e := range ends {
		if entries[e.file] == nil {
			index[e.file], files = len(files), append(files, e.file)
		}
		class, _, _ := strings.Cut(e.name, " ")
		endpoint := fmt.Sprintf(`<modelElemEndpoints target="//@models.%d/@modelElems.%d"/>`, index[e.file], len(entries[e.file]))
		fmt.Fprintf(&body, [2]string{"<mappings>%s", "%s</mappings>\n"}[i%2], endpoint)
		entries[e.file] = append(entries[e.file], fmt.Sprintf(
			`<modelElems uri="/Lift/%s#%s_AS_urn:m#//Element" name=%q><eInfo className=%q/></modelElems>`+"\n", e.file, e.position, e.name, class))
	}
	text := "<mid:MID>\n"
	for _, file := range files {
		text += `<models uri="/Lift/` + file + "\">\n" + strings.Join(entries[file], "") + "</models>\n"
	}
	return text + `<models xsi:type="rel:ModelRel">` + "\n" + body.String() + "</models></mid:MID>"
}

// The parts of a product line.
func class(kind, when string, parts ...string) string {
	return fmt.Sprintf("<classes presenceCondition=%q>%s<type href=\"urn:m#//%s\"/></classes>\n", when, strings.Join(parts, ""), kind)
}

func attribute(name, when, value string) string {
	return fmt.Sprintf(`<attributes presenceCondition=%q value=%q><type href="urn:m#//T/%s"/></attributes>`, when, value, name)
}

func reference(name, when string, target int) string {
	return fmt.Sprintf(`<references presenceCondition=%q target="//@classes.%d"><type href="urn:m#//T/%s"/></references>`, when, target, name)
}

func productLine(constraint string, classes ...string) string {
	return fmt.Sprintf("<pl:ProductLine featuresConstraint=%q>\n%s</pl:ProductLine>", constraint, strings.Join(classes, ""))
}

var family = readertest.Files{
	"gsnia.yaml": "version: 1\nfeatures: '*.productline'\nsystem: [sm.productline, net.productline]\ncase: sc.productline\n",
	"sm.productline": productLine("Voice => Bell",
		class("StateMachine", "", reference("states", "$true", 1), reference("states", "Bell", 2), reference("transitions", "Bell", 3)),
		class("State", "$true", attribute("name", "$true", "Idle"), attribute("note", "Voice", "speaks")),
		class("State", "Bell", attribute("name", "Bell", "Ringing")),
		class("Transition", "Bell", attribute("trigger", "Bell", "arrive"), reference("source", "Bell", 1), reference("target", "Bell", 2))),
	"net.productline": productLine("$true",
		class("Place", "~Voice", attribute("name", "", "Lobby"), attribute("tokens", "", "2")),
		class("Arc", "", attribute("name", "", "leave"), reference("from", "~Voice", 0), reference("to", "", 2)),
		class("Place", "", attribute("name", "", "Roof"))),
	"sc.productline": productLine("",
		class("SafetyCase", "", reference("goals", "", 1), reference("solutions", "Bell", 2)),
		class("Goal", "", attribute("id", "", "G1"), attribute("description", "", "Riders are told"), reference("supportedBy", "Bell", 3)),
		class("Solution", "Bell", attribute("id", "Bell", "Sn1"), attribute("description", "Bell", "Bell test")),
		class("SupportedBy", "Bell", reference("target", "Bell", 2))),
}
