package mmint_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

type edit struct{ file, old, replacement, want string }

func checkDeltas(t *testing.T, base readertest.Files, edits []edit) {
	t.Helper()
	if problems := readertest.Problems(t, nil, base); problems != "" {
		t.Fatal(problems)
	}
	for _, e := range edits {
		if got := readertest.Delta(t, base, base.Edit(t, e.file, e.old, e.replacement)); got != e.want {
			t.Errorf("%q to %q:\n got %q\nwant %q", e.old, e.replacement, got, e.want)
		}
	}
}

func TestEditsArePinnedOnTheirElements(t *testing.T) {
	checkDeltas(t, lift, []edit{
		{classes, `"gap" type="//@datatypes.0"`, `"gap" type="//@datatypes.1"`, "modified cd.Door.gap"},
		{classes, `"gap"`, `"gap" unheardOf="1"`, "modified cd.Door.gap"},
		{classes, `"gap"`, `"width"`, "added cd.Door.width; deleted cd.Door.gap; modified cd.Door"},
		{classes, "//@datatypes.0 //@datatypes.1", "//@datatypes.1 //@datatypes.0", "modified cd.Brake.test()"},
		{classes, `"Panel"/>`, `"Panel"><sticker text="x"/></classes>`, "modified cd.Panel"},
		{classes, `dependee="//@classes.1"`, `dependee="//@classes.2"`, "added cd.Panel->Motor(calls); deleted cd.Panel->Brake(calls); modified cd.Panel"},
		{classes, `xmi:version`, `owner="x" xmi:version`, "added model/cd.classdiagram; " + everyClassIsModified(t)},
		{states, `action="close"`, `action="close" guard="x"`, "modified sm.Idle->Moving(called?)"},
		{states, `"ring"/><internalActions action="go"`, `"go"/><internalActions action="ring"`, "modified sm.Moving"},
		{messages, `"close"`, `"close" type="Async"`, "modified sd.Car->Door(close)"},
		{messages, "<activationBoxes/>", `<activationBoxes name="loop"/>`, "modified sd.Car"},
		{argument, "trapped", "hurt", "reworded G1"},
		{argument, `value="B"`, `value="D"`, "reworded G1"},
		{argument, `<inContextOf context="//@contexts.0"/>`, "", "reworded G1"},
		{argument, `<supportedBy target="//@solutions.1"/>`, `<supportedBy target="//@solutions.1"/><supportedBy target="//@contexts.0"/>`, "relinked G1"},
		{mappings, "//@classes.2/@ownedOperations.0", "//@classes.0/@ownedOperations.0", "retraced Sn2"},

		{classes, ` subclasses="//@classes.3" associationsAsTarget="//@associations.0"`, "", ""},
		{classes, `xmi:version="2.0"`, `xmi:version="2.1"`, ""},
		{states, `trigger="called?" action="close"`, "action='close'\n trigger='called&#63;'", ""},
		{argument, "gsn:BasicGoal", "gsn:Goal", ""},
	})
}

func everyClassIsModified(t *testing.T) string {
	var phrases []string
	for _, element := range readertest.Load(t, nil, lift).Head.System {
		if element.Place.File == classes {
			phrases = append(phrases, "modified "+element.ID)
		}
	}
	slices.Sort(phrases)
	return strings.Join(phrases, "; ")
}

func TestShiftedPositionsAreNoChange(t *testing.T) {
	swapped := strings.NewReplacer("datatypes.0", "datatypes.1", "datatypes.1", "datatypes.0", "Length", "Force", "Force", "Length").Replace(lift[classes])
	if got := readertest.Delta(t, lift, lift.With(classes, swapped)); got != "" {
		t.Error(got)
	}
}

func TestDependenciesAreThoseOfMMINTsSlicers(t *testing.T) {
	want := map[string]string{
		"cd.Door":                    "cd.Door.gap cd.Door.test()",
		"cd.Door.gap":                "cd.Door cd.Length",
		"cd.Brake.test()":            "cd.Brake cd.Force cd.Length",
		"cd.FireDoor":                "cd.Door",
		"cd.Car":                     "cd.Car->Door(opens) cd.Car->Motor(composition)",
		"cd.Car->Door(opens)":        "cd.Car cd.Door",
		"cd.Car->Motor(composition)": "cd.Car cd.Motor",
		"cd.Panel":                   "cd.Button cd.Panel->Brake(calls)",
		"cd.Button":                  "cd.Panel",
		"cd.Length":                  "",
		"sm.initial":                 "",
		"sm.Idle":                    "sm.initial->Idle(transition)",
		"sm.Idle->Moving(called?)":   "sd.Car->m(run) sm.Idle sm.Moving",
		"sd.Car":                     "",
		"sd.Car->Door(close)":        "sd.Car sd.Door",
		"sd.Car->m(run)":             "sd.Car sd.Car->Door(close) sd.m sm.Idle->Moving(called?)",
	}
	for id, got := range readertest.Dependencies(t, lift) {
		if expected, listed := want[id]; listed && got != expected {
			t.Errorf("%s depends on %q, want %q", id, got, expected)
		}
		delete(want, id)
	}
	if len(want) > 0 {
		t.Errorf("missing: %v", want)
	}
}

