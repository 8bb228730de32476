// Package textfile turns a file, however it was saved, into UTF-8 with LF line ends.
package textfile

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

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
	// DOS tools end a file with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimLeft(WithLF(text), "\uFEFF"), "\x1a")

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

// WithLF makes every line end an LF.
func WithLF(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	return lineEnds.Replace(text)
}

// Normalize removes the differences that nobody can see in a model: how an
// accent is composed, and the no-break spaces of text pasted from a page.
func Normalize(text string) string {
	return strings.ReplaceAll(norm.NFC.String(text), "\u00a0", " ")
}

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
