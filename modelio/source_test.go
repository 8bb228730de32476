package modelio_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	. "github.com/gsnia/gsnia/modelio/internal/readertest" //nolint:revive // the tables read better without the prefix
)

const alarmC = `#include "alarm.h"

#define LIMIT 3

static int count;

#ifdef CONFIG_AUDIO
static void beep(void) { tone(440); }
#endif

/* Raises the alarm. */
void alarm_raise(void)
{
	count = LIMIT;
#if IS_ENABLED(CONFIG_AUDIO)
	beep();
#elif defined(CONFIG_VISUAL)
	blink(2);
#else
	shake();
#endif
#if VERSION > 3
	record();
#endif
}

int alarm_idle(void) { return 0; }
`

// tracing returns a product line with one file, and a solution Sn1, Sn2… for each of the parts.
func tracing(path, text string, parts ...string) Files {
	safetyCase := "G1: {text: Safe, undeveloped: true}\n"
	for i, part := range parts {
		safetyCase += "Sn" + string(rune('1'+i)) + ": {text: Test, traces: 'file:" + path + part + "'}\n"
	}
	return Files{
		"gsnia.yaml":    "version: 1\nfeatures: features.yaml\ncase: case.yaml\nmacros: {prefix: CONFIG_, map: {HAS_LAMP: Visual}}\n",
		"features.yaml": "features: [Audio, Visual]\n",
		"case.yaml":     safetyCase,
		path:            text,
	}
}

type edit struct{ old, replacement, want string }

func checkFindings(t *testing.T, base Files, path string, edits []edit) {
	t.Helper()
	if problems := Problems(t, nil, base); problems != "" {
		t.Error(problems)
	}
	for _, e := range edits {
		if got := Findings(t, base, base.Edit(t, path, e.old, e.replacement)); got != e.want {
			t.Errorf("%q to %q: got %q, want %q", e.old, e.replacement, got, e.want)
		}
	}
}

func TestCFileIsModifiedWhereItsLinesDiffer(t *testing.T) {
	checkFindings(t, tracing("a.c", alarmC, ""), "a.c", []edit{
		{"440", "880", "recheck Sn1 in Audio"},
		{"blink(2)", "blink(2) /* Hz */", "recheck Sn1 in !Audio & Visual"},
		{"\tshake();\n", "", "recheck Sn1 in !Audio & !Visual"},
		{"record", "store", "recheck Sn1"},
		{"> 3", "> 4", "recheck Sn1"},
		{"static int count;\n", "#ifdef HAS_LAMP\nstatic int count;\n#endif\n", "recheck Sn1 in !Visual"},
		{"static int count;\n", "#ifdef CONFIG_OTHER\nstatic int count;\n#endif\n", "recheck Sn1"},
		{"#ifdef CONFIG_AUDIO", "#if CONFIG_AUDIO && CONFIG_VISUAL", "recheck Sn1 in Audio & !Visual"},
		{"#ifdef CONFIG_AUDIO", "#if defined CONFIG_AUDIO", ""},
		{"#ifdef CONFIG_AUDIO", "#if CONFIG_AUDIO || \\\n CONFIG_VISUAL", "recheck Sn1 in !Audio & Visual"},
		{"#ifdef CONFIG_AUDIO", "#ifdef CONFIG_audio", "recheck Sn1"},
		{"#define LIMIT 3", "#define CONFIG_AUDIO 1", "recheck Sn1"},
		{"Raises the", "Raises\u00a0the", "recheck Sn1"},
		{"#include", "\uFEFF#include", "recheck Sn1"},
		{alarmC, strings.ReplaceAll(alarmC, "\n", "\r\n"), ""},
		{alarmC, strings.NewReplacer("\n", "\r\n", "440", "880").Replace(alarmC), "recheck Sn1 in Audio"},
	})
}

