package parts_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

var otherCode = flag.String("code", "", "a folder of C, C++ or Python to test on, in place of the system's headers")

// A symbol is what another tool says of a name: how a trace may spell it, its lines from 1, and what it refers to.
type symbol struct {
	traces []string
	lines  []int
	uses   []string
}

type outline map[string]*symbol

func (o outline) add(name string, first, last int, traces ...string) *symbol {
	if o[name] == nil {
		o[name] = &symbol{traces: traces}
	}
	for line := first; line <= last; line++ {
		o[name].lines = append(o[name].lines, line)
	}
	return o[name]
}

// reachedFrom returns the symbols that hold a line, and all that refer to them.
func (o outline) reachedFrom(line int) map[string]bool {
	reached := map[string]bool{}
	for count := -1; count < len(reached); {
		count = len(reached)
		for name, s := range o {
			if slices.Contains(s.lines, line) || slices.ContainsFunc(s.uses, func(used string) bool { return reached[used] }) {
				reached[name] = true
			}
		}
	}
	return reached
}

// typeChecked asks Go's type checker, which knows what each identifier means.
func typeChecked(t *testing.T, path, text string) outline {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, text, 0)
	if err != nil {
		t.Fatal(err)
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	_, _ = (&types.Config{Error: func(error) {}}).Check("p", files, []*ast.File{file}, info) // the other files are missing
	o, names, nodes := outline{}, map[types.Object]string{}, map[ast.Node][]*symbol{}
	declare := func(node ast.Node, owner string, idents ...*ast.Ident) {
		for _, ident := range idents {
			if name := owner + ident.Name; ident.Name != "_" && info.Defs[ident] != nil {
				names[info.Defs[ident]] = name
				nodes[node] = append(nodes[node], o.add(name, files.PositionFor(node.Pos(), false).Line, files.PositionFor(node.End(), false).Line, name))
			}
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Recv == nil {
				declare(node, "", node.Name)
			} else {
				declare(node, word.FindString(types.ExprString(node.Recv.List[0].Type))+".", node.Name)
			}
		case *ast.TypeSpec:
			declare(node, "", node.Name)
		case *ast.ValueSpec:
			declare(node, "", node.Names...)
		default:
			return true
		}
		return false
	})
	for node, declared := range nodes {
		for inner := range ast.Preorder(node) {
			if ident, ok := inner.(*ast.Ident); ok && names[info.Uses[ident]] != "" {
				for _, s := range declared {
					s.uses = append(s.uses, names[info.Uses[ident]])
				}
			}
		}
	}
	return o
}

var (
	word    = regexp.MustCompile(`[\pL\d_$]+`)
	literal = `"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'`
	prose   = map[bool]*regexp.Regexp{
		false: regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|` + literal),
		true:  regexp.MustCompile(`(?s)#[^\n]*|""".*?"""|'''.*?'''|'(?:\\.|[^'\\])*'|` + literal),
	}
)

