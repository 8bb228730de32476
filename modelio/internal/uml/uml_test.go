package uml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const papyrus = `<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:Safety="http:///schemas/Safety/_p1/3" xmlns:Security="http:///schemas/Security/_p2/0">
<uml:Model xmi:id="_m" name="Lift">
  <ownedComment xmi:id="_note" annotatedElement="_brake"><body>Holds at rest</body></ownedComment>
  <packagedElement xmi:type="uml:Class" xmi:id="_car" name="Car">
    <ownedAttribute xmi:id="_part" type="_brake" association="_has"/>
    <ownedAttribute xmi:id="_load" name="load"><type xmi:type="uml:DataType" href="lib/units.uml#_mass"/><upperValue xmi:id="_up" value="1"/></ownedAttribute>
    <ownedOperation xmi:id="_go1" name="go"><ownedParameter xmi:id="_from" name="from"/><ownedParameter xmi:id="_to" name="to"/></ownedOperation>
    <ownedOperation xmi:id="_go2" name="go" visibility="private"/>
  </packagedElement>
  <packagedElement xmi:type="uml:Class" xmi:id="_brake" name="Brake">
    <ownedAttribute xmi:id="_on" name="on"><type href="pathmap://UML_LIBRARIES/Types.uml#Boolean"/></ownedAttribute>
  </packagedElement>
  <packagedElement xmi:type="uml:Class" xmi:id="_disc" name="Disc"><generalization xmi:id="_g" general="_brake"/></packagedElement>
  <packagedElement xmi:type="uml:Class" xmi:id="_panel" name="Panel"/>
  <packagedElement xmi:type="uml:Association" xmi:id="_has" memberEnd="_part _whole"><ownedEnd xmi:id="_whole" type="_car" association="_has"/></packagedElement>
  <packagedElement xmi:type="uml:Usage" xmi:id="_use" client="_panel" supplier="_car"/>
  <packagedElement xmi:type="uml:SignalEvent" xmi:id="_call" name="call"/>
  <packagedElement xmi:type="uml:StateMachine" xmi:id="_modes" name="Modes"><region xmi:id="_r">
    <subvertex xmi:type="uml:Pseudostate" xmi:id="_start"/>
    <subvertex xmi:type="uml:State" xmi:id="_idle" name="Idle" incoming="_t"/>
    <transition xmi:id="_t" source="_start" target="_idle"><trigger xmi:id="_tr" event="_call"/></transition>
  </region></packagedElement>
</uml:Model>
<Safety:Critical xmi:id="_s" base_Class="_brake" level="2"/>
</xmi:XMI>`

const units = `<uml:Package xmi:id="_u" name="Units"><packagedElement xmi:type="uml:DataType" xmi:id="_mass" name="Mass"/></uml:Package>`

const architect = `<xmi:XMI xmlns:xmi="http://schema.omg.org/spec/XMI/2.1">
<xmi:Documentation exporter="Enterprise Architect" exporterVersion="6.5"/>
<uml:Model xmi:type="uml:Model" name="EA_Model"><packagedElement xmi:type="uml:Package" xmi:id="EAPK_1" name="Shaft">
  <packagedElement xmi:type="uml:Class" xmi:id="EAID_1" name="Rope">
    <ownedAttribute xmi:type="uml:Property" xmi:id="EAID_2" name="strands"><type xmi:idref="EAJava_int"/></ownedAttribute>
  </packagedElement>
  <packagedElement xmi:type="uml:Class" xmi:id="EAID_3" name="Drum"/>
  <packagedElement xmi:type="uml:Dependency" xmi:id="EAID_4" client="EAID_3" supplier="EAID_1"/>
</packagedElement></uml:Model>
<xmi:Extension extender="Enterprise Architect">
  <elements><element xmi:idref="EAID_1" xmi:type="uml:Class" name="Rope">
    <model package="EAPK_1" ea_localid="17"/><properties documentation="Steel"/><project modified="2024-01-01" status="Proposed"/>
    <style appearance="BackColor=-1;"/><tags><tag xmi:id="EAID_5" name="SIL" value="3" modelElement="EAID_1"/></tags>
    <attributes><attribute xmi:idref="EAID_2" name="strands"><initial body="eight"/><containment position="0"/></attribute></attributes>
  </element></elements>
  <connectors><connector xmi:idref="EAID_4"><source xmi:idref="EAID_3"><role visibility="Public"/></source><documentation value="Winds"/><appearance linecolor="0"/></connector></connectors>
  <diagrams><diagram xmi:id="EAID_6"><elements><element geometry="Left=10;" subject="EAID_1"/></elements></diagram></diagrams>
</xmi:Extension></xmi:XMI>`