func TestEditReachesOnlyTheSymbolsThatNameIt(t *testing.T) {
	idle := "int alarm_idle(void) { return 0; }\n"
	checkFindings(t, tracing("a.c", alarmC, "#alarm_raise", "#alarm_idle"), "a.c", []edit{
		{"440", "880", "recheck Sn1 in Audio"},
		{"blink(2)", "blink(3)", "recheck Sn1 in !Audio & Visual"},
		{"blink(2)", "alarm_idle()", "recheck Sn1 in !Audio & Visual"},
		{"LIMIT 3", "LIMIT 4", "recheck Sn1"},
		{"Raises", "Sounds", "recheck Sn1"},
		{"return 0", "return 1", "recheck Sn2"},
		{"alarm.h", "siren.h", "recheck Sn1; recheck Sn2"},
		{"#define LIMIT", "#ifdef CONFIG_AUDIO\n#include <tone.h>\n#endif\n#define LIMIT", "recheck Sn1 in Audio; recheck Sn2 in Audio"},
		{idle, idle + "#ifdef CONFIG_AUDIO\n#pragma pack(1)\n#endif\n", "recheck Sn1 in Audio; recheck Sn2 in Audio"},
		{idle, idle + "\nint other(void) { return alarm_idle(); }\n", ""},
		{idle, "", "revise Sn2"},
		{idle, "#ifndef CONFIG_AUDIO\n" + idle + "#endif\n", "revise Sn2 in Audio"},
		{idle, "#if 0\n" + idle + "#endif\n", "recheck Sn2"},
		{alarmC, strings.Replace(strings.Replace(alarmC, idle, "", 1), "/* Raises", idle+"\n/* Raises", 1), ""},
	})
}

func TestSymbolsOfOtherLanguages(t *testing.T) {
	for path, text := range map[string]string{
		"a.cpp": "const int limit = 3;\nnamespace n {\nclass Alarm {\n  int level;\n public:\n  int sound() { return limit; }\n  int idle() { return 0; }\n};\n}\n",
		"a.go":  "package a\n\nconst limit = 3\n\ntype Alarm struct{ level int }\n\nfunc (Alarm) sound() int { return limit }\nfunc (*Alarm) idle() int { return 0 }\n",
		"a.rs":  "const limit: u8 = 3;\nstruct Alarm { level: u8 }\nimpl Alarm {\n    fn sound(&self) -> u8 { limit }\n    fn idle(&self) -> u8 { return 0 }\n}\n",
		"a.py":  "limit = 3\n\nclass Alarm:\n    level = 1\n\n    def sound(self):\n        return limit\n\n    def idle(self):\n        return 0\n",
	} {
		t.Run(path, func(t *testing.T) {
			checkFindings(t, tracing(path, text, "#Alarm::sound", "#idle", "#Alarm", "#Alarm.*d*"), path, []edit{
				{"3", "4", "recheck Sn1; recheck Sn3; recheck Sn4"},
				{"return 0", "return 1", "recheck Sn2; recheck Sn3; recheck Sn4"},
				{"level", "grade", "recheck Sn1; recheck Sn2; recheck Sn3; recheck Sn4"},
				{"idle", "rest", "recheck Sn3; recheck Sn4; revise Sn2"},
			})
		})
	}
}

