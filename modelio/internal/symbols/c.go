package symbols

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/cpp"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// C returns the symbols of a C or C++ file, by name.
func C(file *cpp.File) (map[string]*source.Part, *source.Doubt) {
	r := &cReader{outline: newOutline(file.Lines, file.Tokens), file: file, arrays: map[string]bool{}}
	r.ordered, r.macroWrites = true, map[string][]string{}
	if r.doubt = r.pairBrackets(); r.doubt == nil {
		r.checkBranches()
	}
	r.block(0, len(r.tokens), cScope{})
	r.directives()
	if r.doubt != nil {
		return nil, r.doubt
	}
	r.noteWrites(0, len(r.tokens), dialect{lends: r.lends})
	return r.link()
}

type cReader struct {
	*outline
	file  *cpp.File
	doubt *source.Doubt
	// steps counts the work that is not linear: looking ahead, and repeating the tests around each declaration.
	steps int
	// arrays holds the names that stand for an address.
	arrays map[string]bool
}

// lends reports whether the name at i has its address taken, is bound to a reference, or is an array that is passed on.
func (r *cReader) lends(i int) bool {
	return r.isAddressed(i) || r.is(i-1, "=", ":") && r.is(i-3, "&") && !r.is(i-5, "const") ||
		r.arrays[r.text(i)] && !r.is(i+1, "[", ".") && !r.is(i-1, "sizeof") && !r.is(i-2, "sizeof", "ARRAY_SIZE")
}

// noteVariables records the names that the tokens from start up to end declare, unless those are constant.
func (r *cReader) noteVariables(names []name, start, end int) {
	constants := 0
	for i, value := start, r.find(start, end, "="); i < end; i = r.next(i) {
		switch {
		case r.is(i, "const", "constexpr") && i < value:
			constants++
		case r.is(i, "*") && i < value, r.is(i, "(") && r.is(i+1, "*"):
			constants--
		case r.is(i+1, "[") && r.isName(i):
			r.arrays[r.text(i)] = true
		}
	}
	if constants <= 0 {
		r.noteMutable(names)
	}
}

// noteMacroWrites records what a macro's definition, which starts with its name, may change.
func (r *cReader) noteMacroWrites(definition []source.Token) {
	tokens := slices.Clone(definition)
	for i := range tokens {
		tokens[i].Line, tokens[i].Last = 0, 0
	}
	body := newOutline(make([]source.Line, 1), tokens)
	if _ = body.pairBrackets(); len(tokens) == 0 { // a macro need not pair them
		return
	}
	start := 1
	if body.is(1, "(") && body.next(1) < len(tokens) && !body.is(body.next(1), "=", "+", "-", "|", "&") {
		start = body.next(1)
	}
	tokens[start-1].Text = ";" // the name and parameters are no operand
	body.noteWrites(start, len(tokens), dialect{lends: body.isAddressed})
	r.macroWrites[definition[0].Text] = append(r.macroWrites[definition[0].Text], body.written[0]...)
}

// spend counts steps taken at a line, and reports whether reading may go on.
func (r *cReader) spend(steps, line int) bool {
	if r.doubt == nil {
		r.doubt = r.checkCount()
	}
	if r.steps += steps; r.steps > mostSteps && r.doubt == nil {
		r.doubt = source.Doubtf(line, "its declarations take more than %d steps to read", mostSteps)
	}
	return r.doubt == nil
}

// A cScope is where a declaration stands.
type cScope struct {
	path, description string
	depth             int
	// inRecord is set in a class, struct or union, of which owner is the name if it has one.
	inRecord bool
	owner    string
}

func (r *cReader) branch(i int) *cpp.Branch { return r.file.Branches[r.tokens[i].Line] }

// checkBranches makes sure that brackets pair up in the same way in every product.
func (r *cReader) checkBranches() {
	for i, closer := range r.closer {
		if closer > 0 && r.branch(i) != r.branch(int(closer)) && !r.opensScope(i) {
			r.doubt = source.Doubtf(r.tokens[i].Line, "this %q is closed in another branch of an #if", r.text(i))
			return
		}
	}
}

// opensScope reports whether a brace is that of a namespace or of extern "C", which headers put under #ifdef __cplusplus.
func (r *cReader) opensScope(brace int) bool {
	i := brace - 1
	for brace-i < 16 && !r.is(i, "namespace") && (r.isWord(i) || r.is(i, "::")) {
		i--
	}
	return r.is(brace, "{") && (r.is(i, "namespace") || r.is(brace-2, "extern") && strings.HasPrefix(r.text(brace-1), `"`))
}

// block reads the declarations from one token up to another.
func (r *cReader) block(i, end int, scope cScope) {
	if i < end && r.doubt == nil {
		r.doubt = checkScope(r.tokens[i].Line, scope.depth, scope.path+scope.description)
	}
	scope.depth++
	for i < end && r.doubt == nil {
		switch loneEnd := r.loneMacro(i, end); {
		case r.is(i, ";"):
			i++
		case r.is(i, "{") && !scope.inRecord:
			r.doubt = source.Doubtf(r.tokens[i].Line, "this block belongs to no function that gsnia can recognise")
		case scope.inRecord && r.isWord(i) && r.is(i+1, ":"): // public:
			i += 2
		case r.is(i, "namespace"), r.is(i, "inline", "export") && r.is(i+1, "namespace"),
			r.is(i, "extern") && r.is(i+2, "{") && r.opensScope(i+2):
			i = r.namespace(i, end, scope)
		case loneEnd > i:
			r.invocation(i, loneEnd, scope)
			i = loneEnd
		default:
			i = r.statement(i, end, scope)
		}
	}
}

