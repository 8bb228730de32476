package productlist_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

var line = readertest.Files{
	"gsnia.yaml": "case: case.yaml\nfeatures: car.uvl\nproducts: p/**\n",
	"car.uvl": `features
 Car
  mandatory
   Engine {abstract}
    alternative
     Petrol
     Diesel
   Trim {abstract}
    alternative
     Sport
     Plain {abstract}
  optional
   Radio
    optional
     DAB
   "Tow bar"
constraints
 "Tow bar" => Diesel
`,
}

// products returns each as "name: features".
func products(t *testing.T, files readertest.Files) string {
	t.Helper()
	var all []string
	for _, product := range readertest.Load(t, nil, files).Products {
		all = append(all, product.Name+": "+strings.Join(slices.Sorted(maps.Keys(product.Selected)), ","))
	}
	return strings.Join(all, "; ")
}

func TestEveryFormatSelectsAncestorsAndWhatIsForced(t *testing.T) {
	const want = "van: Car,DAB,Diesel,Engine,Plain,Radio,Tow bar,Trim"
	for _, file := range [][2]string{
		{"van.yaml", "- DAB\n- Tow bar"},
		{"van.json", `["DAB", "Tow bar", "Plain"]`},
		{"x.yaml", "name: van\nselects: [DAB, Tow bar]"},
		{"x.yaml", "variant: {name: van, selects: [DAB, Tow bar]}\nbindings: {}"},
		{"x.yaml", "variants: [{name: van, selects: [DAB, Tow bar]}]"},
		{"van.config", "# made by hand\r\nDAB \r\n\r\n\"Tow bar\"\r\n"},
		{"van.xml", `<configuration><feature manual="selected" name="DAB"/><feature automatic="selected" manual="undefined" name="Tow bar"/>
			<feature manual="unselected" name="Sport"/><feature name="Petrol"/></configuration>`},
		{"van/.config", "#\n# CONFIG_SPORT is not set\nCONFIG_DAB=m\nCONFIG_TOW=y\nCONFIG_HZ=100\nCONFIG_OTHER=y\nCONFIG_PETROL=y\nCONFIG_PETROL=n"},
	} {
		files := line.With("p/"+file[0], file[1]).With("gsnia.yaml", line["gsnia.yaml"]+"macros: {map: {CONFIG_TOW: Tow bar}}")
		if got, problems := products(t, files), readertest.Problems(t, nil, files); got != want || problems != "" {
			t.Errorf("%s gives %q %s", file, got, problems)
		}
	}
}

func TestKconfigSymbolsMatchWithOrWithoutThePrefix(t *testing.T) {
	for _, test := range []struct{ macros, features, config, want string }{
		{"", "[CONFIG_A, B, c]", "CONFIG_A=y\nCONFIG_B=y\nCONFIG_C=y", "B,CONFIG_A,c"},
		{"macros: {prefix: BR2_}", "[A, BR2_B]", "BR2_A=y\nB=y", "A,BR2_B"},
		{"", "[A, CONFIG_A]", "CONFIG_CONFIG_A=y", "CONFIG_A"},
		{"", "[A, Bc, bC]", "CONFIG_A=y\nCONFIG_BC=y", "A"},
	} {
		files := readertest.Files{"gsnia.yaml": "case: case.yaml\nfeatures: f.yaml\nproducts: x_defconfig\n" + test.macros, "f.yaml": "features: " + test.features, "x_defconfig": test.config}
		if got := products(t, files); got != "x_defconfig: "+test.want {
			t.Errorf("%+v gives %q", test, got)
		}
	}
}

func TestProductNeedsNoFeatureModel(t *testing.T) {
	files := readertest.Files{
		"gsnia.yaml": "case: case.yaml\nproducts: p/*", "case.yaml": "G1: {text: Safe, when: Audio | Visual}",
		"p/a.yaml": "[Audio, Heater, Visaul]", "p/b.config": "CONFIG_VISUAL=y",
	}
	if got := products(t, files); got != "a: Audio,Heater,Visaul; b: Visual" {
		t.Errorf("got %q", got)
	}
	if got := readertest.Problems(t, nil, files); got != `p/a.yaml:1:17: warning: no condition mentions the feature "Visaul"; did you mean "Visual"? [unknown-feature]` {
		t.Errorf("got %s", got)
	}
}

func TestBadProductGetsItsLineAndCause(t *testing.T) {
	for _, test := range [][3]string{
		{"a.yaml", "- Diesel\n- Raido", `2:3: error: the feature model has no feature "Raido"; did you mean "Radio"?`},
		{"a.yaml", "[Petrol, Diesel]", `1: error: the product "a" breaks "Engine allows at most one of Petrol, Diesel" (car.uvl:5); change`},
		{"a.yaml", "[Petrol, Tow bar]", `1: error: the product "a" breaks "\"Tow bar\" => Diesel" (car.uvl:18), "Engine allows`},
		{"a.yaml", "[Radio]", `1: error: the product "a" breaks "Engine needs at least one of Petrol, Diesel" (car.uvl:5)`},
		{"a.yaml", "Radio: true", "1:1: error: a product is a list of features"},
		{"a.yaml", "", "1: error: a product is a list of features"},
		{"a.yaml", "variants:\n- {name: x, selects: Petrol}\n- {name: x, selects: Diesel}", `3:3: error: "x" is already defined`},
		{"a.xml", "<configuration/>", `1: warning: the product "a" leaves a choice open, so it is taken to have Petrol, Sport`},
		{"a.xml", "<configuration>\n<feature name='Radio' manual='yes'/></configuration>", `2: error: the feature "Radio" is "yes"`},
		{"a.config", "CONFIG_DAB=y\n# CONFIG_RADIO is not set", `1: error: the product "a" breaks "DAB needs its parent Radio"`},
		{"a.config", "CONFIG_DAB=y\nDAB=n", `1: error: the product "a" has a feature both on and off`},
		{"a.config", "BR2_DAB=y", `1: error: no symbol of the product "a", such as BR2_DAB, is a feature`},
		{"a.config", "CONFIG_DAB=y\nCONFIG_RADIO y", `2: error: "CONFIG_RADIO y" is no setting`},
		{"a.config", "CONFIG_DAB=y\n\x1b[1mCONFIG_SPORT=y", `2: error: "\x1b[1mCONFIG_SPORT=y" is no setting`},
		{"a.md", "Our products", "1: error: the format of this file is unknown"},
	} {
		if got := readertest.Problems(t, nil, line.With("p/"+test[0], test[1])); !strings.HasPrefix(got, "p/"+test[0]+":"+test[2]) {
			t.Errorf("got  %s\nwant %s", got, test[2])
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add("CONFIG_DIESEL=y\n# CONFIG_RADIO is not set\nCONFIG_X=\"a\"")
	f.Add("Petrol\n\"Tow bar\"")
	f.Fuzz(func(t *testing.T, text string) {
		if files := line.With("p/a.config", text); readertest.Problems(t, nil, files) == "" && !strings.HasPrefix(products(t, files), "a: Car,") {
			t.Error("there is neither a product nor a problem")
		}
	})
}