func TestWriterOfAVariableReachesItsReaders(t *testing.T) {
	for _, c := range []struct {
		path, text    string
		writes, reads []string
	}{
		{"a.cc", "static int lim;\n\nint buf[2];\n\nconst int most[] = {1};\n\nstruct { int a; } cfg;\n\n#define SET(v) lim = v\n#define BUMP(x) ((x)++)\n\n" +
			"void g(void) { BODY; note(5); }\n\nint f(int x) { return lim + buf[0] + most[0] + cfg.a; }\n",
			[]string{"lim = 1", "lim <<= 1", "lim >>= 1", "lim |= 1", "--lim", "if (x) lim++", "get(&lim)", "get((void *)&lim)", "buf[1] = 1", "*buf = 1",
				"fill(buf)", "cfg.a = 1", "memset(cfg.a, 0, 1)", "SET(1)", "BUMP(lim)", "int &r = lim", "cfg.push_back(1)"},
			[]string{"use(lim)", "x = lim >= 1", "x = lim == 1", "x = lim <= 1", "x = y & lim", "x = lim < -1", "s.lim = 1", "a[lim] = 1", "x = buf[1]",
				"x = sizeof(buf)", "use(most, &most)", "int a = lim, b = 1", "if (lim) ++x", "cfg.size()"}},
		{"a.go", "package a\n\nvar lim T\n\nfunc g() { BODY; note(5) }\n\nfunc f() T { return lim }\n",
			[]string{"lim = 1", "lim++", "lim &^= 1", "lim, err = get()", "x, lim.a = get()", "get(&lim)", "lim[1] = 1", "lim.Store(1)", "delete(lim, 1)", "lim <- 1"},
			[]string{"use(lim, 1)", "lim := 1", "x = y & lim", "lim.Load()", "x, y = lim, 1"}},
		{"a.rs", "static mut LIM: T = 0;\n\nfn g() { BODY; note(5); }\n\nfn f() -> T { LIM }\n",
			[]string{"unsafe { LIM += 1 }", "get(&mut LIM)", "LIM.store(1, SeqCst)", "*LIM.lock().unwrap() = 1", "(LIM, x) = get()", "addr_of_mut!(LIM)"},
			[]string{"get(&LIM)", "LIM.load(SeqCst)", "match x { LIM => 1 }"}},
		{"a.py", "lim = 0\n\ndef g():\n    BODY\n    note(5)\n\ndef f():\n    return lim + late\n",
			[]string{"global lim; lim = 1", "global x, lim; lim, x = get()", "global lim; lim //= 2", "global late; late = 1", "lim['a'] = 1", "lim.append(1)", "del lim[0]"},
			[]string{"lim = 1", "global lim; use(lim)", "use(lim.a, key=1)", "lim.get(1)"}},
	} {
		for want, bodies := range map[string][]string{"recheck Sn1": c.writes, "": c.reads} {
			for _, body := range bodies {
				base := tracing(c.path, strings.Replace(c.text, "BODY", body, 1), "#f")
				if got := Findings(t, base, base.Edit(t, c.path, "5", "6")); got != want {
					t.Errorf("%s: %s: got %q, want %q", c.path, body, got, want)
				}
			}
		}
	}
	guarded := "int lim;\n\nvoid g(void) {\n  note(5);\n#ifdef CONFIG_AUDIO\n  lim = 1;\n#endif\n}\n\nint f(void) { return lim; }\n"
	checkFindings(t, tracing("a.c", guarded, "#f"), "a.c", []edit{{"5", "6", "recheck Sn1 in Audio"}})
}

func TestImplicitSetUpReachesATest(t *testing.T) {
	const rest = "\n\ndef helper():\n    return 7\n\nclass T:\n    MEMBER\n\n    def test(self, pump):\n        pass\n"
	for setUp, want := range map[string]string{
		"pytestmark = mark.skipif(helper(5))":                 "recheck Sn1",
		"@pytest.fixture(autouse=True)\ndef a(): helper(5)":   "recheck Sn1",
		"@pytest.fixture(name='pump')\ndef a(): helper(5)":    "recheck Sn1",
		"@pytest.fixture(name=NAME)\ndef a(): helper(5)":      "recheck Sn1",
		"def setup_module(): helper(5)":                       "recheck Sn1",
		"def tearDownModule(): helper(5)":                     "recheck Sn1",
		"    pytestmark = mark.skipif(helper(5))":             "recheck Sn1",
		"    @fixture(autouse=True)\n    def a(s): helper(5)": "recheck Sn1",
		"    @fixture(name='pump')\n    def a(s): helper(5)":  "recheck Sn1",
		"@pytest.fixture(autouse=False)\ndef a(): helper(5)":  "",
		"@pytest.fixture(name='valve')\ndef a(): helper(5)":   "",
	} {
		text := setUp + strings.Replace(rest, "MEMBER", "x = 1", 1)
		if setUp[0] == ' ' {
			text = strings.Replace(rest, "    MEMBER", setUp, 1)
		}
		checkFindings(t, tracing("t.py", text, "#T.test"), "t.py", []edit{{"5", "6", want}, {"7", "8", want}})
	}
	const goTest = "package a\n\nfunc TestMain(m *M) { prepare(5) }\n\nfunc prepare(int) { use(7) }\n\nfunc TestA(t *T) {}\n\nfunc TestB(t *T) { use(9) }\n"
	checkFindings(t, tracing("a_test.go", goTest, "#TestA"), "a_test.go", []edit{{"5", "6", "recheck Sn1"}, {"7", "8", "recheck Sn1"}, {"9", "8", ""}})
}

