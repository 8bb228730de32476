package parts_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/parts"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

func divide(path, text string, names ...string) *parts.File {
	file := parts.Read(path, []byte(text), func(macro string) string {
		if feature, ok := strings.CutPrefix(macro, "CONFIG_"); ok {
			return feature
		}
		return ""
	})
	parts.Divide([]*parts.File{file}, names)
	return file
}

// sketch writes each part as "name" or "name>used,used", leaving out the preamble unless it uses something.
func sketch(file *parts.File) string {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(file.Parts)) {
		var uses []string
		for _, use := range file.Parts[name].Uses {
			if use.Name != "(preamble)" {
				uses = append(uses, use.Name)
			}
		}
		if uses != nil {
			entries = append(entries, name+">"+strings.Join(uses, ","))
		} else if name != "(preamble)" {
			entries = append(entries, name)
		}
	}
	return strings.Join(entries, " ")
}

var samples = []struct{ path, text, want string }{
	{"a.c", "typedef struct node { int x; } node_t;\nenum { ON, OFF };\nnode_t *(*pick)(int);\n", "OFF>ON ON>OFF node>node_t node_t>node pick>node_t"},
	{"a.c", "int f(void);\nchar *s = \"f() {\"; // f\nint g(void) { return '}' + f(); }\n", "f g>f s"},
	{"a.c", "#define CALL(x) on_##x()\nvoid on_tick(void) {}\nvoid f(void) { CALL(tick); }\n", "CALL>on_tick f>CALL on_tick"},
	{"a.c", "API(int) f(void) __attribute__((cold));\ntypedef void *(ALLOC(1) CALL *alloc_fn)(int);\nISR(timer) { f(); }\n", "alloc_fn f timer>f"},
	{"a.c", "#define NDEBUG\n#include <assert.h>\n#define N 1\n", "(preamble)>NDEBUG N NDEBUG"},
	{"a.c", "#define\nint a;\n", "a"},
	{"a.h", "#ifdef __cplusplus\nextern \"C\" {\n#endif\nvoid f(void);\n#ifdef __cplusplus\n}\n#endif\n", "f"},
	{"a.cc", "define_hash(int)\n\nstruct S { int x; };\nS make();\n", "(preamble)>S S make>S"},
	{"a.cc", "class A {\n  DECLARE(x::y)\npublic:\n  void f();\n};\n", "A>A.f A.(fields) A.f>A.(fields)"},
	{"a.cc", "auto s = R\"x(\n#if }\n)x\";\nTEST(Pump, Stops) { use(s, 1'000); }\n", "Pump>Pump.Stops Pump.(fields) Pump.Stops>Pump.(fields),s s"},
	{"a.go", "package a\nconst (\n\tA = iota\n\tB\n)\nvar c = B\nvar _ = use(c)\n", "(preamble)>c A>B B>A c>B"},
	{"a.go", "package a\ntype L[T any] []T\nfunc (l *L[T]) Len() int { return 0 }\n", "L>L.Len L.(fields) L.Len>L.(fields)"},
	{"a.rs", "extern \"C\" {\n    fn tone(hz: u32);\n    fn lamp();\n}\nfn f<'a>() { tone('{'); r#\"}\"#; /* /* } */ */ }\n", "f>tone lamp tone"},
	{"a.rs", "struct S;\nimpl Drop for S {\n    fn drop(&mut self) {}\n}\n", "S>S.drop S.(fields)>S.drop S.drop>S.(fields)"},
	{"a.py", "N = 1\n@cache\ndef f():\n    return f'{N}'\ndef g():\n    '''\ndef h(): \n    '''\n", "N f>N g"},
	{"a.py", "class T:\n  def setUp(self): pass\n  def test(self): pass\n", "T>T.setUp,T.test T.(fields)>T.setUp T.setUp>T.(fields) T.test>T.(fields)"},
	{"a.md", "# A #\n\n    # code\n\n> # quoted\n\n<!--\n# hidden\n-->\nB\n=\n", "A B"},
	{"a.txt", "/* gsnia:begin a */\n(* gsnia:begin b c *)\n-- gsnia:end\n% gsnia:end a\n", "a b c"},
	{"a.yaml", "x: &x [1, {k: é}]\na:\n  - *x\n  - |\n    # text\n", "/a /a/0"},
	{"a.json", `{"a": [{"k": null}, 2]}`, "/a /a/0"},
}