func TestProductLinesChangeOnlyInSomeProducts(t *testing.T) {
	checkDeltas(t, family, []edit{
		{"sm.productline", "speaks", "sings", "modified sm.Idle in Voice"},
		{"sm.productline", `"Voice" value`, `"$true" value`, "modified sm.Idle in !Voice"},
		{"sm.productline", `"Bell" target="//@classes.3"`, `"Voice" target="//@classes.3"`, "deleted sm.Idle->Ringing(arrive) in !Voice & Bell; modified sm.Ringing in !Voice & Bell"},
		{"sm.productline", `"Bell" value="Ringing"`, `"~~Bell | $false" value="Ringing"`, ""},
		{"net.productline", `value="2"`, `value="3"`, "modified net.Lobby in !Voice"},
		{"net.productline", `"Roof"><type href="urn:m#//T/name"/></attributes><type href="urn:m#//Place"`, `"Roof"><type href="urn:m#//T/name"/></attributes><type href="urn:m#//Sink"`, "modified net.Roof"},
		{"sc.productline", "Bell test", "Bell trial", "reworded Sn1 in Bell"},
		{"sc.productline", `"Bell" target="//@classes.3"`, `"Voice" target="//@classes.3"`, "relinked G1 in !Voice & Bell"},
	})
}

func TestUnknownTagInAProductLineKeepsItsReference(t *testing.T) {
	base := family.Edit(t, "net.productline", "<references", `<hint about="//@classes.0"/><references`)
	checkDeltas(t, base, []edit{{"net.productline", `about="//@classes.0"`, `about="//@classes.2"`, "modified net.Lobby->Roof(leave)"}})
}

func TestProductLineIsAFeatureModel(t *testing.T) {
	result := readertest.Assess(t, nil, family)
	features := readertest.Load(t, nil, family).Head.Features.Features
	if count, _ := result.Valid.Count(presence.Always()); count.Int64() != 3 || !slices.Equal(slices.Sorted(slices.Values(features)), []string{"Bell", "Voice"}) {
		t.Errorf("%v products of %v", count, features)
	}
}

// Door, Brake and Motor each start with test(), so a shifted position still has the right name.
func TestStaleMIDFollowsTheElementsItWasSavedWith(t *testing.T) {
	head := lift.With(classes, remove(lift[classes], "//@classes.1"))
	if got := readertest.Findings(t, lift, head); got != "revise Sn1" {
		t.Errorf("got %q", got)
	}
	const want = `model/lift.mid:7: error: "Operation test()" is mapped at //@classes.1/@ownedOperations.0 of model/cd.classdiagram, ` +
		`but cd.Brake.test() is gone (the first of 2 such endpoints); update the mappings in MMINT, and save this file again [stale-mapping]`
	if got := readertest.Problems(t, lift, head); got != want {
		t.Errorf("got %q", got)
	}

	saved := head.With(mappings, mid(
		end{argument, "//@solutions.1", "Solution Sn2"}, end{classes, "//@classes.1/@ownedOperations.0", "Operation test()"},
		end{states, "//@transitions.1", "Transition close"}, end{messages, "//@messages.1", "Message run"}))
	if got := readertest.Findings(t, lift, saved) + readertest.Problems(t, lift, saved); got != "revise Sn1" {
		t.Errorf("once saved: got %q", got)
	}
}

