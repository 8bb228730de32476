package symbols

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// Python returns the symbols of a Python file, by name.
func Python(text string) (map[string]*source.Part, *source.Doubt) {
	o, doubt := lex(text, measurePython)
	if doubt != nil {
		return nil, doubt
	}
	o.ordered = true
	r := pythonReader{o}
	lines := r.logicalLines()
	if len(lines) > 0 && lines[0].indent != "" {
		return nil, source.Doubtf(o.tokens[0].Line, "the first statement is indented")
	}
	if doubt := r.block(lines, "", 0); doubt != nil {
		return nil, doubt
	}
	if doubt := r.noteRebindings(); doubt != nil {
		return nil, doubt
	}
	r.dropAnnouncements()
	for i, line := range o.lines[:min(len(o.lines), 2)] {
		if strings.HasPrefix(line.Text, "#!") || strings.HasPrefix(line.Text, "#") && strings.Contains(line.Text, "coding") {
			o.hasCode[i] = true
			o.add(declaration{first: i, last: i, shared: true})
		}
	}
	return o.link()
}

var pythonPrefixes = wordSet("r b u f t rb br fr rf tr rt")

// pythonFixtures are the methods that unittest and pytest run around each test of a class.
var pythonFixtures = wordSet(`setUp tearDown setUpClass tearDownClass asyncSetUp asyncTearDown
	setup_method teardown_method setup_class teardown_class`)

// pythonModuleFixtures are the names that they look for in a module, and apply to all its tests.
var pythonModuleFixtures = wordSet(`setUpModule tearDownModule setup_module teardown_module setup_function teardown_function
	load_tests pytestmark pytest_plugins pytest_generate_tests`)

func measurePython(text string) (length int, isToken bool) {
	word := source.WordLength(text)
	rest := text[word:]
	switch {
	case text[0] == '#':
		return source.LineLength(text), false
	case rest != "" && (rest[0] == '"' || rest[0] == '\'') && (word == 0 || word <= 2 && pythonPrefixes[strings.ToLower(text[:word])]):
		if triple := strings.Repeat(rest[:1], 3); strings.HasPrefix(rest, triple) {
			return quoted(text, word, triple, true)
		}
		return quoted(text, word, rest[:1], false)
	}
	return max(word, source.SignLength(text)), true
}

type pythonReader struct{ *outline }

// A logicalLine is the tokens from start up to end, which brackets and backslashes join.
type logicalLine struct {
	start, end int
	indent     string
}

func (r pythonReader) logicalLines() (lines []logicalLine) {
	for i := 0; i < len(r.tokens); i = r.next(i) {
		if i == 0 || r.tokens[i].Line > r.tokens[i-1].Last && !r.is(i-1, `\`) {
			text := strings.TrimLeft(r.lines[r.tokens[i].Line].Text, "\f")
			lines = append(lines, logicalLine{start: i, indent: text[:len(text)-len(strings.TrimLeft(text, " \t"))]})
		}
		lines[len(lines)-1].end = r.next(i)
	}
	return lines
}

// block reads the statements of the module, or of the class called owner.
func (r pythonReader) block(lines []logicalLine, owner string, depth int) *source.Doubt {
	for len(lines) > 0 {
		indent, head := lines[0].indent, 0
		for head+1 < len(lines) && r.is(lines[head].start, "@") {
			head++
		}
		end := head + 1
		for ; end < len(lines); end++ {
			line := lines[end]
			if !strings.HasPrefix(line.indent, indent) {
				return source.Doubtf(r.tokens[line.start].Line, "this indentation matches no block above it")
			}
			if line.indent == indent && !r.is(line.start, "else", "elif", "except", "finally") {
				break
			}
		}
		if doubt := r.statement(lines[:end], head, owner, depth); doubt != nil {
			return doubt
		}
		if doubt := r.checkCount(); doubt != nil {
			return doubt
		}
		lines = lines[end:]
	}
	return nil
}

// statement reads the lines of one statement, of which those before head are decorators.
func (r pythonReader) statement(lines []logicalLine, head int, owner string, depth int) *source.Doubt {
	d := r.over(lines[0].start, lines[len(lines)-1].end)
	d.owner = owner
	line := lines[head]
	if named := r.defined(line); named > 0 {
		d.kind, d.names = function, []name{r.nameAt(owner, named)}
		d.implicit = runsUnnamed(owner, r.text(named))
		d.shared = owner == "" && r.is(named, "__getattr__")
		if r.is(named-1, "def") {
			d.signature = slices.Concat(r.words[d.first : r.tokens[line.end-1].Line+1]...)
			d.signature = slices.DeleteFunc(d.signature, func(word string) bool { return word == r.text(named) })
			r.fixture(&d, lines[0].start, line.start)
			r.add(d)
			r.writes(lines, true)
			return nil
		}
		d.kind = datatype
		r.add(d)
		if doubt := checkScope(d.first, depth, d.names[0].text); doubt != nil {
			return doubt
		}
		return r.block(lines[head+1:], d.names[0].text, depth+1)
	}
	if owner != "" {
		return nil // it is among the class's fields
	}
	d.kind = variable
	switch i := line.start; {
	case r.is(i, "if") && r.is(i+1, "__name__") && r.is(i+2, "==") && r.is(i+3, `"__main__"`, `'__main__'`) && !r.hasElse(lines):
		d.kind, d.names = function, []name{{"__main__", d.first}}
	case i == 0 && line.end == 1 && !r.isWord(0):
		d.names = []name{{"__doc__", d.first}}
	case len(lines) == 1:
		d.names = r.assigned(line)
		d.shared = d.names == nil
		d.implicit = len(d.names) > 0 && pythonModuleFixtures[d.names[0].text]
	default:
		d.kind, d.shared = function, true
		for _, inner := range lines {
			if named := r.defined(inner); named > 0 {
				d.names = append(d.names, r.nameAt("", named))
			}
			d.names = append(d.names, r.assigned(inner)...)
		}
	}
	r.noteMutable(d.names)
	r.add(d)
	r.writes(lines, false)
	return nil
}

func runsUnnamed(owner, name string) bool {
	if owner == "" {
		return pythonModuleFixtures[name]
	}
	return strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") || pythonFixtures[name] || name == "pytest_generate_tests"
}

// fixture reads the decorators from start up to end, in which pytest's fixtures get another name, or apply to all tests.
func (r pythonReader) fixture(d *declaration, start, end int) {
	isFixture := false
	for i := start; i < end; i++ {
		switch {
		case r.is(i, "fixture"):
			isFixture = true
		case r.is(i, "autouse") && !r.is(i+2, "False"):
			d.implicit = true
		case isFixture && r.is(i, "name") && r.is(i+1, "="):
			if alias := strings.Trim(r.text(i+2), `"'`); r.isWord(i+2) || alias == "" || source.WordLength(alias) < len(alias) {
				d.implicit = true // it may have any name
			} else {
				d.names = append(d.names, name{qualify(d.owner, alias), r.tokens[i].Line})
			}
		}
	}
}

