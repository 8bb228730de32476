package doorstop_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const config = "version: 1\nsystem: reqs\ncase: case.yaml\n"

const (
	sys = "reqs/SYS001.yml"
	sw  = "reqs/sw/SW001.yml"
	tst = "reqs/sw/tests/TST-brake.md"
)

var brakes = readertest.Files{
	"gsnia.yaml":             config,
	"case.yaml":              "G1: {text: It stops, traces: TST-brake, undeveloped: true}\n",
	"src/brake.c":            "int force;\n",
	"reqs/.doorstop.yml":     "settings: {digits: 3, prefix: SYS}\n",
	"reqs/sw/.doorstop.yml":  "settings: {digits: 3, prefix: SW, parent: SYS}\n",
	"reqs/sw/.doorstop.skip": "",
	"reqs/SYS002.yml":        "text: The horn sounds.\nwhen: Horn\n",
	sys:                      "active: true\nderived: false\nheader: ''\nlevel: 1.1\nlinks: []\nnormative: true\nref: ''\nreviewed: abc=\ntext: |\n  The cart stops\n  within 2 m.\n",
	sw:                       "links:\n- SYS001: abc=\nreferences:\n- {path: src/brake.c, type: file, sha: 12ab}\ntext: The brake closes.\n",
	tst:                      "---\nlevel: 1\nlinks:\n- SW001: null\n---\n\n# Brake test\n\nPush the cart.\n\n---\n\nMeasure.\n",
}

func TestOnlyEditsThatMeanSomethingShowInTheDelta(t *testing.T) {
	for name, edit := range map[string]struct{ file, old, new, want string }{
		"text":             {sys, "2 m", "3 m", "modified SYS001"},
		"header":           {sys, "header: ''", "header: Stop", "modified SYS001"},
		"normative":        {sys, "normative: true", "normative: false", "modified SYS001"},
		"derived":          {sys, "derived: false", "derived: yes", "modified SYS001"},
		"ref":              {sys, "ref: ''", "ref: stop_cart", "modified SYS001"},
		"own attribute":    {sys, "level:", "asil: B\nlink: elsewhere\nlevel:", "modified SYS001"},
		"another's key":    {sys, "level:", "elements: {a: b}\nlevel:", "modified SYS001"},
		"deactivated":      {sys, "active: true", "active: false", "deleted SYS001; modified SW001"},
		"narrowed":         {sys, "level:", "when: Horn\nlevel:", "deleted SYS001 in !Horn; modified SW001 in !Horn"},
		"conditional text": {"reqs/SYS002.yml", "sounds", "blares", "modified SYS002 in Horn"},
		"new link":         {sw, "links:", "links:\n- SYS002", "modified SW001 in Horn"},
		"outside link":     {sw, "links:", "links:\n- EXT009", "modified SW001"},
		"keyword":          {sw, "sha:", "keyword: force, sha:", "modified SW001"},
		"referenced file":  {"src/brake.c", "int", "long", "modified file:src/brake.c"},
		"Markdown header":  {tst, "Brake test", "Stop test", "modified TST-brake"},
		"after a rule":     {tst, "Measure", "Guess", "modified TST-brake"},

		"review stamp":      {sys, "abc=", "xyz=", ""},
		"level":             {sys, "1.1", "4.2.1", ""},
		"defaults left out": {sys, "active: true\nderived: false\nheader: ''\n", "header: null\n", ""},
		"trailing spaces":   {sys, "stops\n", "stops  \n", ""},
		"link stamp":        {sw, "abc=", "null", ""},
		"stamp in the UID":  {sw, "SYS001: abc=", "SYS001:abc=", ""},
		"UID respelt":       {sw, "SYS001", "sys-1", ""},
		"file's digest":     {sw, "12ab", "34cd", ""},
		"Windows path":      {sw, "src/brake.c", `.\src\brake.c`, ""},
		"settings":          {"reqs/.doorstop.yml", "3", "4", ""},
		"Markdown level":    {tst, "level: 1", "level: 2", ""},
	} {
		t.Run(name, func(t *testing.T) {
			if got := readertest.Delta(t, brakes, brakes.Edit(t, edit.file, edit.old, edit.new)); got != edit.want {
				t.Errorf("got %q, want %q", got, edit.want)
			}
		})
	}
}

func TestAnEditReachesAClaimThroughLinksAndReferences(t *testing.T) {
	if problems := readertest.Problems(t, nil, brakes); problems != "" {
		t.Error(problems)
	}
	for _, head := range []readertest.Files{brakes.Edit(t, sys, "2 m", "3 m"), brakes.With("src/brake.c", "")} {
		if got := readertest.Findings(t, brakes, head); got != "recheck G1" {
			t.Errorf("got %q", got)
		}
	}
}