func TestBadInputNamesFileLineAndCause(t *testing.T) {
	for _, e := range []edit{
		{classes, "</classes>", "", "model/cd.classdiagram:21: error: invalid XML: </cd:ClassDiagram> stands where <classes> of line 2 must be closed"},
		{states, "</sm:StateMachine>", "", "model/sm.statemachine:1: error: invalid XML: <sm:StateMachine> is never closed"},
		{states, "<sm:StateMachine>", `<!DOCTYPE x [<!ENTITY e SYSTEM "cd.classdiagram">]><sm:StateMachine a="&e;">`, "sm.statemachine:1: error: invalid XML: invalid character entity &e;; entities are never expanded"},
		{classes, `superclass="//@classes.0"`, `superclass="//@classes.70"`, `model/cd.classdiagram:12: error: "superclass" refers to "//@classes.70", which does not exist`},
		{classes, `superclass="//@classes.0"`, `superclass="../../x.classdiagram#//@classes.0"`, `model/cd.classdiagram:12: warning: "superclass" refers to "../../x.classdiagram#//@classes.0", in another file`},
		{argument, "//@contexts.0", "//@contexts.-1", `model/sc.gsn:5: error: "context" refers to "//@contexts.-1", which does not exist`},
		{states, lift[states], "<notation:Diagram/>", "model/sm.statemachine:1: error: the root element is <Diagram>, where MMINT writes <StateMachine>"},
		{mappings, "@modelElems.0", "@modelElems.9", "model/lift.mid:17: error: this end of a mapping leads to no entry of modelElems"},
		{mappings, "Solution Sn1", "Solution Sn2", `model/lift.mid:3: error: "Solution Sn2" is mapped at //@solutions.0 of model/sc.gsn, but Sn1 is there`},
		{mappings, "#//@messages.1", "#//@messages.7", "but nothing is there"},
		{mappings, `"/Lift/model/sd.sequencediagram"`, `"/Lift/../../secret.fta"`, `model/lift.mid:13: warning: the model "/Lift/../../secret.fta" is not under "system" or "case"`},
		{"sm.productline", "Voice =>", "Voice => =>", "sm.productline:1: error: "},
		{"sm.productline", `"Voice" value`, `"(Voice" value`, "sm.productline:3: error: "},
		{"sm.productline", `"Bell" target="//@classes.2"`, `"Bell" target="//@classes.8"`, `sm.productline:2: error: "target" refers to "//@classes.8", which does not exist`},
		{"sm.productline", "</pl:", class("State", "", reference("states", "", 4)) + "</pl:", "sm.productline:6: error: this state contains itself"},
		{"sm.productline", family["sm.productline"], family["sc.productline"], `sm.productline:1: error: this product line is a safety case; list it under "case"`},
		{"sc.productline", "SafetyCase", "StateMachine", `sc.productline:1: error: this product line is no safety case; list it under "system"`},
	} {
		if got := readertest.Problems(t, nil, projectOf(e.file).Edit(t, e.file, e.old, e.replacement)); !strings.Contains(got, e.want) {
			t.Errorf("%q to %q:\n got %s\nwant %s", e.old, e.replacement, got, e.want)
		}
	}
}

func projectOf(file string) readertest.Files {
	if family[file] != "" {
		return family
	}
	return lift
}

func FuzzAnyTextIsRefusedOrReadAlike(f *testing.F) {
	names := []string{classes, states, messages, argument, mappings, "sm.productline", "net.productline", "sc.productline"}
	for i, name := range names {
		f.Add(uint8(i), projectOf(name)[name])
	}
	f.Fuzz(func(t *testing.T, file uint8, text string) {
		name := names[int(file)%len(names)]
		mutationtest.CheckXML(t, projectOf(name), name, text)
	})
}

func BenchmarkTenTimesTheMappedDiagrams(b *testing.B) {
	mutationtest.Tenfold(b, 300, func(size int) readertest.Files {
		var cd, sd, sc strings.Builder
		var ends []end
		for i := range size {
			fmt.Fprintf(&cd, `<classes name="C%d" superclass="//@classes.%d"><ownedAttributes name="a" type="//@classes.0"/><ownedOperations name="f()"/></classes>
				<associations name="uses" source="//@classes.%[1]d" target="//@classes.%d"/>`, i, i/2)
			fmt.Fprintf(&sd, `<objects name="o%d"/><messages content="f()" source="//@objects.0" target="//@objects.%[1]d"/>`, i)
			fmt.Fprintf(&sc, `<goals id="G%d" description="It holds"><supportedBy target="//@solutions.%[1]d"/></goals><solutions id="Sn%[1]d"/>`, i)
			ends = append(ends, end{argument, fmt.Sprint("//@goals.", i), fmt.Sprint("Goal G", i)}, end{classes, fmt.Sprint("//@classes.", i), fmt.Sprint("Class C", i)})
		}
		return lift.With(classes, "<ClassDiagram>"+cd.String()+"</ClassDiagram>").With(messages, "<SequenceDiagram>"+sd.String()+"</SequenceDiagram>").
			With(argument, "<SafetyCase>"+sc.String()+"</SafetyCase>").With(mappings, mid(ends...))
	})
}

func BenchmarkTenTimesTheProductLine(b *testing.B) {
	mutationtest.Tenfold(b, 300, func(size int) readertest.Files {
		var contents, objects []string
		for i := range size {
			when := fmt.Sprint("F", i/10)
			contents = append(contents, reference("states", when, 2*i+1), reference("transitions", when, 2*i+2))
			objects = append(objects, class("State", when, attribute("name", when, fmt.Sprint("S", i))),
				class("Transition", when, attribute("trigger", when, "go"), reference("source", when, 1), reference("target", when, 2*i+1)))
		}
		return family.With("sm.productline", productLine("F0", append([]string{class("StateMachine", "", contents...)}, objects...)...))
	})
}