var pointers = []string{"/a", "/a/0", "/", "/b"}

func TestPartsAndWhatTheyName(t *testing.T) {
	for _, c := range samples {
		if got := sketch(divide(c.path, c.text, pointers[:2*strings.Count(c.want, "/a/0")]...)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestBytesThatOnlyLookLikeLineEndsSplitNothing(t *testing.T) {
	for saved, want := range map[string]string{
		"\xff\xfe\x0a\x4e": "上", "\xfe\xff\x4e\x0d": "不", "\xff\xfe\x0a\x4e\x0a\x00\x0d\x4e": "上\n不",
	} {
		if got := source.Join(divide("a.txt", saved).Whole()); got != want+"\n(saved as UTF-16 or UTF-32)\n" {
			t.Errorf("%q is read as %q, want %q", saved, got, want)
		}
	}
}

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestLimitsGiveADoubt(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.c", strings.Repeat("#if X\n", 1001), "more than 1000 tests"},
		{"a.cc", strings.Repeat("namespace a {", 200) + strings.Repeat("}", 200), "nested more than 100 deep"},
		{"a.rs", strings.Repeat("mod a {", 200) + strings.Repeat("}", 200), "nested more than 100 deep"},
		{"a.c", numbered(10_000, "int a%d;"), "too much to follow"},
		{"a.c", numbered(50_001, "int a%d;\n"), "more than 50000 declarations"},
		{"a.py", numbered(50_001, "a%d = 1\n"), "more than 50000 declarations"},
		{"a.py", numbered(2000, "a%[1]d = b\na%[1]d = b\nb = a%[1]d\n"), "bound too often"},
		{"a.md", strings.Repeat("> - ", 100_000) + "x", "nested more than 30 deep"},
		{"a.md", strings.Repeat("\n", 100_000), "more than 100000 lines"},
		{"a.cc", strings.Repeat("a<", 60_000), "steps to read"},
		{"a.txt", numbered(3000, "gsnia:begin r%d\n") + strings.Repeat("gsnia:end\n", 3000), "lines in all"},
	} {
		if doubt := divide(c.path, c.text).DoubtAbout("a"); doubt == nil || !strings.Contains(doubt.Reason, c.want) {
			t.Errorf("%.30s: got %v, want %q", c.text, doubt, c.want)
		}
	}
}

// fuzz checks that any text gives a doubt on one of its lines, or parts that are whole and equal to themselves.
func fuzz(f *testing.F, path string, seeds ...string) {
	for _, c := range samples {
		seeds = append(seeds, c.text)
	}
	for _, text := range seeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := divide(path, text, pointers...)
		if doubt := file.DoubtAbout("/a"); doubt != nil && (doubt.Line < 0 || doubt.Line > len(text)+1 || doubt.Reason == "") {
			t.Errorf("the doubt %v has no place or reason", doubt)
		}
		again := divide(path, text, pointers...)
		for name, part := range file.Parts {
			if name == "" || part.Name != name || !slices.Equal(file.Find(name), []string{name}) {
				t.Errorf("%q cannot be found by its name", name)
			}
			for _, use := range part.Uses {
				if file.Parts[use.Name] == nil {
					t.Errorf("%q uses %q, which is no part", name, use.Name)
				}
			}
			if where := new(source.Differ).Where(file.Lines(part), again.Lines(again.Parts[name])); where.String() != "false" {
				t.Errorf("%q differs from itself in %s", name, where)
			}
		}
	})
}

func FuzzC(f *testing.F) {
	fuzz(f, "a.cpp", "#if CONFIG_A && !(X > 1)\nint a;\n#elif IS_ENABLED(CONFIG_B) \\\n || 0\nvoid A::operator()() {}\n#else\n// gsnia:begin r\n// gsnia:end\n#endif\n")
}
func FuzzGo(f *testing.F)       { fuzz(f, "a.go") }
func FuzzRust(f *testing.F)     { fuzz(f, "a.rs") }
func FuzzPython(f *testing.F)   { fuzz(f, "a.py") }
func FuzzMarkdown(f *testing.F) { fuzz(f, "a.md") }
func FuzzRegions(f *testing.F)  { fuzz(f, "a.txt") }
func FuzzPointers(f *testing.F) { fuzz(f, "a.yaml") }