func TestMovingPastARebindingIsAChange(t *testing.T) {
	for _, c := range []struct{ first, moved, want string }{
		{"A = 1", "B = A", "recheck Sn1"},
		{"from m import A", "B = A", "recheck Sn1"},
		{"A = 1\ndef get(): return A", "B = get()", "recheck Sn1"},
		{"A = 1", "def B(x=A):\n  return x", "recheck Sn1"},
		{"A = 1", "class B:\n  x = A", "recheck Sn1"},
		{"A = 1", "def B():\n  return A", ""},
		{"A = 1", "B = 3", ""},
	} {
		base := tracing("t.py", c.first+"\n"+c.moved+"\nA = 2\ndef test(): assert B\n", "#test")
		checkFindings(t, base, "t.py", []edit{{c.moved + "\nA = 2", "A = 2\n" + c.moved, c.want}})
	}
}

func TestMarkdownSections(t *testing.T) {
	const text = "---\ntitle: HARA\n---\n# Hazards\n\n## Hazard 3\nFire.\n```\n# no heading\n```\nSmoke.\n### Causes\nHeat.\n\nHazard 4: *Flood*\n---\nWater.\n"
	checkFindings(t, tracing("h.md", text, "#Hazard 3", "#hazard-4-flood"), "h.md", []edit{
		{"Smoke", "Soot", "recheck Sn1"},
		{"Heat", "Sparks", "recheck Sn1"},
		{"Water.\n", "Rain.\n", "recheck Sn2"},
		{"Water.\n", "Water.\n\n## Hazard 5\n", ""},
		{"Water.\n", "Water.\n\n## Hazard 3\n", "recheck Sn1"},
		{"# Hazards\n", "# Hazards\nA list.\n", ""},
		{"Hazard 3", "Hazard 6", "revise Sn1"},
	})
}

func TestSectionHoldsTheDefinitionsThatItUses(t *testing.T) {
	const text = "# A\nSee[^1], [the  Norm][] and [this][r].\n\n# Notes\n[^1]: One [deep].\n\n    More.\n\nProse.\n\n[the norm]:\n  /iso\n[r]: /ref\n[other]: /else\n> [deep]: /far\n"
	checkFindings(t, tracing("h.md", text, "#A"), "h.md", []edit{
		{"One", "Two", "recheck Sn1"},
		{"More", "Less", "recheck Sn1"},
		{"/iso", "/iec", "recheck Sn1"},
		{"[r]: /ref\n", "", "recheck Sn1"},
		{"/far", "/near", "recheck Sn1"},
		{"Prose", "Verse", ""},
		{"/else", "/where", ""},
	})
}

func TestCoveredEditIsNotAlsoUntraced(t *testing.T) {
	const (
		markdown = "# Top\nIntro.\n## Mid\nText[^1].\n### Low\nDeep.\n## Notes\n[^1]: Foot.\n"
		python   = "class A:\n    def f(self):\n        return 1\n\n    def g(self):\n        return 2\n"
		golang   = "package a\n\nfunc init() { use(1) }\n\nfunc f() {}\n\nfunc g() { use(2) }\n"
	)
	for _, c := range []struct{ path, text, parts, old, replacement, want string }{
		{"h.md", markdown, "#Mid", "Deep", "Shallow", ""},
		{"h.md", markdown, "#Mid", "Deep.\n", "Deep.\n\n### New\nText.\n", ""},
		{"h.md", markdown, "#Mid", "Foot", "Hand", ""},
		{"h.md", markdown, "#Mid", "Intro.\n## Mid\nText", "Start.\n## Mid\nWords", "Top"},
		{"a.py", python, "#f", "1", "3", ""},
		{"a.py", python, "#f", "2", "3", "A A.g"},
		{"a.py", python, "#f ", "2", "3", ""}, // the whole file is traced too
		{"a.go", golang, "#f", "1", "3", ""},
		{"a.go", golang, "#f", "2", "3", "g"},
		{"a.c", "#ifdef CONFIG_AUDIO\nint f;\nint g;\n#endif\n", "#f", "int g;\n#endif", "#endif\nint g;", "g"},
	} {
		base := tracing(c.path, c.text, strings.Split(c.parts, " ")...)
		result := Assess(t, base, base.Edit(t, c.path, c.old, c.replacement))
		got := strings.Join(slices.Sorted(maps.Keys(result.Untraced)), " ")
		if got = strings.ReplaceAll(got, "file:"+c.path+"#", ""); got != c.want || len(result.Changes) == 0 {
			t.Errorf("%q to %q: untraced are %q of %d changes, want %q", c.old, c.replacement, got, len(result.Changes), c.want)
		}
	}
}

