package sysml_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const config = "version: 1\ncase: case.yaml\nsystem: '*.sysml'\n"

func project(text string) readertest.Files {
	return readertest.Files{"gsnia.yaml": config, "m.sysml": text}
}

// outline writes each element as "id" or "id > dependency dependency".
func outline(t *testing.T, files readertest.Files) string {
	t.Helper()
	var lines []string
	for _, element := range readertest.Load(t, nil, files).Head.System {
		var targets []string
		for _, link := range element.DependsOn {
			targets = append(targets, link.To)
		}
		slices.Sort(targets)
		lines = append(lines, strings.TrimSuffix(element.ID+" > "+strings.Join(targets, " "), " > "))
	}
	return strings.Join(lines, "; ")
}

func TestElementsAndDependencies(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"package P { part def A { attribute x : Real; } }", "P; P.A > P.A.x; P.A.x"},
		{"part def <'R1'> 'Brake unit'; part <b> : R1;", "Brake unit; b > Brake unit"},
		{"part def A; part def B specializes A; part b defined by B; part c subsets b;", "A; B > A; b > B; c > b"},
		{"part def A { port p; } part a : A { port :>> p; }", "A > A.p; A.p; a > A a.p; a.p > A.p"},
		{"part def A; part b { part : A; }", "A; b > b.A; b.A > A"},
		{"part a; part b; connect a to b;", "a > connect(a->b); b > connect(a->b); connect(a->b) > a b"},
		{"part a; part b; connection c connect (a, b);", "a > c(a,b); b > c(a,b); c(a,b) > a b"},
		{"part a; connection c { end e ::> a; }", "a > c; c > c.e; c.e > a"},
		{"part a; part b; #derivation connection { end #original ::> a; end e ::> b; }",
			"a > connection(a,b); b > connection(a,b); connection(a,b) > connection(a,b).a connection(a,b).e; connection(a,b).a > a; connection(a,b).e > b"},
		{"metadata def M; part a; @M about a;", "M; a > metadata(a); metadata(a) > M a"},
		{"state a; state b; transition first a accept g : Go do action { assign x := 1; } then b;",
			"a > then(a->b on g : Go); b > then(a->b on g : Go); then(a->b on g : Go) > a b"},
		{"part def T { port p; } part a : T; bind a.p = x;", "T > T.p; T.p; a > T bind(a.p->x); bind(a.p->x) > T.p a"},
		{"part a; part b; dependency a to b;", "a > dependency(a->b); b; dependency(a->b) > a b"},
		{"action f; part e; allocate f to e;", "f > allocate(f->e); e > allocate(f->e); allocate(f->e) > e f"},
		{"requirement r; part p; satisfy r by p;", "r > satisfy(r->p); p > satisfy(r->p); satisfy(r->p) > p r"},
		{"requirement r; part p; assert satisfy requirement s : r by p;", "r; p > s(p); s(p) > p r"},
		{"requirement r; verification v { objective { verify r; } }", "r; v > r"},
		{"action f; part p { perform f; }", "f; p > p.f; p.f > f"},
		{"state a; accept Go if ok then b; state b;", "m.sysml; a > m.sysml then(a->b on Go); then(a->b on Go) > a b m.sysml; b > m.sysml then(a->b on Go)"},
		{"attribute x; attribute y = xs->select {in e; e > x}->size();", "x; y > x"},
		{"calc def F { in a; a + 1 }", "F > F.a; F.a"},
		{"package L { part def A; alias B for A; } package U { import L::B; part u : B; }", "L; L.A; L.B > L.A; U; U.u > L.B"},
		{"package U { import M::*; import L::*; part u : A; } package L { package M { part def A; } }", "U; U.u > L.M.A; L; L.M; L.M.A"},
		{"package L { package M { part def A; } } package U { import L::**; part u : A; }", "L; L.M; L.M.A; U; U.u > L.M.A"},
		{"part def A; package L { part def A; } package M { private import L::*; } package U { import M::*; part u : A; }", "A; L; L.A; M; U; U.u > A"},
		{"package A { import B::*; part a : Y; part def X :> Y; } package B { import A::*; part def Y :> X; }", "A; A.a > B.Y; A.X > B.Y; B; B.Y > A.X"},
		{"block def Old { value x : Real; }", "Old > Old.value; Old.value"},
	} {
		if got := outline(t, project(c.text)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestNamesResolveAcrossFilesAndPackagesMerge(t *testing.T) {
	files := project("package P { import L::*; part a : A; }").With("lib.sysml", "package L { part def A; } package P { part b; }")
	if got, want := outline(t, files), "L; L.A; P; P.b; P.a > L.A"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	// The other file is unchanged, and so shared between the revisions.
	if got, want := readertest.Delta(t, files, files.Edit(t, "lib.sysml", "def A", "def B")), "added L.B; deleted L.A; modified P.a"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := readertest.Problems(t, nil, files.Edit(t, "lib.sysml", "part b", "part a")); !strings.Contains(got, "[duplicate-id]") {
		t.Errorf("one id in two files gave %q", got)
	}
}

func TestDelta(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"part a; part b { port p; port q; }", "part b { port q; /**/ port p; } part a;", "modified b"},
		{"part a; part b { port p; port q; }", "// x\npart 'b'{port q;//* ; */port p;}part a{}", ""},
		{"part a :> b :>> c : D;", "part a subsets b redefines c defined by D;", ""},
		{"part a { doc /* One two. */ }", "part a { doc\n/* One\n * two.\n */ }", ""},
		{"part a { doc /* One two. */ }", "part a { doc /* One three. */ }", "modified a"},
		{"//*****\npart a;", "part a;", ""},
		{`attribute s = "a  b // c";`, `attribute s = "a b // c";`, "modified s"},
		{"action a { language \"py\" /* if x:\n  y\n  z */ }", "action a { language \"py\" /* if x:\n  y\n z */ }", "modified a"},
		{"calc f { in a; in b; }", "calc f { in b; in a; }", "modified f"},
		{"enum def E { a; b; }", "enum def E { b; a; }", "modified E"},
		{"action f { action a; then action b; then action c; }", "action f { action a; then action c; then action b; }", "modified f; modified f.b; modified f.c"},
		{"action f { assign x := 1; assign x := 2; }", "action f { assign x := 2; assign x := 1; }", "modified f"},
		{"action f { if c { a; } else { b; } }", "action f { if c { b; } else { a; } }", "modified f"},
		{"part p { part a; part b; then c; }", "part p { part b; part a; then c; }", "modified p"},
		{"package P { part a; }", "package P { part b; part a; }", "added P.b"},
		{"package P { import V1::*; part a : T; part b; }", "package P { import V2::*; part a : T; part b; }", "modified P; modified P.a"},
		{"package P { import SI::*; part a : T; }", "package P { import ISQ::*; import SI::*; part a : T; }", "modified P"},
		{"package P { import SI::m; part a = 1[m]; }", "package P { import My::m; part a = 1[m]; }", "modified P; modified P.a"},
		{"variation part e { variant part x { attribute n = 1; } }", "variation part e { variant part x { attribute n = 2; } }", "modified e.x.n in x"},
	} {
		if got := readertest.Delta(t, project(c.before), project(c.after)); got != c.want {
			t.Errorf("%s\n%s\n got %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestVariantsExcludeEachOtherOnlyWithoutAFeatureModel(t *testing.T) {
	files := project("variation part e { variant part x; variant part y; variant part z; }")
	constraints := readertest.Load(t, nil, files).Head.Features.Constraints
	if len(constraints) != 1 || constraints[0].Formula.Holds(func(f string) bool { return f != "z" }) || !constraints[0].Formula.Holds(func(f string) bool { return f == "z" }) {
		t.Errorf("got the constraints %v", constraints)
	}
	files = files.With("gsnia.yaml", config+"features: f.yaml").With("f.yaml", "features: [x, y]")
	head := readertest.Load(t, nil, files).Head
	if got := fmt.Sprint(head.Features.Constraints, head.System[1].When, head.System[3].When); got != "[] x true" {
		t.Errorf("with a feature model, got %s", got)
	}
}

func TestBadInputNamesLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"part a;\npackage P {\n part b;":   `m.sysml:2: error: the block of "package P" is never closed`,
		"part a;\n}":                       `m.sysml:2: error: this "}" closes nothing`,
		"part a;\ndoc /* text":             "m.sysml:2: error: the comment that starts here is never closed",
		"part 'a;\npart 'b';":              "m.sysml:1: error: the quoted name that starts here is never closed",
		"part a;\nattribute s = \"x;":      "m.sysml:2: error: the string that starts here is never closed",
		"part a;\npart b":                  `m.sysml:2: error: "part b" is never ended`,
		"attribute a = b->c {":             "m.sysml:1: error: a block in this expression is never closed",
		strings.Repeat("part a {\n", 5000): "m.sysml:101: error: blocks are nested more than 100 deep here; flatten them [limit]",
	} {
		if got := readertest.Problems(t, nil, project(text)); !strings.HasPrefix(got, want) {
			t.Errorf("%.40q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzAModelHasNoDeltaWithItsReindentedSelf(f *testing.F) {
	f.Add("package P { import Q::**; part def <a> A :> B { in x : ~T[1] = y.z; } connect a.b to c; }")
	f.Add("variation part e { variant x; variant 'y z' { doc /* d */ } } state s { entry; then a; accept G if c then b; }")
	f.Add("#m def A { end e [1] part p; @M { x = l->select {in e; e}; } comment c about A /* c */ a + b }")
	f.Fuzz(func(t *testing.T, text string) {
		text = "\n\n" + text // no start of UTF-16
		if _, err := modelio.Load(modelio.Sources{Head: project(text).FS()}); err != nil {
			if strings.Contains(err.Error(), "bug in gsnia") {
				t.Fatal(err)
			}
			return
		}
		if got := readertest.Delta(t, project(text), project("\n// note\n\t"+text)); got != "" {
			t.Errorf("got %s", got)
		}
	})
}

func BenchmarkTenTimesTheModel(b *testing.B) {
	mutationtest.Tenfold(b, 500, func(size int) readertest.Files {
		var text strings.Builder
		text.WriteString("package Library { port def Plug; part def Unit { port plug : Plug; attribute mass : Real; } }\n")
		for i := range size {
			fmt.Fprintf(&text, `package P%d {
				private import Library::*;
				part def Box :> Unit { doc /* Box number %[1]d. */ attribute :>> mass = %[1]d [kg]; }
				part rack { part left : Box; part right : P%d::Box; connect left.plug to right.plug; }
			}`+"\n", i, i/2)
		}
		return project(text.String())
	})
}
