package xmi

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

const maxRefs = 2_000_000

// prose holds the features that are text, however much they look like a reference.
var prose = SetOf("name id Id body text Text value description content trigger action language visibility kind direction aggregation key uri")

// Resolve turns the values that are references into Refs, and finds their
// targets in this file. Without the metamodel, a reference is a value that is
// written as a position, that lists ids of this file, or whose name is a known one.
func (d *Document) Resolve(known func(o *Object, name string) bool, faults *model.Problems) bool {
	count := 0
	for o := range d.Root.All() {
		o.Values = slices.DeleteFunc(o.Values, func(value Value) bool {
			if !known(o, value.Name) && !d.looksLikeRefs(value) {
				return false
			}
			for word := range strings.FieldsSeq(value.Text) {
				// EMF may write the target's type first: "uml:Class other.uml#id".
				if strings.Contains(word, ":") && !strings.Contains(word, "#") && strings.Contains(value.Text[:min(len(value.Text), 500)], "#") {
					continue
				}
				if count++; count > maxRefs {
					break
				}
				o.Refs = append(o.Refs, Ref{Name: value.Name, Text: word, Place: o.Place})
			}
			return true
		})
		if count > maxRefs {
			faults.Errorf(o.Place, "limit", "the file has more than %d references; split the model", maxRefs)
			return false
		}
		for i, ref := range o.Refs {
			o.Refs[i].To = d.Find(ref.Text)
		}
	}
	return true
}

func (d *Document) looksLikeRefs(value Value) bool {
	if prose[value.Name] {
		return false
	}
	if text := strings.TrimPrefix(value.Text, "#"); strings.HasPrefix(text, "//@") {
		return true
	}
	for word := range strings.FieldsSeq(value.Text) {
		// A tagged value "2" is a number, even in a file that numbers its objects.
		if d.Find(word) == nil || strings.Trim(word, "0123456789/") == "" {
			return false
		}
	}
	return true
}

// Dangling reports a reference that leads nowhere.
func (r Ref) Dangling(problems *model.Problems) {
	problems.Errorf(r.Place, "unknown-id", "%q refers to %.200q, which does not exist; mend the reference in the modelling tool, and save the file again", r.Name, r.Text)
}

// DropOpposites removes the references that only repeat another in reverse.
// The map leads from the name of such a reference to the name of the other.
// One that repeats nothing stays, and stands in for the other if that is unset.
func DropOpposites(root *Object, opposites map[string]string) {
	type feature struct {
		of   *Object
		name string
	}
	type fact struct {
		feature
		to   *Object
		when *presence.Formula
	}
	forward := Set{}
	for _, name := range opposites {
		forward[name] = true
	}
	set, facts := map[feature]bool{}, map[fact]bool{}
	for o := range root.All() {
		for _, ref := range o.Refs {
			if forward[ref.Name] {
				set[feature{o, ref.Name}], facts[fact{feature{o, ref.Name}, ref.To, ref.When}] = true, true
			}
		}
	}
	missing := map[*Object][]Ref{}
	for o := range root.All() {
		o.Refs = slices.DeleteFunc(o.Refs, func(ref Ref) bool {
			other := feature{ref.To, opposites[ref.Name]}
			if other.of == nil || other.name == "" {
				return false
			}
			if !set[other] {
				missing[ref.To] = append(missing[ref.To], Ref{Name: other.name, To: o, Place: ref.Place, When: ref.When})
			}
			return facts[fact{other, o, ref.When}]
		})
	}
	for o, refs := range missing {
		o.Refs = append(o.Refs, refs...)
	}
}
