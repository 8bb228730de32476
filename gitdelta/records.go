package gitdelta

import (
	"fmt"
	"strings"
)

// splitRecords splits the output of a git command that was run with -z.
func splitRecords(out []byte) []string {
	return strings.FieldsFunc(string(out), func(r rune) bool { return r == 0 })
}

func unexpected(record string) error {
	return fmt.Errorf("cannot understand git's output %q; please report this, with the version of Git", record)
}

func unmerged(path string) error {
	return fmt.Errorf("%s has an unresolved merge conflict; resolve it and `git add` the file, or abort the merge", path)
}

// parseRawDiff reads pairs of records: ":OLDMODE NEWMODE OLDID NEWID STATUS", and a path.
func parseRawDiff(records []string) (edits, error) {
	changes := edits{}
	for ; len(records) > 0; records = records[2:] {
		fields := strings.Fields(records[0])
		if len(records) < 2 || len(fields) != 5 {
			return nil, unexpected(records[0])
		}
		if fields[4] == "U" {
			return nil, unmerged(records[1])
		}
		m, err := parseMode(fields[1])
		if err != nil {
			return nil, err
		}
		changes[records[1]] = entry{mode: m, id: fields[3]}
	}
	return changes, nil
}

// pathStatus is what git says of one path.
type pathStatus struct {
	path     string
	staged   entry
	edited   bool // the file on disk may differ from the staged one
	diskMode mode // as git sees it; absent where git has not looked
	sparse   bool // it need not be on disk
}

// parseStatus reads git status --porcelain=v2 --no-renames.
func parseStatus(records []string) ([]pathStatus, error) {
	var paths []pathStatus
	for _, record := range records {
		switch kind, rest, _ := strings.Cut(record, " "); kind {
		case "#":
		case "?": // a final slash marks a nested repository
			paths = append(paths, pathStatus{path: strings.TrimSuffix(rest, "/"), edited: true})
		case "u":
			fields := strings.SplitN(rest, " ", 10)
			return nil, unmerged(fields[len(fields)-1])
		case "1":
			status, ok := parseTracked(rest)
			if !ok {
				return nil, unexpected(record)
			}
			paths = append(paths, status)
		default:
			return nil, unexpected(record)
		}
	}
	return paths, nil
}

// parseTracked reads "XY SUBMODULE HEADMODE INDEXMODE DISKMODE HEADID INDEXID PATH".
func parseTracked(record string) (pathStatus, bool) {
	fields := strings.SplitN(record, " ", 8)
	if len(fields) != 8 || len(fields[0]) != 2 {
		return pathStatus{}, false
	}
	indexMode, indexErr := parseMode(fields[3])
	diskMode, diskErr := parseMode(fields[4])
	status := pathStatus{path: fields[7], staged: entry{mode: indexMode, id: fields[6]}, diskMode: diskMode}
	switch fields[0][1] {
	case 'D':
		status.staged = entry{}
	case '.':
	default:
		status.edited = true
	}
	return status, indexErr == nil && diskErr == nil
}

// parseHidden reads git ls-files -v --stage, "TAG MODE ID STAGE\tPATH", and returns the
// paths that git status does not look at: those marked assume-unchanged or skip-worktree.
func parseHidden(records []string) ([]pathStatus, error) {
	var paths []pathStatus
	for _, record := range records {
		if !strings.HasPrefix(record, "h ") && !strings.HasPrefix(record, "s ") && !strings.HasPrefix(record, "S ") {
			continue
		}
		head, path, _ := strings.Cut(record, "\t")
		fields := strings.Fields(head)
		if len(fields) != 4 {
			return nil, unexpected(record)
		}
		m, err := parseMode(fields[1])
		if err != nil {
			return nil, err
		}
		paths = append(paths, pathStatus{path: path, staged: entry{mode: m, id: fields[2]}, edited: true, sparse: fields[0] != "h"})
	}
	return paths, nil
}