const cameo = `<xmi:XMI xmlns:xmi='http://www.omg.org/spec/XMI/20131001' xmlns:sysml='http://www.omg.org/spec/SysML/20181001/SysML'>
<xmi:Documentation><xmi:exporter>MagicDraw UML</xmi:exporter><xmi:exporterVersion>19.0</xmi:exporterVersion></xmi:Documentation>
<xmi:Extension extender='MagicDraw UML 19.0'><plugin pluginName='SysML' pluginVersion='19.1'/></xmi:Extension>
<uml:Model xmi:type='uml:Model' xmi:id='_1' name='Needs'>
  <packagedElement xmi:type='uml:Class' xmi:id='_2' name='Stop'>
    <ownedAttribute xmi:type='uml:Property' xmi:id='_3' name='gap'>
      <type href='units.mdzip#_mass'><xmi:Extension extender='MagicDraw UML 19.0'><referenceExtension referentPath='Units::Mass'/></xmi:Extension></type>
      <xmi:Extension extender='MagicDraw UML 19.0'><modelExtension><upperValue xmi:type='uml:LiteralInteger' xmi:id='_4' value='five'/></modelExtension></xmi:Extension>
    </ownedAttribute>
  </packagedElement>
  <xmi:Extension extender='MagicDraw UML 19.0'><modelExtension><ownedDiagram xmi:type='uml:Diagram' xmi:id='_5' name='Overview'/></modelExtension></xmi:Extension>
</uml:Model>
<sysml:Requirement xmi:id='_6' base_Class='_2' Id='R1' Text='Stop level with the floor'/>
<Profile:DiagramInfo xmi:id='_7' base_Diagram='_5' Modification_date='Monday'/>
</xmi:XMI>`

var lift = readertest.Files{
	"gsnia.yaml": "version: 1\ncase: case.yaml\nsystem: [lift.uml, lib/units.uml, shaft.xml, needs.xmi]\n",
	"lift.uml":   papyrus, "lib/units.uml": units, "shaft.xml": architect, "needs.xmi": cameo,
}

type edit struct{ file, old, replacement, want string }