func TestMisspeltMacroIsAWarning(t *testing.T) {
	base := tracing("a.c", alarmC, "")
	typo := base.Edit(t, "a.c", "CONFIG_VISUAL", "CONFIG_VISAL")
	const want = `a.c:17: warning: CONFIG_VISAL is no feature, so any product may hold its lines; did you mean "Visual"? [near-key]`
	if got := Problems(t, base, typo); got != want {
		t.Error(got)
	}
	if got := Problems(t, typo, typo); got != "" {
		t.Error(got)
	}
	for _, macro := range []string{"CONFIG_DEBUG", "CONFIG_AUDIO2", "VISAL"} {
		if got := Problems(t, base, base.Edit(t, "a.c", "CONFIG_VISUAL", macro)); got != "" {
			t.Error(got)
		}
	}
}

func TestPointers(t *testing.T) {
	const yaml = "limit: &limit 200\ntests:\n  latency:\n    ms: 120 # mean\n    most: *limit\n  # next\n  a/b: [{ok: yes}, {ok: no}]\n"
	checkFindings(t, tracing("r.yaml", yaml, "#/tests/latency", "#/tests/a~1b/1"), "r.yaml", []edit{
		{"120", "120.0", "recheck Sn1"},
		{"mean", "worst", "recheck Sn1"},
		{"200", "300", "recheck Sn1"},
		{"# next", "# last", ""},
		{"tests:\n", "tests:\n  new: 1\n", ""},
		{"ok: yes", "ok: maybe", ""},
		{"no}]", "no}, {ok: 1}]", ""},
		{"ok: no", "ok: yes", "recheck Sn2"},
		{"latency", "delay", "revise Sn1"},
	})
	const json = "{\"tests\":{\"\\ud83d\\ude00\":1,\"latency\":{\"ms\":120},\n\t\"runs\":[1e999,\"2\"]}}"
	checkFindings(t, tracing("r.json", json, "#/tests/latency", "#/tests/runs/1"), "r.json", []edit{
		{"120", "121", "recheck Sn1"},
		{`"2"`, "2", "recheck Sn2"},
		{`"2"`, `"2",3`, ""},
		{"1e999,", "", "revise Sn2"},
		{`"runs"`, `"latency":0,"runs"`, "recheck Sn1; recheck Sn2"},
	})
}

func TestMarkedRegions(t *testing.T) {
	const text = "a\n<!-- gsnia:begin the outer -->\nb\n# gsnia:begin inner\nc\n# gsnia:end\nd\n<!-- gsnia:end the outer -->\nWrite `gsnia:end`.\n"
	checkFindings(t, tracing("n.txt", text, "#the outer", "#inner"), "n.txt", []edit{
		{"a\n", "z\nz\n", ""},
		{"\nc\n", "\nz\n", "recheck Sn1; recheck Sn2"},
		{"\nd\n", "\nz\n", "recheck Sn1"},
		{"# gsnia:begin inner\nc\n# gsnia:end\n", "c\n", "recheck Sn1; revise Sn2"},
	})
	marked := strings.NewReplacer("\tcount", "\t/* gsnia:begin out */\n\tcount", "#if VERSION", "\t// gsnia:end\n#if VERSION").Replace(alarmC)
	checkFindings(t, tracing("a.c", marked, "#out"), "a.c", []edit{{"blink(2)", "blink(3)", "recheck Sn1 in !Audio & Visual"}, {"record", "store", ""}})
}