func TestConvertingAnItemBetweenMarkdownAndYAMLChangesNothing(t *testing.T) {
	head := brakes.With("reqs/sw/TST-brake.yaml", "header: |\n  Brake test\nlinks: [SW001]\ntext: |\n  Push the cart.\n\n  ---\n\n  Measure.\n")
	delete(head, tst)
	if got := readertest.Delta(t, brakes, head); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestReferencesStartAtTheRootWhereverTheConfigurationIs(t *testing.T) {
	files := brakes.With("safety/gsnia.yaml", "version: 1\nsystem: ../reqs\ncase: ../case.yaml\n").With("safety/src/brake.c", "a decoy")
	models, err := modelio.Load(modelio.Sources{Head: files.FS(), Config: "safety/gsnia.yaml"})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(models.Head.System, func(e *model.Element) bool { return e.Place.File == "src/brake.c" }) || len(models.Problems) > 0 {
		t.Errorf("src/brake.c is no element; problems: %v", models.Problems)
	}
}

func TestOtherFormatsAmongTheItemsKeepTheirReaders(t *testing.T) {
	head := brakes.With("reqs/model-1.yaml", "elements: {Cart: {}}\n").With("reqs/hazards-1.yaml", "artifacts: [{id: H-1, type: hazard}]\n")
	if got, want := readertest.Delta(t, brakes, head), "added Cart; added H-1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for _, test := range []struct{ file, text, want string }{
		{sys, "text: a\nactive: flase\n", `SYS001.yml:2:9: error: "flase" is neither true nor false`},
		{sys, "text: a\nlinks: ['']\n", "SYS001.yml:2:9: error: a link is a UID"},
		{sys, "text: a\nLinks: [SYS002]\n", `SYS001.yml:2:1: error: the key "Links" would be read as plain content`},
		{sys, "text: a\nreferences: [{type: file}]\n", `SYS001.yml:2:14: error: a reference needs a "path"`},
		{sys, "text: a\nwhen: !Horn\n", "SYS001.yml:2:7: error: YAML reads an unquoted"},
		{sys, "links: [EXT1, EXT2]\n", `warning: the link to "EXT1", like 1 more`},
		{tst, "---\nlevel: 1\n# Test\n", "TST-brake.md:1: error: the front matter does not end"},
		{tst, "\n---\nlevel: 1\nwhen: A &\n---\n", "TST-brake.md:4:7: error:"},
		{tst, "---\nlinks: [a\n---\n", "invalid YAML"},
		{tst, "---\nactive: no\n---\n", `G1 traces to "TST-brake", which no system model defines`},
		{"reqs/README.md", "# Requirements\n", "[unknown-format]"},
	} {
		if got := readertest.Problems(t, nil, brakes.With(test.file, test.text)); !strings.Contains(got, test.want) {
			t.Errorf("%q gives %q, want %q", test.text, got, test.want)
		}
	}
}

func TestAnItemOutsideADocumentIsOfUnknownFormat(t *testing.T) {
	got := readertest.Problems(t, nil, readertest.Files{"gsnia.yaml": config, sys: brakes[sys]})
	if !strings.Contains(got, ".doorstop.yml") || !strings.Contains(got, "[unknown-format]") {
		t.Errorf("got %q", got)
	}
}

func TestInRealItemsEditsTravelAndStampsDoNot(t *testing.T) {
	// No real item is more than one link from another, so two more lengthen the chain.
	base := readertest.Folder(t, testenv.Corpus(t, "doorstop"), config).
		With("reqs/TST001.yml", "links: [TUT001]\n").With("reqs/RUN001.yml", "links: [TST001]\n").
		With("case.yaml", "G1: {traces: REQ003}\nG2: {traces: TUT008}\nG3: {traces: RUN001}\nG4: {traces: REQ001}\n")
	for _, edit := range []struct{ file, old, new, want string }{
		{"reqs/REQ003.yml", "unique", "distinct", "recheck G1; recheck G2; recheck G3"},
		{"reqs/REQ003.yml", "reviewed: ", "reviewed: x", ""},
		{"reqs/tutorial/TUT008.yml", "REQ003: ", "REQ003: x", ""},
	} {
		if got := readertest.Findings(t, base, base.Edit(t, edit.file, edit.old, edit.new)); got != edit.want {
			t.Errorf("%v: got %q", edit, got)
		}
	}
}

func FuzzAnItemIsReadOrRefused(f *testing.F) {
	for _, seed := range []string{brakes[sys], brakes[sw], brakes[tst], "---", "---\n---\n#\t"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := modelio.Load(modelio.Sources{Head: brakes.With(sw, text).With(tst, text).FS()})
		if _, refused := errors.AsType[*modelio.UnreadableError](err); err != nil && !refused {
			t.Fatal(err)
		}
	})
}

func BenchmarkItems(b *testing.B) {
	readertest.Tenfold(b, 300, func(size int) readertest.Files {
		files := readertest.Files{"gsnia.yaml": config, "reqs/.doorstop.yml": ""}
		for i := range size {
			files[fmt.Sprintf("reqs/SYS%05d.yml", i)] = strings.Replace(brakes[sys], "[]", fmt.Sprintf("[SYS%d: abc=]", i/2), 1)
		}
		return files
	})
}
