package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                 "é\nb",
		"BOM and CRLF":          "\xef\xbb\xbfé\r\nb",
		"CR and Ctrl-Z":         "é\rb\x1a",
		"UTF-16 little-endian":  "\xff\xfe\xe9\x00\n\x00b\x00",
		"UTF-16 big-endian":     "\xfe\xff\x00\xe9\x00\n\x00b",
		"UTF-16 without a mark": "\xe9\x00\n\x00b\x00",
		"Windows-1252":          "\xe9\nb",
		"decomposed":            "e\u0301\nb",
	} {
		if text, problem := Decode("f", []byte(data)); problem != nil || Normalize(text) != "é\nb" {
			t.Errorf("%s: %q, %v", name, text, problem)
		}
	}
}

func TestWhatIsAmbiguousIsRefusedAtItsLine(t *testing.T) {
	for data, want := range map[string]string{
		"a\n\xc1\xa3\xbe\xc4": "f:2: error: this line is not UTF-8, and its code page",
		"é\n\xe9":             "f:2: error: this line is not UTF-8, although",
		"a\né \xe9":           "f:2: error: this line is not UTF-8, although",
		"ab\n\x00":            "f:2: error: the file holds binary data",
		"<?xml version='1.0' encoding='x-none'?>\xe9":  `f:1: error: the encoding "x-none" is unknown`,
		"a\n<<<<<<< HEAD\nb\n=======\n>>>>>>> c\n":     "f:2: error: the file has merge conflict marks",
		"version https://git-lfs.github.com/spec/v1\n": "f:1: error: this is a Git LFS pointer",
	} {
		if _, problem := Decode("f", []byte(data)); problem == nil || !strings.HasPrefix(problem.Error(), want) {
			t.Errorf("%q: %v", data, problem)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"))
	f.Add([]byte("<?xml version='1.0' encoding='Shift_JIS'?>\x82\xa0"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _ := Decode("f", data); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("%q", text)
		}
	})
}
