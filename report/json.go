package report

import (
	"bufio"
	"bytes"
	"io"

	"github.com/gsnia/gsnia/internal/jsontext"
)

// writeJSON encodes the elements one by one. The encoder holds several copies of
// what it is given, which for a whole large report is a third of a run's memory.
func writeJSON(w io.Writer, r *Report, _ Options) error {
	const list, indent = "\n  \"elements\": [", "    "
	var frame, pending bytes.Buffer
	rest := *r
	rest.Elements = []Element{}
	if err := jsontext.Write(&frame, &rest); err != nil {
		return err
	}
	before, after, _ := bytes.Cut(frame.Bytes(), []byte(list))
	pending.Write(before)
	pending.WriteString(list)
	out, encoder := bufio.NewWriterSize(w, 64<<10), jsontext.NewEncoder(&pending, indent)
	for i := range r.Elements {
		pending.WriteString("\n" + indent)
		if err := encoder.Encode(&r.Elements[i]); err != nil {
			return err
		}
		if pending.Truncate(pending.Len() - len("\n")); i < len(r.Elements)-1 {
			pending.WriteString(",")
		} else {
			pending.WriteString("\n  ")
		}
		if _, err := pending.WriteTo(out); err != nil {
			return err
		}
	}
	pending.Write(after)
	if _, err := pending.WriteTo(out); err != nil {
		return err
	}
	return out.Flush()
}