func TestEditsArePinnedOnTheirElements(t *testing.T) {
	if problems := readertest.Problems(t, nil, lift); problems != "" {
		t.Fatal(problems)
	}
	for _, e := range []edit{
		{"lift.uml", `value="1"`, `value="*"`, "modified Lift.Car.load"},
		{"lift.uml", "#Boolean", "#Integer", "modified Lift.Brake.on"},
		{"lift.uml", `general="_brake"`, `general="_panel"`, "modified Lift.Disc"},
		{"lift.uml", "private", "public", "modified Lift.Car.go"},
		{"lift.uml", `"from"/><ownedParameter xmi:id="_to" name="to"`, `"to"/><ownedParameter xmi:id="_to" name="from"`, "modified Lift.Car.go"},
		{"lift.uml", `level="2"`, `level="3"`, "modified Lift.Brake"},
		{"lift.uml", "<Safety:Critical", "<Security:Critical", "modified Lift.Brake"},
		{"lift.uml", `base_Class="_brake"`, `base_Class="_disc"`, "modified Lift.Brake; modified Lift.Disc"},
		{"lift.uml", "at rest", "always", "modified Lift; modified Lift.Brake"},
		{"lift.uml", `name="Panel"/>`, `name="Panel"><unheardOf/></packagedElement>`, "modified Lift.Panel"},
		{"lift.uml", "</uml:Model>", `<packagedElement xmi:type="uml:Actor" name="Rider"/></uml:Model>`, "added Lift.Rider"},
		{"lift.uml", `supplier="_car"`, `supplier="_disc"`, "added Lift.Panel->Disc(usage); deleted Lift.Panel->Car(usage); modified Lift.Panel"},
		{"shaft.xml", "Steel", "Hemp", "modified EA_Model.Shaft.Rope"},
		{"shaft.xml", `value="3"`, `value="1"`, "modified EA_Model.Shaft.Rope"},
		{"shaft.xml", "eight", "six", "modified EA_Model.Shaft.Rope.strands"},
		{"shaft.xml", "EAJava_int", "EAJava_long", "modified EA_Model.Shaft.Rope.strands"},
		{"shaft.xml", "Winds", "Holds", "modified EA_Model.Shaft.Drum->Rope(dependency)"},
		{"needs.xmi", "level with", "near", "modified Needs.Stop"},
		{"needs.xmi", "five", "nine", "modified Needs.Stop.gap"},
	} {
		if got := readertest.Delta(t, lift, lift.Edit(t, e.file, e.old, e.replacement)); got != e.want {
			t.Errorf("%q to %q:\n got %q\nwant %q", e.old, e.replacement, got, e.want)
		}
	}
}

func TestSavingAgainIsNoChange(t *testing.T) {
	for _, pair := range [][2]string{
		{"_brake", "_zz"}, {"_mass", "_kg"}, {"_go1", "_go3"}, {"EAID_", "EAID_F"}, {"_p1/3", "_p9/4"}, {` incoming="_t"`, ""},
		{`<generalization xmi:id="_g" general="_brake"/>`, `<generalization xmi:type="uml:Generalization"><general xmi:idref="_brake"/></generalization>`},
		{`"_brake"><body>Holds at rest</body>`, `"_brake" body="Holds at rest">`},
		{"2024-01-01", "2025-02-02"}, {"BackColor=-1", "BackColor=255"}, {"Left=10", "Left=99"}, {`"17"`, `"18"`}, {`linecolor="0"`, `linecolor="9"`},
		{"19.", "21."}, {"Overview", "Sketch"}, {"Monday", "Friday"},
	} {
		head, edited := readertest.Files{}, false
		for name, text := range lift {
			head[name] = strings.ReplaceAll(text, pair[0], pair[1])
			edited = edited || head[name] != text
		}
		if got := readertest.Delta(t, lift, head) + readertest.Problems(t, lift, head); got != "" || !edited {
			t.Errorf("%q to %q: edited %t, got %q", pair[0], pair[1], edited, got)
		}
	}
}

func TestAnElementDependsOnWhatItRefersTo(t *testing.T) {
	all := readertest.Dependencies(t, lift)
	for id, want := range map[string]string{
		"Lift":                           "",
		"Lift.Car":                       "Lift.Car.Brake Lift.Car.go Lift.Car.load",
		"Lift.Car.load":                  "Lift.Car Units.Mass",
		"Lift.Car.Brake":                 "Lift.Brake Lift.Car Lift.Car->Brake(association)",
		"Lift.Car->Brake(association)":   "Lift.Car Lift.Car.Brake",
		"Lift.Brake":                     "Lift.Brake.on",
		"Lift.Disc":                      "Lift.Brake",
		"Lift.Panel":                     "Lift.Panel->Car(usage)",
		"Lift.Panel->Car(usage)":         "Lift.Car Lift.Panel",
		"Lift.Modes.initial->Idle(call)": "Lift.Modes Lift.Modes.Idle Lift.Modes.initial Lift.call",
		"Needs.Stop.gap":                 "Needs.Stop Units.Mass",
	} {
		if got, found := all[id]; !found || got != want {
			t.Errorf("%s: found %t, depends on %q, want %q", id, found, got, want)
		}
	}
}