func (r *cReader) namespace(start, end int, scope cScope) int {
	brace := r.find(start, end, "{", ";")
	if !r.is(brace, "{") {
		r.invocation(start, brace, scope) // an alias
		return brace
	}
	var head []string
	for i := start; i < brace; i++ {
		head = append(head, r.text(i))
		if r.is(i-1, "namespace", "::") && r.isWord(i) {
			scope.path = qualify(scope.path, r.text(i))
		}
	}
	scope.description = strings.TrimPrefix(scope.description+", "+strings.Join(head, " "), ", ")
	// A brace that only some products have bears on all that it encloses in them.
	closer := r.next(brace) - 1
	if r.branch(start) != r.branch(closer) {
		r.place(declaration{first: r.tokens[start].Line, last: r.tokens[brace].Line, shared: true}, cScope{})
		r.place(declaration{first: r.tokens[closer].Line, last: r.tokens[closer].Line, shared: true}, cScope{})
	}
	r.block(brace+1, closer, scope)
	return closer + 1
}

// loneMacro returns the end of a macro such as __BEGIN_DECLS, which stands apart and has no semicolon; or else i.
func (r *cReader) loneMacro(i, end int) int {
	after := i + 1
	if r.is(after, "(") {
		after = r.next(after)
	}
	if !r.isWord(i) || !looksLikeMacro(r.text(i)) && !r.is(i, "_Pragma") {
		return i
	}
	if after >= end || r.is(i, "_Pragma", "__pragma") || r.is(after, "namespace") || r.is(after, "extern") && r.is(after+2, "{") ||
		r.isWord(after) && r.tokens[after].Line > r.tokens[after-1].Last+1 {
		return min(after, end)
	}
	return i
}

// invocation adds tokens that may declare anything. As a rule, a macro declares its first argument.
func (r *cReader) invocation(start, end int, scope cScope) {
	if scope.inRecord {
		return // it is among the record's fields
	}
	d := r.over(start, end)
	d.kind, d.shared = variable, true
	if open := r.find(start, end, "("); open < end && r.isName(open+1) && r.is(open+2, ",", ")") {
		d.names = []name{r.nameAt(scope.path, open+1)}
		r.noteMutable(d.names)
	}
	r.place(d, scope)
}

// place adds a declaration with the conditions around it.
func (r *cReader) place(d declaration, scope cScope) {
	d.when, d.scope = r.file.Branches[d.last].When(), scope.description
	d.context = r.file.Branches[d.first].Tests()
	r.spend(len(d.context), d.first)
	r.add(d)
}

// directives adds the macros, and the directives that bear on all that follows them.
func (r *cReader) directives() {
	inDeclaration := make([]bool, len(r.lines))
	for _, d := range r.declarations {
		for line := d.first; line <= d.last; line++ {
			inDeclaration[line] = true
		}
	}
	lastInclude := 0
	for _, directive := range r.file.Directives {
		if strings.HasPrefix(directive.Name, "include") {
			lastInclude = directive.First
		}
	}
	for _, directive := range r.file.Directives {
		if r.doubt != nil {
			return
		}
		r.note(append([]source.Token{{Line: directive.First, Last: directive.Last}}, directive.Operands...))
		d := declaration{kind: macro, first: directive.First, last: directive.Last, shared: true}
		subject := ""
		if len(directive.Operands) > 0 {
			subject = directive.Operands[0].Text
		}
		switch directive.Name {
		case "", "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif":
			continue
		case "define":
			d.names, d.pastes = []name{{subject, d.first}}, pastes(directive.Operands)
			d.shared = d.first < lastInclude // a header may read it, as assert.h does NDEBUG
			r.noteMacroWrites(directive.Operands)
		case "include":
			d.shared = !inDeclaration[d.first]
		case "pragma":
			d.shared = !inDeclaration[d.first] || slices.Contains([]string{"pack", "push_macro", "pop_macro", "GCC", "clang"}, subject)
		}
		r.place(d, cScope{})
	}
}

// pastes returns the fixed start and end of each name that a macro's definition puts together with ##.
func pastes(definition []source.Token) (found [][2]string) {
	parameters := map[string]bool{"__VA_ARGS__": true}
	if len(definition) > 1 && definition[1].Text == "(" {
		for _, token := range definition[2:] {
			if token.Text == ")" {
				break
			}
			parameters[token.Text] = true
		}
	}
	fixed := func(token source.Token) string {
		if parameters[token.Text] {
			return ""
		}
		return token.Text
	}
	for i := 1; i < len(definition)-2; i++ {
		start := i
		for i+2 < len(definition) && definition[i+1].Text == "##" {
			i += 2
		}
		if i > start && definition[start].IsWord() {
			found = append(found, [2]string{fixed(definition[start]), fixed(definition[i])})
		}
	}
	return found
}