// writes notes what a statement changes. In a function, assigning to a name that is not "global" makes a local one.
func (r pythonReader) writes(lines []logicalLine, isFunction bool) {
	start, end, global := lines[0].start, lines[len(lines)-1].end, map[string]bool{}
	for i := start; i < end; i++ {
		for j := i + 1; r.is(i, "global") && r.isWord(j) && (j == i+1 || r.is(j-1, ",")); j += 2 {
			global[r.text(j)] = true
			line := r.tokens[j].Line
			r.add(declaration{kind: variable, names: []name{r.nameAt("", j)}, first: line, last: line, unbound: true})
		}
	}
	binds := func(i int) bool { return !isFunction || global[r.text(i)] }
	lends := func(i int) bool { return global[r.text(i)] && r.is(i-1, "for", "as", "import", "def", "class") }
	r.noteWrites(start, end, dialect{lends: lends, binds: binds, unpacks: true})
}

// dropAnnouncements keeps a "global" statement as a declaration only if its variable has no other.
func (r pythonReader) dropAnnouncements() {
	r.declarations = slices.DeleteFunc(r.declarations, func(d declaration) bool {
		if !d.unbound {
			return false
		}
		declared := r.mutable[d.names[0].text]
		r.noteMutable(d.names)
		return declared
	})
}

func (r pythonReader) hasElse(lines []logicalLine) bool {
	return slices.ContainsFunc(lines[1:], func(line logicalLine) bool { return line.indent == lines[0].indent })
}

// defined returns the index of the name after "def" or "class", or 0.
func (r pythonReader) defined(line logicalLine) int {
	i := line.start
	if r.is(i, "async") {
		i++
	}
	if r.is(i, "def", "class") && r.isWord(i+1) {
		return i + 1
	}
	return 0
}

// assigned returns the names in "a = b, c = …" and "a: T = …", or nil if the line does anything else.
func (r pythonReader) assigned(line logicalLine) (names []name) {
	i := line.start
	if r.find(i, line.end, ";") < line.end || r.is(i, "else", "try", "finally", "except") {
		return nil
	}
	if r.is(i, "type") && r.isWord(i+1) && r.is(i+2, "=", "[") {
		return []name{r.nameAt("", i+1)}
	}
	if r.isWord(i) && r.is(i+1, ":") {
		return []name{r.nameAt("", i)}
	}
	for value := r.find(i, line.end, "lambda"); ; {
		equals := r.find(i, value, "=")
		if equals == value {
			return names
		}
		for ; i < equals; i++ {
			if r.isWord(i) {
				names = append(names, r.nameAt("", i))
			} else if !r.is(i, ",") {
				return nil
			}
		}
		i++
	}
}
