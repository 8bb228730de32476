package dimacs

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

const longestName = 1000

type cnf struct {
	*featuretree.Builder
	path      string
	header    int // the line "p cnf"
	promised  int // clauses
	variables []variable
	clauses   []clause
	open      clause
}

type clause struct {
	literals []int
	line     int
}

func (f *cnf) place(line int) model.Place { return model.Place{File: f.path, Line: line} }

// eachLine passes on the lines that are not blank, up to the "%" that some files end with.
func (f *cnf) eachLine(text string, visit func(line string, number int)) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.TrimSpace(line); line == "%" || f.Failed() {
			return
		} else if line != "" {
			visit(line, number)
		}
	}
}

func (f *cnf) parse(text string) {
	f.eachLine(text, func(line string, number int) {
		switch {
		case line[0] == 'c':
		case f.header == 0:
			f.readHeader(line, number)
		default:
			f.readLiterals(line, number)
		}
	})
	if f.header == 0 {
		f.Fail(f.place(1), "syntax", `the line "p cnf VARIABLES CLAUSES" is missing; add it above the clauses`)
	}
	if f.open.line > 0 { // the last 0 may be left out, but a clause that was cut short would forbid real products
		if f.clauses = append(f.clauses, f.open); len(f.clauses) != f.promised {
			f.Fail(f.place(f.open.line), "syntax", "the file ends inside this clause; end it with 0, or export the model again")
		}
	}
	f.eachLine(text, func(line string, number int) {
		if line[0] == 'c' {
			f.readName(line[1:], number)
		}
	})
}

var header = regexp.MustCompile(`^p\s+cnf\s+(\d+)\s+(\d+)$`)

func (f *cnf) readHeader(line string, number int) {
	match := header.FindStringSubmatch(line[:min(len(line), 1000)])
	if f.header = number; match == nil {
		f.Fail(f.place(number), "syntax", `expected "p cnf VARIABLES CLAUSES", but found %.40q; only comments, which start with "c", may come before it`, line)
		return
	}
	// A number that overflows reads as the largest.
	variables, _ := strconv.Atoi(match[1])
	f.promised, _ = strconv.Atoi(match[2])
	if variables > featuretree.MaxNames {
		f.Fail(f.place(number), "limit", "the model has more than %d variables; slice it down to the features that matter", featuretree.MaxNames)
		return
	}
	f.variables = make([]variable, variables+1)
}

func (f *cnf) readLiterals(line string, number int) {
	for field := range strings.FieldsSeq(line) {
		if f.Grow(1, f.place(number)); f.open.line == 0 {
			f.open.line = number
		}
		switch literal, err := strconv.Atoi(field); {
		case f.Failed():
			return
		case err != nil:
			f.Fail(f.place(number), "syntax", `%.40q is no variable's number; a clause is numbers that end with 0, and a comment starts its line with "c"`, field)
		case literal >= len(f.variables) || literal <= -len(f.variables):
			f.Fail(f.place(number), "unknown-feature", "there is no variable %s, as line %d declares %d; correct one of the numbers", strings.TrimPrefix(field, "-"), f.header, len(f.variables)-1)
		case literal == 0:
			f.clauses, f.open = append(f.clauses, f.open), clause{}
		default:
			f.open.literals = append(f.open.literals, literal)
		}
	}
}

var (
	// generated matches the names that converters such as Z3 give their helper variables.
	generated = regexp.MustCompile(`^(k!\d+|__fresh\d+|__aux_?\d+)$`)
	// kclauseType matches the type, and perhaps the default value, that Kclause puts after a name.
	kclauseType = regexp.MustCompile(`^(\w+) ((hidden_|choice_)?bool|nonbool( .*)?)$`)
)

// readName reads a comment such as "12 NAME". "12$ NAME" marks a helper variable.
func (f *cnf) readName(comment string, number int) {
	comment = strings.TrimSpace(comment)
	end := strings.IndexFunc(comment, unicode.IsSpace)
	if end < 0 {
		return
	}
	digits, marked := strings.CutSuffix(comment[:end], "$")
	index, err := strconv.Atoi(digits)
	if err != nil || index < 1 || index >= len(f.variables) {
		return
	}
	v, name := &f.variables[index], strings.TrimSpace(comment[end:])
	if f.Grow(1, f.place(number)); len(name) > longestName {
		f.Fail(f.place(number), "limit", "this name is longer than %d bytes; shorten it", longestName)
		return
	}
	if strings.Contains(name, "bool") {
		name = kclauseType.ReplaceAllString(name, "$1")
	}
	if v.name != "" && v.name != name {
		f.Fail(f.place(number), "duplicate-id", "line %d has already called variable %d %q; remove one name, or start a mere comment with a word", v.line, index, v.name)
	}
	v.name, v.line, v.helper = name, number, marked || generated.MatchString(name)
}