func TestDoubtfulFileCountsWhole(t *testing.T) {
	const braces = "#ifdef CONFIG_AUDIO\nvoid f(int a) {\n#else\nvoid f(void) {\n#endif\n}\n"
	for _, c := range []struct{ path, part, good, bad, want string }{
		{"a.c", "", alarmC, alarmC + "#ifdef CONFIG_AUDIO\n", "a.c:28: warning: this #ifdef has no #endif"},
		{"a.c", "#alarm_idle", alarmC, alarmC + "#endif\n", "a.c:28: warning: this #endif closes no #if"},
		{"a.c", "#alarm_idle", alarmC, alarmC + braces, `a.c:29: warning: this "{" is never closed`},
		{"a.c", "#alarm_idle", alarmC, alarmC + "/* open", "a.c:28: warning: this comment or raw string is never closed"},
		{"a.c", "#alarm_idle", alarmC, alarmC + "\x00", "a.c:28: warning: the file holds binary data"},
		{"a.c", "#alarm_idle", alarmC, alarmC + strings.Repeat("\n", 8<<20), "a.c:1: warning: the file is larger than 8 MiB"},
		{"a.c", "#alarm_idle", alarmC, alarmC + "// gsnia:end\n", `a.c:28: warning: this "gsnia:end" closes no region`},
		{"a.go", "#f", "package a\nfunc f() {}\n", "package a\nfunc f() {}\nfunc {", "a.go:3: warning: it is not valid Go"},
		{"a.rs", "#f", "fn f() {}\n", "fn f() {}\n}", `a.rs:2: warning: this "}" closes nothing`},
		{"a.py", "#f", "def f(): pass\n", "def f(): pass\n'''", "a.py:2: warning: this string or comment is never closed"},
		{"r.yaml", "#/a", "a: 1\n", "a: 1\n---\na: 2\n", "r.yaml:2: warning: a second YAML document starts here"},
	} {
		good, bad := tracing(c.path, c.good, c.part), tracing(c.path, c.bad, c.part)
		if got := Problems(t, good, bad); !strings.HasPrefix(got, c.want) || !strings.HasSuffix(got, "[whole-file]") || strings.Contains(got, "\n") {
			t.Errorf("got %q, want %q", got, c.want)
		}
		if got := Problems(t, bad, good); !strings.Contains(got, "warning: before this change") {
			t.Errorf("%s, mended: got %q", c.want, got)
		}
		for _, pair := range [][2]Files{{good, bad}, {bad, good}, {bad, bad.With(c.path, "\n"+c.bad)}} {
			if got, want := Delta(t, pair[0], pair[1]), "modified file:"+c.path+c.part; got != want {
				t.Errorf("%s: got %q, want %q", c.want, got, want)
			}
		}
	}
	// Where the braces cannot be followed, the conditions still can.
	base := tracing("a.c", alarmC+braces, "#alarm_idle")
	if got := Findings(t, base, base.Edit(t, "a.c", "440", "880")); got != "recheck Sn1 in Audio" {
		t.Error(got)
	}
	if got := Findings(t, base, base.Edit(t, "a.c", "alarm_idle", "other")); got != "revise Sn1" {
		t.Error(got)
	}
}

