package parts

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A jsonNode is valid JSON as it is written, and the line on which it starts.
type jsonNode struct {
	text string
	line int
}

func (n jsonNode) part() source.Part { return source.Part{Line: n.line, Notes: source.Split(n.text)} }

func (n jsonNode) children() (children []child, doubt *source.Doubt) {
	decoder := json.NewDecoder(strings.NewReader(n.text))
	decoder.UseNumber()
	open, err := decoder.Token()
	_, nests := open.(json.Delim)
	seen, line, counted := map[string]bool{}, n.line, 0
	for nests && err == nil && decoder.More() {
		var key any = strconv.Itoa(len(children))
		if open == json.Delim('{') {
			key, _ = decoder.Token() // Decode meets the same error
		}
		var raw json.RawMessage
		if err = decoder.Decode(&raw); err != nil {
			break
		}
		start, name := int(decoder.InputOffset())-len(raw), fmt.Sprint(key)
		line, counted = line+strings.Count(n.text[counted:start], "\n"), start
		if seen[name] {
			return nil, source.Doubtf(line, "the key %q is given twice", name)
		}
		seen[name], children = true, append(children, child{name, jsonNode{n.text[start : start+len(raw)], line}})
	}
	if err != nil {
		return nil, source.Doubtf(line, "it is not valid JSON (%v)", err)
	}
	return children, nil
}
