package mutationtest

import (
	"errors"
	"testing"

	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// CheckXML is the body of a fuzz target. Any text in the place of a file is either
// refused with a line, or means the same with a comment after it.
func CheckXML(t *testing.T, base readertest.Files, path, text string) {
	t.Helper()
	head := base.With(path, text)
	_, err := modelio.Load(modelio.Sources{Base: base.FS(), Head: head.FS()})
	if unreadable, ok := errors.AsType[*modelio.UnreadableError](err); ok && unreadable.Problems[0].Line > 0 {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	commented := head.With(path, text+"\n<!-- -->")
	if _, err := modelio.Load(modelio.Sources{Head: commented.FS()}); err != nil {
		return // the text is not in UTF-8, and the comment is
	}
	if got := readertest.Delta(t, head, commented); got != "" {
		t.Errorf("got %s", got)
	}
}
