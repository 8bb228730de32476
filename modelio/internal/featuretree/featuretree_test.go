package featuretree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// The tests here go through the readers, as all formats must come to the same constraints.

var car = map[string]string{
	"car.uvl": `features
  Car
    mandatory
      Engine
        alternative
          Petrol
          Diesel
    optional
      Radio
        or
          FM
          DAB
constraints
  DAB => Diesel
`,
	"car.xml": `<extendedFeatureModel><properties><graphics key="layout"/></properties><struct>
  <and name="Car"><description>Any car</description>
    <alt name="Engine" mandatory="true"><attribute name="cost" type="long"/>
      <feature name="Petrol" mandatory="true"/>
      <feature name="Diesel"/>
    </alt>
    <or name="Radio">
      <feature name="FM"/>
      <feature name="DAB"/>
    </or>
  </and></struct>
  <constraints><rule><description>Power</description><imp><var>DAB</var><var>Diesel</var></imp></rule></constraints>
  <featureOrder><feature name="Car"/></featureOrder>
</extendedFeatureModel>`,
}

func TestFormatsGiveTheSameRelationsInWords(t *testing.T) {
	const want = `Car is the root, so every product has it
Engine needs its parent Car
Engine is mandatory under Car
Petrol needs its parent Engine
Diesel needs its parent Engine
Radio needs its parent Car
FM needs its parent Radio
DAB needs its parent Radio
Engine needs at least one of Petrol, Diesel
Engine allows at most one of Petrol, Diesel
Radio needs at least one of FM, DAB
`
	for file, text := range car {
		features := &readertest.Load(t, nil, featuretest.Revision(file, text)).Head.Features
		var texts []string
		for _, constraint := range features.Constraints {
			texts = append(texts, constraint.Text)
		}
		if got := strings.Join(texts, "\n"); got != want || featuretest.Count(t, features, "true") != "6" {
			t.Errorf("%s has %s configurations, and says:\n%s", file, featuretest.Count(t, features, "true"), got)
		}
	}
}

func TestFeatureIsFirstMentionedAtItsOwnLine(t *testing.T) {
	for file, text := range map[string]string{
		"car.uvl":    strings.Replace(car["car.uvl"], "Car", "Car {constraint FM | !FM}", 1),
		"car.xml":    car["car.xml"],
		"car.dimacs": "c 1 Radio\nc 2 FM\np cnf 2 1\n1 -2 0",
		"car.yaml":   "root: Radio\nfeatures:\n  Radio: {group: or, children: [DAB,\n    FM]}\n  DAB: {}",
	} {
		seen := map[string]bool{}
		for _, constraint := range readertest.Load(t, nil, featuretest.Revision(file, text)).Head.Features.Constraints {
			for _, name := range constraint.Formula.Features() {
				if line := strings.Split(text, "\n")[constraint.Line-1]; !seen[name] && (!strings.Contains(line, name) || strings.Contains(line, "!"+name)) {
					t.Errorf("%s first mentions %s at %q", file, name, line)
				}
				seen[name] = true
			}
		}
	}
}

func TestOnlyRealDifferencesAreLifted(t *testing.T) {
	base := featuretest.Revision("car.uvl", car["car.uvl"])
	for _, test := range []struct{ old, replacement, want string }{
		{"Petrol\n          Diesel", "Diesel\n          Petrol", ""},
		{"DAB => Diesel", "// as before\n  !DAB | Diesel", ""},
		{"    optional\n", "    optional\n      Tow\n", ""},
		{"    optional\n", "    mandatory\n", ""},
		{"          FM\n", "", ""},
		{"alternative", "or", "5: Engine allows at most one of Petrol, Diesel"},
		{"mandatory", "optional", "4: Engine is mandatory under Car"},
		{"Diesel\n", "Diesel\n          Electric\n", "5: Engine needs at least one of Petrol, Diesel"},
		{"DAB => Diesel", "", "14: DAB => Diesel"},
	} {
		var lifted []string
		if novelty := readertest.Assess(t, base, base.Edit(t, "car.uvl", test.old, test.replacement)).Valid.New(); novelty != nil {
			for _, rule := range novelty.Lifted {
				if rule.Text == "" {
					rule.Text = rule.Formula.String()
				}
				lifted = append(lifted, fmt.Sprintf("%d: %s", rule.Line, rule.Text))
			}
		}
		if got := strings.Join(lifted, "; "); got != test.want {
			t.Errorf("%q to %q lifts %q, want %q", test.old, test.replacement, got, test.want)
		}
	}
}