func TestUnknownPartIsAnError(t *testing.T) {
	for _, c := range []struct{ path, text, part, want string }{
		{"a.c", alarmC, "#alarm_rise", `but a.c has no such part; did you mean "file:a.c#alarm_raise"? [unknown-id]`},
		{"a.c", alarmC, "#tone", `"gsnia list --filter 'file:a.c#'" shows its parts`},
		{"a.py", "class A:\n  def run(): pass\n", "#rnu", `did you mean "file:a.py#A.run"?`},
		{"a.py", "class A:\n  def run(): pass\nclass B:\n  def run(): pass\n", "#run", "could be file:a.py#A.run, file:a.py#B.run"},
		{"h.md", "# Hazard 3\n", "#Hazzard 3", `did you mean "file:h.md#Hazard 3"?`},
		{"r.yaml", "tests: {latency: 1}\n", "#/test/latency", `did you mean "file:r.yaml#/tests/latency"?`},
		{"r.yaml", "pump: {rate: 1}\n", "#pump.rate", `did you mean "file:r.yaml#/pump/rate"?`},
		{"r.yaml", "pump: {rate: 1}\n", "#pump/rate", `did you mean "file:r.yaml#/pump/rate"?`},
		{"r.yaml", "pump: {rate: 1}\n", "#/pump.rat", `did you mean "file:r.yaml#/pump/rate"?`},
		{"r.yaml", "pump: {rate: 1}\n", "#pump", `did you mean "file:r.yaml#/pump"?`},
		{"r.json", `{"pumps": [1]}`, "#$.pumps[0]", `did you mean "file:r.json#/pumps/0"?`},
		{"r.yaml", "pump: {rate: 1}\n", "#rate", `write a pointer, which starts with "/"`},
		{"r.yaml", "[a, b]\n", "#/2", "the items of a list count from 0"},
		{"A.java", "class A {}\n", "#A", `mark the lines with the comments "gsnia:begin A" and "gsnia:end"`},
	} {
		if got := Problems(t, nil, tracing(c.path, c.text, c.part)); !strings.Contains(got, "error:") || !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestPathsMayHoldAHashOrAGlob(t *testing.T) {
	checkFindings(t, tracing("C#/h.md", "# C# use\na\n# B\nb\n", "", "#C# use"), "C#/h.md", []edit{{"a\n", "z\n", "recheck Sn1; recheck Sn2"}, {"b\n", "z\n", "recheck Sn1"}})
	globbed := tracing("*.c", "", "#alarm_idle").With("a.c", alarmC)
	delete(globbed, "*.c")
	checkFindings(t, globbed, "a.c", []edit{{"return 0", "return 1", "recheck Sn1"}, {"440", "880", ""}})
}

func TestAnnotationsReachParts(t *testing.T) {
	base := tracing("a.c", alarmC, "#alarm_idle").Edit(t, "gsnia.yaml", "case:", "system: s.yaml\ncase:").
		With("s.yaml", "annotate:\n  'file:*.c': {when: Visual}\n  'file:a.c#alarm_idle': {dependsOn: 'file:a.c#LIMIT'}\n  'file:b.py#f': {when: Audio}\n").
		With("b.py", "def f(): pass\n")
	checkFindings(t, base, "a.c", []edit{{"LIMIT 3", "LIMIT 4", "recheck Sn1 in Visual"}})
}

func TestWhichMacrosAreFeatures(t *testing.T) {
	for _, c := range []struct{ settings, features, macro, want string }{
		{"macros: {prefix: CONFIG_}", "CONFIG_AUDIO", "CONFIG_AUDIO", " in CONFIG_AUDIO"},
		{"macros: {prefix: CONFIG_}", "Audio, AUDIO", "CONFIG_AUDIO", " in AUDIO"},
		{"macros: {prefix: CONFIG_}", "Audio, audio", "CONFIG_AUDIO", ""},
		{"macros: {prefix: CONFIG_}", "Audio", "AUDIO", ""},
		{"macros: {prefix: ''}", "Audio", "AUDIO", " in Audio"},
		{"macros: {prefix: CONFIG_}", "", "CONFIG_AUDIO", " in AUDIO"},
		{"macros: {map: {BEEP: Audio}}", "", "BEEP", " in Audio"},
		{"", "Audio", "CONFIG_AUDIO", ""},
	} {
		config := "case: case.yaml\n" + c.settings
		if c.features != "" {
			config += "\nfeatures: features.yaml"
		}
		base := tracing("a.h", "#ifdef "+c.macro+"\nint x;\n#endif\n", "").With("gsnia.yaml", config).With("features.yaml", "features: ["+c.features+"]")
		if got := Findings(t, base, base.Edit(t, "a.h", "x;", "y;")); got != "recheck Sn1"+c.want {
			t.Errorf("%v: got %q", c, got)
		}
		// A macro that two features could be is neither, which is worth a warning.
		if got := Problems(t, nil, base); (got != "") != (c.features == "Audio, audio") {
			t.Errorf("%v: got %q", c, got)
		}
	}
	typo := tracing("a.c", alarmC, "").Edit(t, "gsnia.yaml", "Visual", "Visaul")
	if got := Problems(t, nil, typo); !strings.Contains(got, `gsnia.yaml:4:43: error: the feature model has no feature "Visaul"; did you mean "Visual"?`) {
		t.Error(got)
	}
}

func TestOnlyAMacroThatChangesItsFeatureChangesCode(t *testing.T) {
	with := tracing("a.c", "#ifdef HAS_LAMP\nint lamp;\n#endif\n", "", "#lamp")
	without := with.With("gsnia.yaml", "features: features.yaml\ncase: case.yaml\n")
	if got := Delta(t, without, with) + Delta(t, with, without); got != "" {
		t.Error(got)
	}
	base := tracing("a.c", with["a.c"], "")
	if got := Findings(t, base, base.Edit(t, "gsnia.yaml", "Visual", "Audio")); got != "recheck Sn1 in Audio <=> !Visual" {
		t.Error(got)
	}
}

func TestReencodingCodeIsAChange(t *testing.T) {
	base := tracing("a.c", "#ifdef CONFIG_AUDIO\nchar *s = \"\xe9\";\n#endif\n", "")
	checkFindings(t, base, "a.c", []edit{{"\xe9", "é", "recheck Sn1 in Audio"}})
	composed := tracing("a.py", "s = 'é'\n", "#s")
	checkFindings(t, composed, "a.py", []edit{{"é", "e\u0301", "recheck Sn1"}})
}
