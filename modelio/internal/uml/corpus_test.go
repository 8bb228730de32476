package uml_test

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
)

func TestRealModelsChangeExactlyWhenTheirMeaningDoes(t *testing.T) {
	mutationtest.Run(t, testenv.Corpus(t, "uml"), mutationtest.Format{Extension: ".uml", Edits: edits, Stride: 23})
}

// These patterns are the test's own idea of the format.
var (
	declaredID = regexp.MustCompile(`xmi:id="([^"]+)"`)
	anyID      = regexp.MustCompile(`[" ]_[\w-]{22}`)
	startTag   = regexp.MustCompile(`^( +)<([\w:]+)`)
	libraryTag = regexp.MustCompile(`xmi:type="[^"]*" href`) // a type that only repeats the library's
	sequenced  = []string{"fragment", "operand", "argument", "result", "end", "ownedParameter", "body", "language"}
)

func edits(lines []string) iter.Seq[mutationtest.Edit] {
	return slices.Values(slices.Concat(
		slices.Collect(mutationtest.XMLEdits(lines, libraryTag)), blockEdits(lines), retargetings(lines), regenerations(lines)))
}

// blockEnd returns the line after the tag that starts at a line, or 0 if none does.
func blockEnd(lines []string, start int) (tag string, end int) {
	match := startTag.FindStringSubmatch(lines[start])
	if match == nil {
		return "", 0
	}
	if strings.HasSuffix(lines[start], "/>") || match[2] == "body" && strings.HasSuffix(lines[start], "</body>") {
		return match[2], start + 1
	}
	return match[2], start + 1 + slices.IndexFunc(lines[start:], func(line string) bool {
		return line == match[1]+"</"+match[2]+">" || match[2] == "body" && strings.HasSuffix(line, "</body>")
	})
}

// blockEdits deletes each tag with all that it holds, and swaps it with the next.
func blockEdits(lines []string) (found []mutationtest.Edit) {
	for start := range lines {
		tag, middle := blockEnd(lines, start)
		if middle <= start {
			continue
		}
		if middle > start+1 {
			found = append(found, mutationtest.Edit{Name: "deleting the block", Meaningful: true, Line: start, Count: middle - start})
		}
		if next, end := blockEnd(lines, middle); end > middle {
			found = append(found, mutationtest.Edit{
				Name: "swapping", Meaningful: tag == next && slices.Contains(sequenced, tag),
				Line: start, Count: end - start, With: slices.Concat(lines[middle:end], lines[start:middle]),
			})
		}
	}
	return found
}

// retargetings points each reference at the next object with the same tag as its target.
func retargetings(lines []string) (found []mutationtest.Edit) {
	next, last := map[string]string{}, map[string]string{}
	for _, line := range lines {
		if id, tag := declaredID.FindStringSubmatch(line), startTag.FindStringSubmatch(line); id != nil && tag != nil {
			next[last[tag[2]]], last[tag[2]] = id[1], id[1]
		}
	}
	for i, line := range lines {
		for _, match := range anyID.FindAllString(declaredID.ReplaceAllString(line, ""), -1) {
			if old := match[1:]; next[old] != "" && !strings.Contains(line, next[old]) {
				found = append(found, mutationtest.Edit{Name: "retargeting", Meaningful: true, Line: i, Count: 1, With: []string{strings.Replace(line, old, next[old], 1)}})
			}
		}
	}
	return found
}

// regenerations gives each object a new id, one at a time and then all at once.
func regenerations(lines []string) (found []mutationtest.Edit) {
	text := strings.Join(lines, "\n")
	whole := func(name, text string) mutationtest.Edit {
		return mutationtest.Edit{Name: name, Count: len(lines), With: []string{text}}
	}
	var pairs []string
	for i, id := range declaredID.FindAllStringSubmatch(text, -1) {
		fresh := fmt.Sprintf("_new%d", i*7919%10007)
		pairs, found = append(pairs, id[1], fresh), append(found, whole("a new id for "+id[1], strings.ReplaceAll(text, id[1], fresh)))
	}
	return append(found, whole("new ids", strings.NewReplacer(pairs...).Replace(text)))
}
