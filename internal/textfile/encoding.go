package textfile

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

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
	if line := foreignLine(data); line > 0 {
		return "", &encodingError{line, "this line is not UTF-8, and its code page cannot be told"}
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
		} else {
			invalid, beyondASCII = cmp.Or(invalid, number), beyondASCII || bytes.ContainsFunc(line, isWestern)
		}
	}
	if !beyondASCII {
		return 0
	}
	return invalid
}

// isWestern takes the characters whose UTF-8 reads as "Ã©" or "â€“" in Windows-1252. Others, such as "ß«", can be chance.
func isWestern(r rune) bool { return r >= 0xa0 && r <= 0xff || r >= 0x2000 && r <= 0x20ff }

// foreignLine returns the first line with more bytes beyond ASCII in a row than a Western word has.
func foreignLine(data []byte) int {
	const longestRun = 3
	run := 0
	for i, b := range data {
		if run++; b < utf8.RuneSelf {
			run = 0
		} else if run > longestRun && data[i-1] != b { // one character repeated is a rule or an indent
			return 1 + bytes.Count(data[:i], []byte("\n"))
		}
	}
	return 0
}
