package plantuml_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const config = "version: 1\ncase: case.yaml\nsystem: '*.puml'\n"

// diagram turns "; " into line ends.
func diagram(text string) string {
	return "@startuml\n" + strings.ReplaceAll(text, "; ", "\n") + "\n@enduml\n"
}

func project(text string) readertest.Files {
	return readertest.Files{"gsnia.yaml": config, "m.puml": diagram(text)}
}

// outline writes each element as "id" or "id > dependency dependency", sorted.
func outline(t *testing.T, files readertest.Files) string {
	t.Helper()
	var lines []string
	for _, element := range readertest.Load(t, nil, files).Head.System {
		var targets []string
		for _, link := range element.DependsOn {
			targets = append(targets, link.To)
		}
		slices.Sort(targets)
		lines = append(lines, strings.TrimSuffix(element.ID+" > "+strings.Join(slices.Compact(targets), " "), " > "))
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func TestArrowsGiveDependencies(t *testing.T) {
	for want, arrows := range map[string][]string{
		"A > B; B": {
			"A --> B", "B <-- A", "A->B", "A ..> B : uses", "B <|-- A", "A ..|> B", "A *-- B", "B --* A", "A o-- B", "B --o A", `A "1" *--> "0..*" B`,
			"A -up-> B", "A -[#red,dashed]-> B", "A .l.> B", "A --( B", "[A] --> [B]", "A --> () B", "(A) --> :B:", "A [key] --> B", "A +-- B",
			"class A extends B", "class A implements B", "A::f --> B", "A --> B #line:red;text:red : x",
		},
		"A > B; B > A": {"A -- B", "A .. B", "A - B", "A <--> B", "A }o--|| B", "A ||..o{ B", "A -0- B", "A -(0- B", "A --() B"},
		"A":            {"A -[hidden]-> B"},
	} {
		for _, arrow := range arrows {
			if got := outline(t, project("class A; "+arrow)); got != want {
				t.Errorf("%s: got %q, want %q", arrow, got, want)
			}
		}
	}
}

func TestElementsAndDependencies(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"class A {; +run(x : int); +run(); int n; Not copyable at all.; }", "A > A.n A.run; A.n > A; A.run > A"},
		{"class A; {; note : String; void f(int a,; int b); }; A : {static} m : Map<K, V>", "A > A.f A.m A.note; A.f > A; A.m > A; A.note > A"},
		{`B --> L; class "<u>car::Lamp</u>" as L <<ASIL>> #red`, "B > car.Lamp; car.Lamp"},
		{`class L as "Lamp"; abstract class List<T>; class "Set<T>"; L --> List`, "Lamp > List; List; Set"},
		{"package P {; class A; }; B --> A", "B > P.A; P; P.A"},
		{"namespace a {; class X; X --> b.X; }; namespace b {; class X; }", "a; a.X > b.X; b; b.X"},
		{"node Ecu {; [Boot loader] as B; }; B ..> Flash", "Ecu > Ecu.Boot loader; Ecu.Boot loader > Flash; Flash"},
		{"[*] --> On; state On {; [*] --> Idle; }; On --> [*]", "On > On.Idle On.initial; On.Idle > On; On.initial > On On.Idle; initial > On"},
		{"actor U; U -> A : go; B <-- A; [-> U; A ->x] : lost", "A > B; B; U > A"},
		{`A -> "Long name" as L : go; L ->> C ++ : on`, "A > Long name; C; Long name > C"},
		{"start; :a -> b;\nstop", "m.puml"},
		{"title T; class A", "A > m.puml; m.puml"},
		{`Boundary(b) {; class A; }`, "A > m.puml; m.puml"},
	} {
		if got := outline(t, project(c.text)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestOneNameInSeveralDiagramsIsOneElement(t *testing.T) {
	files := project("class A; package P {; class B; }; class C").With("run.puml", diagram("title Run; A -> B : go"))
	if got, want := outline(t, files), "A > B run.puml; B > P.B run.puml; C; P; P.B > B; run.puml"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	moved := project("title Run; A -> B : go").With("run.puml", files["m.puml"]).Edit(t, "m.puml", "title Run\n", "")
	if got := readertest.Delta(t, files.Edit(t, "run.puml", "title Run\n", ""), moved); got != "" {
		t.Errorf("swapping the files gave %s", got)
	}
}

func TestDelta(t *testing.T) {
	const both = "modified A; modified B"
	for _, c := range []struct{ before, after, want string }{
		{"class A; class B; A --> B", "' x; B <-down-- A; /' y; '/; class B #red; skinparam class {; A B; }; class A", ""},
		{`class "A" as x; x --> B : has >`, `class "A" as y; B <-- y : has <`, ""},
		{"class A {; +f(a:int):T; --; -n; }", "class A {; - n; + f( a : int ) : T; }", ""},
		{"class A extends B", "class A; B <|-- A", ""},
		{"class A {; +f(a); }", "class A {; +f(b); }", "modified A.f"},
		{"class A {; -- safe --; f(); -- other --; }", "class A {; -- safe --; -- other --; f(); }", "modified A.f"},
		{"enum A {; X; Y; }", "enum A {; Y; X; }", "modified A"},
		{`A "1" *-- B`, `A "2" *-- B`, "modified A"},
		{"class A; A --> B", "class A; A ..> B", "modified A"},
		{"class A; note left of A : x", "class A; note right of A #red : y", "modified A"},
		{"class A; note as N; x; y; end note; N .. A", "class A; note as N; y; x; end note; N .. A", "modified A"},
		{"class A; A --> B; note on link : x", "class A; A --> B; note on link : y", "modified A"},
		{"state A; A --> B : go [x]", "state A; A --> B : go [y]", both},
		{"state A {; state B; --; state C; }", "state A {; state B; state C; }", "modified A.C"},
		{"A -> B : x; A -> B : y", "A -> B : y; A -> B : x", both},
		{"A -> B : x; C -> D : y", "A -> B : z; C -> D : y", both},
		{"A -> B : x; A -> B : x", "A -> B : x", both},
		{"A -> B : x", "autonumber; B<-[#red]A:x; |||", ""},
		{"A -> B : x", "A ->> B : x", both},
		{"A -> B : it's x", "A -> B : it's y", both},
		{"opt x; A -> B; end; B -> C", "opt y; A -> B; end; B -> C", both},
		{"loop; A -> B; C -> D; end", "loop; A -> B; end; loop; C -> D; end", "modified C; modified D"},
		{`participant "A" as p; participant "A" as q; p -> B`, `participant "A" as p; participant "A" as q; q -> B`, both},
		{"A -> B ++; B -> C; return x", "A -> B ++; B -> C; return y", both},
		{"class A; Page <|-- A", "class A; Page <|.. A", "modified A"},
		{"start; :first; show the fault;", "start; :first; show no fault;", "modified m.puml"},
		{"A -x B : x; A -> B : y", "A -> B : y; A -x B : x", both},
		{"enum A {; X, Y; }", "enum A {; X,; Y; }", ""},
		{"!define T int; class A {; x : T; }", "!define T long; class A {; x : T; }", "modified m.puml"},
		{"!$t = 1; class A <<$t>>; !$t = 2", "!$t = 1; !$t = 2; class A <<$t>>", "modified A"},
		{"!procedure $p(); A -> B; !endprocedure", "!procedure $p(); A -> C; !endprocedure", "modified m.puml"},

		{"class A", "class A; !ifdef F; class B; !endif", "added B in F"},
		{"A -> B : x; A -> B : y", "A -> B : x; !ifndef F; A -> B : y; !endif", "modified A in F; modified B in F"},
		{"!ifdef F; class A <<x>> {; !else; class A {; !endif; n; }", "!ifdef F; class A <<y>> {; !else; class A {; !endif; n; }", "modified A in F"},
		{`!if %variable_exists("F") && %not(%variable_exists("G")); class A; !endif`, "", "deleted A in F & !G"},
		{"!if $n > 3; class A; !endif", "!if $n > 4; class A; !endif", "modified A"},
		{"!ifndef G; !define G; class A; !endif", "!ifndef G; !define G; class A <<x>>; !endif", "modified A"},
	} {
		if got := readertest.Delta(t, project(c.before), project(c.after)); got != c.want {
			t.Errorf("%s\n%s\n got %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestIfdefOfWhatIsNoFeatureIsContent(t *testing.T) {
	base := project("!ifdef DRAFT; class A; !endif; !ifdef F; class B; !endif").With("gsnia.yaml", config+"features: f.yaml").With("f.yaml", "features: [F]")
	head := base.Edit(t, "m.puml", "ifdef DRAFT", "ifndef DRAFT").Edit(t, "m.puml", "class B", "enum B")
	if got, want := readertest.Delta(t, base, head), "modified A; modified B in F"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestIncludesAreReadInPlace(t *testing.T) {
	base := project("!ifdef F; !include lib/a.iuml; !endif; !includesub lib/c.iuml!S").With("gsnia.yaml", "version: 1\ncase: case.yaml\nsystem: [m.puml, lib/a.iuml]").
		With("lib/a.iuml", "!include b.iuml\nclass A").With("lib/b.iuml", diagram("class B")).
		With("lib/c.iuml", "class Out\n!startsub S\nclass C\n!endsub")
	for _, c := range [][3]string{
		{"lib/a.iuml", "class A", "modified A in F"}, {"lib/b.iuml", "class B", "modified B in F"},
		{"lib/c.iuml", "class C", "modified C"}, {"lib/c.iuml", "class Out", ""},
	} {
		if got := readertest.Delta(t, base, base.Edit(t, c[0], c[1], c[1]+" <<x>>")); got != c[2] {
			t.Errorf("%s: got %q, want %q", c[1], got, c[2])
		}
	}
}

func TestBadInputNamesLineAndCause(t *testing.T) {
	for _, c := range [][2]string{
		{"class B; class A {; x", `m.puml:3: error: "class A {" is never closed; add "}"`},
		{"package P {; class A", `m.puml:2: error: "package P {" is never closed`},
		{"A -> B; note left; x", `m.puml:3: error: "note left" is never closed; add "end note"`},
		{"alt x; A -> B", `m.puml:2: warning: "alt x" is never closed`},
		{"!ifdef F; class A", `m.puml:2: error: "!ifdef F" is never closed; add "!endif"`},
		{"!endif", `m.puml:2: error: "!endif" has nothing to continue or close`},
		{"!procedure $p()", `m.puml:2: error: "!procedure $p()" is never closed; add "!endprocedure"`},
		{"/' x", `m.puml:2: error: "/'" is never closed`},
		{"@startuml", `m.puml:1: error: "@startuml" is never closed; add "@enduml"`},
		{"!include loop.iuml", "loop.iuml:1: error: the includes form a cycle, m.puml -> loop.iuml -> m.puml"},
		{"!include gone.iuml", `m.puml:2: warning: changes to "gone.iuml" are not followed: there is no file gone.iuml`},
		{"!include ../up.iuml", `m.puml:2: warning: changes to "../up.iuml" are not followed: it is outside the repository`},
		{"!include https://example.com/a.puml", `m.puml:2: warning: changes to "https://example.com/a.puml" are not followed: gsnia opens no URL`},
		{strings.Repeat("package P {; ", 500), "m.puml:101: error: blocks are nested more than 100 deep here; flatten them [limit]"},
		{strings.Repeat("!ifdef F; ", 500), "m.puml:102: error: conditions are nested more than 100 deep"},
		{strings.Repeat("!include_many big.iuml; ", 100), "big.iuml:1: error: with its includes, m.puml has more than 250000 lines or 8 MiB"},
	} {
		files := project(c[0]).With("loop.iuml", "!include m.puml").With("big.iuml", strings.Repeat("x", 1<<20))
		if got := readertest.Problems(t, nil, files); !strings.HasPrefix(got, c[1]) {
			t.Errorf("%.40q: got %q, want %q", c[0], got, c[1])
		}
	}
}

func FuzzACommentGivesNoDelta(f *testing.F) {
	f.Add(diagram(`package P {; class "A<T>" as a <<s>> extends B {; +f(x : int); }; }; a "1" *-- (B, C) : x >; note as N; x; end note; N .. a`))
	f.Add(diagram("!ifdef F; alt x; !else; opt; !endif; A -> B ++ : m; return; end; note over A, B : n; create C; !include m.puml!1"))
	f.Add(diagram("[*] --> S; state S {; [H] --> T[H*]; --; U : entry / x; }; !procedure $p(); !endprocedure; note on link : x"))
	f.Add("\x00")
	f.Fuzz(func(t *testing.T, text string) {
		base := project("").With("m.puml", "\n\n"+text) // two bytes, so that text cannot make it UTF-16
		if _, err := modelio.Load(modelio.Sources{Head: base.FS()}); err != nil {
			if strings.Contains(err.Error(), "bug in gsnia") {
				t.Fatal(err)
			}
			return
		}
		if got := readertest.Delta(t, base, base.With("m.puml", "\n' x\n"+text)); got != "" {
			t.Errorf("got %s", got)
		}
	})
}

func BenchmarkTenTimesTheDiagrams(b *testing.B) {
	mutationtest.Tenfold(b, 300, func(size int) readertest.Files {
		var classes, sequence strings.Builder
		for i := range size {
			fmt.Fprintf(&classes, "class C%d {; +run(n : int); -state : State; }; C%[1]d --> C%d : uses; ", i, i/2)
			fmt.Fprintf(&sequence, "opt ready; Hub -> C%d : run; !ifdef F%d; C%[1]d --> Hub : done; !endif; end; ", i, i%7)
		}
		return project(classes.String()).With("run.puml", diagram(sequence.String()))
	})
}