// tagged asks Universal Ctags where the symbols are. One refers to another if it has its name outside comments and strings.
func tagged(t *testing.T, path, text string) outline {
	output, err := exec.Command(testenv.Tool(t, "ctags-universal"), "--options=NONE", "--output-format=json", "--fields=+ne", "--extras=-{anonymous}",
		"--kinds-C=defgpstuvx", "--kinds-C++=cdefgpstuvx", "--kinds-Python=cfm", "-o", "-", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	code := strings.Split(prose[filepath.Ext(path) == ".py"].ReplaceAllStringFunc(text, func(skipped string) string {
		return " " + strings.Repeat("\n", strings.Count(skipped, "\n"))
	}), "\n")
	o := outline{}
	for line := range strings.Lines(string(output)) {
		var tag struct {
			Name, Kind, Scope, ScopeKind string
			Line, End                    int
		}
		if err := json.Unmarshal([]byte(line), &tag); err != nil {
			t.Fatal(err)
		}
		local := slices.Contains([]string{"function", "member", "method"}, tag.ScopeKind)
		field := tag.Kind == "typedef" && tag.ScopeKind != "" && tag.ScopeKind != "namespace"
		// Ctags takes the macro in "API(int) f(void);" for the function.
		mistaken := tag.Kind == "prototype" && tag.Name == strings.ToUpper(tag.Name)
		if local || field || mistaken || word.FindString(tag.Name) != tag.Name {
			continue
		}
		last := min(cmp.Or(tag.End, tag.Line), len(code))
		s, scope := o.add(tag.Name, tag.Line, last, tag.Name, "*."+tag.Name), word.FindAllString(tag.Scope, -1)
		for _, used := range word.FindAllString(strings.Join(code[tag.Line-1:last], "\n"), -1) {
			if !slices.Contains(scope, used) { // a member does not depend on its siblings
				s.uses = append(s.uses, used)
			}
		}
	}
	return o
}

type tally struct{ files, whole, symbols, unknown, edits, wideEdits, spared, wide int }

// editSymbols traces a claim to each symbol of a file, and indents one line at a time.
func (n *tally) editSymbols(t *testing.T, g generator, path, text string, o outline) {
	name, names := filepath.Base(path), slices.Sorted(maps.Keys(o))
	var safetyCase strings.Builder
	for i, symbol := range names {
		fmt.Fprintf(&safetyCase, "Sn%d:\n  traces:\n", i)
		for _, trace := range o[symbol].traces {
			fmt.Fprintf(&safetyCase, "  - %q\n", "file:"+name+"#"+trace)
		}
	}
	base := readertest.Files{"gsnia.yaml": "case: case.yaml", "case.yaml": safetyCase.String(), name: text}
	n.files++
	if problems := readertest.Problems(t, nil, base); strings.Contains(problems, "[whole-file]") {
		n.whole++
		t.Log(filepath.Dir(path), problems[strings.LastIndexByte(problems, '\n')+1:])
	}
	for round := range 3 {
		edited := o[g.pick(names...)]
		line, lines := edited.lines[g.IntN(len(edited.lines))], strings.Split(text, "\n")
		if lines[line-1] = strings.Replace(lines[line-1], "(", "( ", 1); !strings.Contains(lines[line-1], "(") {
			lines[line-1] = " " + lines[line-1]
		}
		models := readertest.Load(t, base, base.With(name, strings.Join(lines, "\n")))
		result, reached, wide := impact.Assess(presence.NewSpace(), models.Base, models.Head, models.Propagate), o.reachedFrom(line), n.wide
		for i, claim := range models.Head.Case {
			switch found := !result.Recheck[claim.ID].IsFalse() || !result.Revise[claim.ID].IsFalse(); {
			case len(claim.Traces) == 0: // an error, so no all-clear
				if round == 0 {
					n.unknown++
					t.Logf("%s:%d: unknown: %s", path, o[names[i]].lines[0], names[i])
				}
			case reached[names[i]] && !found:
				t.Errorf("%s:%d: the edit is missed for %s", path, line, names[i])
			case !reached[names[i]] && found:
				n.spared, n.wide = n.spared+1, n.wide+1
			case !reached[names[i]]:
				n.spared++
			}
		}
		n.edits, n.wideEdits = n.edits+1, n.wideEdits+min(n.wide-wide, 1)
	}
	n.symbols += len(names)
}

func checkSymbols(t *testing.T, oracle func(t *testing.T, path, text string) outline, root string, extensions ...string) {
	g, n := generator{rand.New(rand.NewPCG(7, 8))}, tally{}
	for path, text := range realFiles(t, root, extensions...) {
		if o := oracle(t, path, text); len(o) > 0 && len(o) <= 500 {
			n.editSymbols(t, g, path, text, o)
		}
		if n.files == *sampleSize {
			break
		}
	}
	t.Logf("%d files, %d counted whole; %d symbols, %d unknown to gsnia; %d edits, %d too wide; of %d symbols that an edit spares, %d rechecked",
		n.files, n.whole, n.symbols, n.unknown, n.edits, n.wideEdits, n.spared, n.wide)
	if n.unknown*10 > n.symbols || n.wide*2 > n.spared {
		t.Error("more than a tenth of the symbols are unknown, or more than half of the spared ones are rechecked")
	}
}

func TestNoEditToASymbolOfAHeaderIsMissed(t *testing.T) {
	checkSymbols(t, tagged, cmp.Or(*otherCode, "/usr/include"), ".h", ".c", ".cc", ".cpp", ".hpp", ".py")
}

func TestNoEditToASymbolOfGoIsMissed(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	checkSymbols(t, typeChecked, filepath.Join(strings.TrimSpace(string(root)), "src")+string(filepath.Separator), ".go")
}
