package xmldoc

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
)

const (
	maxDepth = 1000
	// maxItems bounds the elements and attributes of a file together, and so its memory.
	maxItems = 3_000_000
)

// Parse reads UTF-8 text, whatever its declaration says. It returns the root
// element, or nil after adding a fault.
func Parse(path, text string, faults *model.Problems) *Element {
	p := parser{spaces: map[string][]string{}}
	p.decoder, p.skipped = newDecoder(text)
	if err := p.run(); err != nil {
		at := model.Place{File: path, Line: p.line}
		if reason, ok := errors.AsType[limitError](err); ok {
			faults.Errorf(at, "limit", "%s; split the model", reason)
		} else {
			faults.Errorf(at, "syntax", "invalid XML: %v", err)
		}
		return nil
	}
	return p.root
}

// RootName returns the local name of the root element, or "" if the text does
// not start as XML does. It reads no further than that name.
func RootName(text string) string {
	decoder, _ := newDecoder(text)
	body := afterDeclaration(text)
	for {
		// The name is taken from the text, so that a fault later in the tag is Parse's to report.
		if rest := body[decoder.InputOffset():]; len(rest) > 1 && rest[0] == '<' && rest[1] != '!' && rest[1] != '?' {
			name := rest[1:]
			if end := strings.IndexAny(name, " \t\n/>"); end >= 0 {
				name = name[:end]
			}
			return name[strings.IndexByte(name, ':')+1:]
		}
		token, err := decoder.RawToken()
		if data, isText := token.(xml.CharData); err != nil || isText && len(bytes.TrimSpace(data)) > 0 {
			return ""
		}
	}
}

// afterDeclaration drops what encoding/xml would refuse: another encoding, or version 1.1.
func afterDeclaration(text string) string {
	if rest := strings.TrimLeft(text, " \t\n"); strings.HasPrefix(rest, "<?xml") {
		if _, after, closed := strings.Cut(rest, "?>"); closed {
			return after
		}
	}
	return text
}

func newDecoder(text string) (decoder *xml.Decoder, skippedLines int) {
	body := afterDeclaration(text)
	return xml.NewDecoder(strings.NewReader(body)), strings.Count(text[:len(text)-len(body)], "\n")
}

type limitError string

func (e limitError) Error() string { return string(e) }

type parser struct {
	decoder       *xml.Decoder
	skipped, line int
	root          *Element
	open          []openTag
	// spaces holds the URIs that each prefix is bound to, innermost last.
	spaces map[string][]string
	items  int
}

type openTag struct {
	*Element
	written  xml.Name
	declared []string
	text     []byte
}

func (p *parser) run() error {
	for {
		line, _ := p.decoder.InputPos()
		p.line = line + p.skipped
		token, err := p.decoder.RawToken()
		if err != nil {
			return p.finish(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = p.start(token)
		case xml.EndElement:
			err = p.end(token.Name)
		case xml.CharData:
			err = p.text(token)
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) finish(err error) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if strings.Contains(syntax.Msg, "unexpected EOF") {
			return errors.New("the file ends inside what starts here; close it, or save the file again")
		}
		p.line = syntax.Line + p.skipped
		if strings.Contains(syntax.Msg, "entity") {
			return fmt.Errorf(`%.80s; entities are never expanded, so write the text itself, and "&amp;" for "&"`, syntax.Msg)
		}
		return fmt.Errorf("%.200s", syntax.Msg)
	}
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case len(p.open) > 0:
		last := p.open[len(p.open)-1]
		p.line = last.Line
		return fmt.Errorf("<%s> is never closed; add </%[1]s>, or save the file again", written(last.written))
	case p.root == nil:
		return errors.New("the file holds no element; save the model again")
	}
	return nil
}

func (p *parser) start(token xml.StartElement) error {
	if p.items += 1 + len(token.Attr); p.items > maxItems {
		return limitError(fmt.Sprintf("the file has more than %d elements and attributes", maxItems))
	}
	if len(p.open) == maxDepth {
		return limitError(fmt.Sprintf("elements are nested more than %d deep", maxDepth))
	}
	if name, found := repeated(token.Attr); found {
		return fmt.Errorf("<%s> has the attribute %q twice; keep one", written(token.Name), written(name))
	}
	tag := openTag{Element: &Element{Line: p.line, Attrs: make([]Attr, 0, len(token.Attr))}, written: token.Name}
	for _, attr := range token.Attr {
		if prefix, declares := declaredPrefix(attr.Name); declares {
			p.spaces[prefix] = append(p.spaces[prefix], attr.Value)
			tag.declared = append(tag.declared, prefix)
		}
	}
	tag.Name = p.resolve(token.Name)
	for _, attr := range token.Attr {
		if _, declares := declaredPrefix(attr.Name); declares {
			continue
		}
		name := Name{Local: attr.Name.Local}
		if attr.Name.Space != "" {
			name = p.resolve(attr.Name)
		}
		tag.Attrs = append(tag.Attrs, Attr{name, attr.Value})
	}
	switch {
	case len(p.open) > 0:
		parent := p.open[len(p.open)-1]
		parent.Children = append(parent.Children, tag.Element)
	case p.root != nil:
		return fmt.Errorf("<%s> is a second root element; give it a file of its own", written(token.Name))
	default:
		p.root = tag.Element
	}
	p.open = append(p.open, tag)
	return nil
}

func (p *parser) end(name xml.Name) error {
	if len(p.open) == 0 {
		return fmt.Errorf("</%s> closes nothing; remove it", written(name))
	}
	tag := p.open[len(p.open)-1]
	if tag.written != name {
		return fmt.Errorf("</%s> stands where <%s> of line %d must be closed", written(name), written(tag.written), tag.Line)
	}
	tag.Text = string(bytes.TrimSpace(tag.text))
	for _, prefix := range tag.declared {
		p.spaces[prefix] = p.spaces[prefix][:len(p.spaces[prefix])-1]
	}
	p.open = p.open[:len(p.open)-1]
	return nil
}

func (p *parser) text(data []byte) error {
	trimmed := bytes.TrimLeft(data, " \t\n")
	if len(p.open) == 0 {
		if len(trimmed) == 0 {
			return nil
		}
		p.line += bytes.Count(data[:len(data)-len(trimmed)], []byte("\n"))
		return errors.New("there is text outside the root element; remove it")
	}
	if tag := &p.open[len(p.open)-1]; len(trimmed) > 0 || len(tag.text) > 0 {
		tag.text = append(tag.text, data...)
	}
	return nil
}
