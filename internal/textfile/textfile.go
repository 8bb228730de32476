// Package textfile turns a file, however it was saved, into UTF-8 with LF line ends.
package textfile

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gsnia/gsnia/impact/model"
)

// MaxSize is the most bytes that a model file may have.
const MaxSize = 64 << 20

// Decode returns the text of a model file, or the reason why it has none.
func Decode(path string, data []byte) (string, *model.Problem) {
	refuse := func(line int, code, message string) (string, *model.Problem) {
		return "", &model.Problem{Severity: model.Error, Code: code, Place: model.Place{File: path, Line: line}, Message: message}
	}
	if len(data) > MaxSize {
		return refuse(1, "limit", fmt.Sprintf("the file is larger than %d MiB; split it", MaxSize>>20))
	}
	text, err := toUTF8(data)
	if err != nil {
		return refuse(err.line, "encoding", err.reason+"; save the file as UTF-8")
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	// DOS tools end a file with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimLeft(text, "\uFEFF"), "\x1a")

	if at := strings.IndexByte(text, 0); at >= 0 {
		return refuse(LineAt(text, at), "encoding", "the file holds binary data, not text; export the model in a text format")
	}
	if strings.HasPrefix(text, "version https://git-lfs.github.com/spec/") {
		return refuse(1, "lfs-pointer", "this is a Git LFS pointer, not the model; store model files in Git itself")
	}
	if line := conflictLine(text); line > 0 {
		return refuse(line, "merge-conflict", "the file has merge conflict marks; resolve the conflict")
	}
	return text, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// LineAt returns the number of the line that holds a byte offset.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:offset], "\n")
}

func conflictLine(text string) int {
	if !strings.Contains(text, "<<<<<<<") {
		return 0
	}
	before, after, found := strings.Cut("\n"+text, "\n<<<<<<<")
	if !found || !strings.Contains(after, "\n>>>>>>>") {
		return 0
	}
	return LineAt(before, len(before))
}

type encodingError struct {
	line   int
	reason string
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

func toUTF8(data []byte) (string, *encodingError) {
	if wide := wideEncoding(data); wide != nil {
		return decodeAs(wide, data, "UTF-16 or UTF-32")
	}
	// Tools write UTF-8 under a stale declaration more often than a code page happens to be valid UTF-8.
	if utf8.Valid(data) {
		return string(data), nil
	}
	if match := xmlEncoding.FindSubmatch(data[:min(len(data), 200)]); match != nil {
		name := string(match[1])
		declared, err := ianaindex.IANA.Encoding(strings.Replace(strings.ToLower(name), "cp125", "windows-125", 1))
		if err != nil || declared == nil {
			return "", &encodingError{1, fmt.Sprintf("the encoding %q is unknown", name)}
		}
		if declared != unicode.UTF8 && !strings.Contains(strings.ToLower(name), "ascii") {
			return decodeAs(declared, data, name)
		}
	}
	if line := mixedLine(data); line > 0 {
		return "", &encodingError{line, "this line is not UTF-8, although other text in the file is"}
	}
	return decodeAs(charmap.Windows1252, data, "UTF-8 or Windows-1252")
}

// wideEncoding goes by the byte-order mark, or else by the zero byte of a first ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// decodeAs refuses what it cannot decode: two different texts must never become the same one.
func decodeAs(e encoding.Encoding, data []byte, name string) (string, *encodingError) {
	decoded, err := e.NewDecoder().Bytes(data)
	text := string(decoded)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 || err != nil {
		return "", &encodingError{LineAt(text, max(at, 0)), "the text is not valid " + name}
	}
	return text, nil
}

// mixedLine returns the first invalid line of a file that is otherwise UTF-8 beyond ASCII.
func mixedLine(data []byte) int {
	invalid, number, beyondASCII := 0, 0, bytes.HasPrefix(data, []byte("\uFEFF"))
	for line := range bytes.Lines(data) {
		number++
		if utf8.Valid(line) {
			beyondASCII = beyondASCII || utf8.RuneCount(line) < len(line)
		} else if invalid == 0 {
			invalid = number
		}
	}
	if !beyondASCII {
		return 0
	}
	return invalid
}
