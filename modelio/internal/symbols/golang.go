package symbols

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// Go returns the symbols of a Go file, by name.
func Go(text string) (map[string]*source.Part, *source.Doubt) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", text, parser.ParseComments|parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return nil, source.Doubtf(strings.Count(text[:min(list[0].Pos.Offset, len(text))], "\n"), "it is not valid Go (%s)", list[0].Msg)
	} else if err != nil {
		return nil, source.Doubtf(0, "it is not valid Go (%v)", err)
	}
	r := &goReader{newOutline(source.Split(text), nil), files.File(file.Pos())}
	ast.Inspect(file, func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok {
			line := r.line(ident.Pos())
			r.words[line] = append(r.words[line], ident.Name)
		}
		return true
	})
	r.add(declaration{first: r.line(file.Package), last: r.line(file.Name.Pos()), shared: true})
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			r.function(decl)
		case *ast.GenDecl:
			r.group(decl)
		}
	}
	for _, d := range r.declarations {
		r.note([]source.Token{{Line: d.first, Last: d.last}})
	}
	r.directives(file)
	r.scan(text)
	r.noteWrites(0, len(r.tokens), dialect{lends: r.isAddressed, unpacks: true})
	return r.link()
}

type goReader struct {
	*outline
	file *token.File
}

// scan finds the tokens of a text that is known to parse.
func (r *goReader) scan(text string) {
	var s scanner.Scanner
	s.Init(r.file, []byte(text), nil, 0)
	for at, kind, literal := s.Scan(); kind != token.EOF; at, kind, literal = s.Scan() {
		line := r.line(at)
		r.tokens = append(r.tokens, source.Token{Text: cmp.Or(literal, kind.String()), Line: line, Last: line})
	}
	_ = r.pairBrackets()
}

// line ignores //line comments.
func (r *goReader) line(at token.Pos) int { return r.file.PositionFor(at, false).Line - 1 }

func (r *goReader) around(node ast.Node, doc *ast.CommentGroup, kind string) declaration {
	d := declaration{kind: kind, first: r.line(node.Pos()), last: r.line(node.End() - 1)}
	if doc != nil {
		d.first = r.line(doc.Pos())
	}
	return d
}

func (r *goReader) function(decl *ast.FuncDecl) {
	d := r.around(decl, decl.Doc, function)
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		ast.Inspect(decl.Recv.List[0].Type, func(node ast.Node) bool {
			if ident, ok := node.(*ast.Ident); ok && d.owner == "" {
				d.owner = ident.Name
			}
			return true
		})
	}
	d.names = []name{{qualify(d.owner, decl.Name.Name), r.line(decl.Name.Pos())}}
	d.shared, d.implicit = d.names[0].text == "init", d.names[0].text == "TestMain"
	r.add(d)
}

func (r *goReader) group(decl *ast.GenDecl) {
	whole := r.around(decl, decl.Doc, variable)
	if decl.Tok == token.IMPORT { // the comment above import "C" is code
		whole.shared = true
		r.add(whole)
		return
	}
	// A constant that counts, or repeats the one before it, depends on its place in the group.
	counts := decl.Tok == token.CONST && slices.ContainsFunc(decl.Specs, func(spec ast.Spec) bool {
		return len(spec.(*ast.ValueSpec).Values) == 0 || mentionsIota(spec)
	})
	for _, spec := range decl.Specs {
		var d declaration
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			d = r.around(spec, spec.Doc, datatype)
			d.names = r.names(spec.Name)
		case *ast.ValueSpec:
			d = r.around(spec, spec.Doc, variable)
			d.names = r.names(spec.Names...)
			d.shared = d.names == nil && slices.ContainsFunc(spec.Values, isCall) // var _ = register(…)
			if decl.Tok == token.VAR {
				r.noteMutable(d.names)
			}
		}
		if counts {
			whole.names = append(whole.names, d.names...)
			continue
		}
		if decl.Lparen.IsValid() {
			d.scope = "a " + decl.Tok.String() + " group"
		} else {
			d.first = whole.first
		}
		r.add(d)
	}
	if counts {
		r.add(whole)
	}
	r.hasCode[r.line(decl.Pos())], r.hasCode[whole.last] = true, true
}

// isCall leaves out the conversion in "var _ I = (*T)(nil)".
func isCall(value ast.Expr) bool {
	call, ok := value.(*ast.CallExpr)
	return ok && ast.Unparen(call.Fun) == call.Fun
}

func mentionsIota(spec ast.Spec) (found bool) {
	ast.Inspect(spec, func(node ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		found = found || ok && ident.Name == "iota"
		return !found
	})
	return found
}

func (r *goReader) names(idents ...*ast.Ident) (names []name) {
	for _, ident := range idents {
		if ident.Name != "_" {
			names = append(names, name{ident.Name, r.line(ident.Pos())})
		}
	}
	return names
}

// directives shares build constraints, and the compiler's directives that stand by themselves.
func (r *goReader) directives(file *ast.File) {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			line := r.line(comment.Pos())
			if !r.hasCode[line] && (strings.HasPrefix(comment.Text, "//go:") || strings.HasPrefix(comment.Text, "// +build")) {
				r.add(declaration{first: line, last: line, shared: true})
			}
		}
	}
}