func TestBadInputNamesFileLineAndCause(t *testing.T) {
	for _, e := range []edit{
		{"lift.uml", "</region>", "", "lift.uml:22: error: invalid XML: </packagedElement> stands where <region> of line 18 must be closed"},
		{"lift.uml", "</xmi:XMI>", "", "lift.uml:1: error: invalid XML: <xmi:XMI> is never closed"},
		{"lift.uml", `name="Panel"`, `name="Panel`, "lift.uml:15: error: invalid XML"},
		{"lib/units.uml", `<uml:Package xmi:id="_u" name="Units"`, `<!DOCTYPE x [<!ENTITY e SYSTEM "../lift.uml">]><uml:Package name="&e;"`, "lib/units.uml:1: error: invalid XML: invalid character entity &e;; entities are never expanded"},
		{"lift.uml", `general="_brake"`, `general="_gone"`, `lift.uml:13: error: "general" refers to "_gone", which does not exist`},
		{"lift.uml", `base_Class="_brake"`, `base_Class="_gone"`, `lift.uml:24: error: "base_Class" refers to "_gone", which does not exist`},
		{"lift.uml", "units.uml#_mass", "units.uml#_gone", `lift.uml:6: error: "type" refers to "lib/units.uml#_gone", which does not exist`},
		{"lift.uml", "lib/units.uml", "../../other.uml", `lift.uml:6: warning: the reference to "../../other.uml#_mass" leads out of the files under "system"`},
		{"shaft.xml", `supplier="EAID_1"`, `supplier="EAID_99"`, `shaft.xml:8: warning: the reference to "EAID_99"`},
		{"needs.xmi", cameo, `<XMI xmi.version="1.1"/>`, "needs.xmi:1: error: this is XMI 1.1, of UML 1; export the model as XMI 2.1 or later"},
		{"shaft.xml", architect, "<Package><types/></Package>", "shaft.xml:1: error: the format of this file is unknown"},
		{"lib/units.uml", units, strings.Repeat("<a>", 2000), "lib/units.uml:1: error: elements are nested more than 1000 deep"},
		{"needs.xmi", cameo, units, `error: "Units.Mass" is already defined at lib/units.uml:1`},
	} {
		if got := readertest.Problems(t, nil, lift.Edit(t, e.file, e.old, e.replacement)); !strings.Contains(got, e.want) {
			t.Errorf("%.60q to %.60q:\n got %s\nwant %s", e.old, e.replacement, got, e.want)
		}
	}
}

func FuzzAnyTextIsRefusedOrReadAlike(f *testing.F) {
	for _, text := range []string{papyrus, architect, cameo} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { mutationtest.CheckXML(t, lift, "lift.uml", text) })
}

func BenchmarkTenTimesTheModel(b *testing.B) {
	mutationtest.Tenfold(b, 300, func(size int) readertest.Files {
		var model, stereotypes strings.Builder
		for i := range size {
			fmt.Fprintf(&model, `<ownedComment annotatedElement="_c%d"><body>Note %[1]d</body></ownedComment>
				<packagedElement xmi:type="uml:Class" xmi:id="_c%[1]d" name="C%[1]d"><generalization general="_c%[2]d"/>
				<ownedAttribute xmi:id="_a%[1]d" name="next" type="_c0" association="_r%[1]d"><upperValue value="1"/></ownedAttribute></packagedElement>
				<packagedElement xmi:type="uml:Association" xmi:id="_r%[1]d" memberEnd="_a%[1]d _e%[1]d"><ownedEnd xmi:id="_e%[1]d" type="_c%[1]d"/></packagedElement>`, i, i/2)
			fmt.Fprintf(&stereotypes, `<sysml:Block base_Class="_c%d"/>`, i)
		}
		return lift.With("lift.uml", `<xmi:XMI><uml:Model name="Big">`+model.String()+"</uml:Model>"+stereotypes.String()+"</xmi:XMI>")
	})
}
