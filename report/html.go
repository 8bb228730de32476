package report

import (
	"bytes"
	"errors"
)

func writeHTML(*bytes.Buffer, *Report, Options) error { return errors.ErrUnsupported }
