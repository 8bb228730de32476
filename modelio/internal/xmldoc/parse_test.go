package xmldoc

import (
	"reflect"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
)

const sample = `<?xml version="1.1"
  encoding="UTF-16"?>
<!-- note -->
<m:a xmlns:m="urn:m" m:k="1" k="&lt;2">
  <b> one <!-- note -->&amp; <![CDATA[<two>]]> </b>
</m:a>`

func TestTreeHoldsNamesTextAndLines(t *testing.T) {
	var faults model.Problems
	want := &Element{
		Name: Name{"urn:m", "a"}, Line: 4, Attrs: []Attr{{Name{"urn:m", "k"}, "1"}, {Name{"", "k"}, "<2"}},
		Children: []*Element{{Name: Name{"", "b"}, Line: 5, Attrs: []Attr{}, Text: "one & <two>"}},
	}
	got := Parse("a.xml", sample, &faults)
	if !reflect.DeepEqual(got, want) || got.Attr("k") != "<2" || got.Child("b") == nil {
		t.Errorf("got %+v, %v", got, faults)
	}
}

func TestRootNameReadsNoFurtherThanTheName(t *testing.T) {
	for text, want := range map[string]string{sample: "a", "<!DOCTYPE a>\n<a k=": "a", "<a/>": "a", "k: <a>": "", "": ""} {
		if got := RootName(text); got != want {
			t.Errorf("RootName(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestFaultsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "1: error: invalid XML: the file holds no element",
		"<a>\n<b>\n":                      "2: error: invalid XML: <b> is never closed",
		"<a>\n<b>\n</a>":                  "3: error: invalid XML: </a> stands where <b> of line 2",
		"<a>\n<b k='\n\n":                 "2: error: invalid XML: the file ends inside",
		"<a k='1' k='2'/>":                `1: error: invalid XML: <a> has the attribute "k" twice`,
		"<a/>\n<b/>":                      "2: error: invalid XML: <b> is a second root",
		"<a/>\n\nb":                       "3: error: invalid XML: there is text outside",
		"</a>":                            "1: error: invalid XML: </a> closes nothing",
		strings.Repeat("<a>", maxDepth+1): "1: error: elements are nested more than 1000 deep",
		"<!DOCTYPE a [<!ENTITY e SYSTEM 'b.txt'>]>\n<a>&e;</a>": "2: error: invalid XML: invalid character entity &e;; entities are never expanded",
	} {
		var faults model.Problems
		if root := Parse("a.xml", text, &faults); root != nil || len(faults) != 1 || !strings.HasPrefix(faults[0].Error(), "a.xml:"+want) {
			t.Errorf("%.40q: got %v, want %s", text, faults, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("<a><b/></a>")
	f.Fuzz(func(t *testing.T, text string) {
		var faults model.Problems
		RootName(text)
		if root := Parse("a.xml", text, &faults); (root == nil) != (len(faults) == 1) {
			t.Errorf("root %v with faults %v", root, faults)
		}
	})
}
