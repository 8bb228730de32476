// Package schemas_test keeps the JSON Schemas true.
package schemas_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/modeltest"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

func compile(t *testing.T, name string) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func validate(t *testing.T, schema *jsonschema.Schema, text []byte) error {
	t.Helper()
	var value any
	if err := yaml.Unmarshal(text, &value); err != nil {
		t.Fatal(err)
	}
	return schema.Validate(value)
}

func TestSchemasAndReadersAgree(t *testing.T) {
	sound := map[string]string{
		"config":   "features: features.yaml\nsystem: system.yaml\ncase: [case.yaml]\n",
		"features": "features: [A]",
		"system":   "elements: {X: , Y: {}}",
		"case":     "G1: {text: Safe}\nSn1: {text: Tests}",
	}
	for _, c := range []struct{ name, text string }{
		{"config", sound["config"] + "version: 1\npropagate: both\nfail-on: none\nmacros: {prefix: C_, map: {HAS_A: A}}\ntraces: []\nproducts:"},
		{"config", sound["config"] + "version: 2"},
		{"config", sound["config"] + "propagate: down"},
		{"config", sound["config"] + "failOn: none"},
		{"config", sound["config"] + "macros: {prefixes: C_}"},
		{"config", "system: system.yaml"},
		{"features", "features: A\nconstraints: [A, true]"},
		{"features", "features: [A]\nconstraint: [A]"},
		{"system", "elements: {X: {kind: k, when: A, size: [1], dependsOn: [X.p, {id: X.p, when: '!A'}], parts: {p: {when: true}}}}\nannotate: {X: {when: A, dependsOn: X.p}}"},
		{"system", "elements: {X: {depends_on: X}}"},
		{"system", "elements: {X: {parts: {p: {When: A}}}}"},
		{"system", "elements: {X: {dependsOn: {id: X, if: A}}}"},
		{"system", "elements: {X: {when: [A]}}"},
		{"system", "elements: {X: {}}\nannotate: {X: {kind: k}}"},
		{"system", "element: {}"},
		{"case", "module: {name: m}\nG1: {text: t, when: A, supportedBy: Sn1, traces: [X, {id: Y, when: A}], url: u}\nSn1:\nWhy: {nodeType: Justification}"},
		{"case", "G1: {trace: X}"},
		{"case", "G1: {nodeType: Gaol}"},
		{"case", "G1: {text: [a, b]}"},
		{"case", "G1: Safe"},
	} {
		tree := fstest.MapFS{}
		for name, text := range sound {
			if name == c.name {
				text = c.text
			}
			tree[strings.Replace(name, "config", "gsnia", 1)+".yaml"] = &fstest.MapFile{Data: []byte(text)}
		}
		models, err := modelio.Load(modelio.Sources{Head: tree})
		read := err == nil && models.Problems.Count(model.Error) == 0
		if err := validate(t, compile(t, c.name), []byte(c.text)); read != (err == nil) {
			t.Errorf("%q: gsnia accepts it: %t; the schema says: %v", c.text, read, err)
		}
	}
}

func TestTheExampleIsValid(t *testing.T) {
	for name, file := range map[string]string{"config": "gsnia.yaml", "features": "features.yaml", "system": "system/lms.yaml", "case": "safety/lms.gsn.yaml"} {
		text, err := os.ReadFile(filepath.Join("..", "examples", "lms", file))
		if err == nil {
			err = validate(t, compile(t, name), text)
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestReportsAreValid(t *testing.T) {
	schema := compile(t, "report")
	for seed := range uint64(50) {
		base, head := modeltest.Pair(seed)
		head.Features.Constraints = nil // so that some configurations are new
		models := &modelio.Models{Base: base, Head: head, FailOn: model.FailOnRevise, Propagate: impact.Both}
		var out bytes.Buffer
		if err := report.New(models, impact.Assess(presence.NewSpace(), base, head, impact.Both)).Write(&out, "json", report.Options{}); err != nil {
			t.Fatal(err)
		}
		var value any
		if err := json.Unmarshal(out.Bytes(), &value); err != nil || schema.Validate(value) != nil {
			t.Fatalf("seed %d: %v %v", seed, err, schema.Validate(value))
		}
	}
}

func TestReportSchemaHasExactlyTheReportsFields(t *testing.T) {
	compareFields(t, "report", compile(t, "report"), reflect.TypeFor[report.Report]())
}

func compareFields(t *testing.T, path string, schema *jsonschema.Schema, typ reflect.Type) {
	switch {
	case schema.Ref != nil:
		compareFields(t, path, schema.Ref, typ)
	case typ.Kind() == reflect.Pointer:
		compareFields(t, path, schema, typ.Elem())
	case typ.Kind() == reflect.Slice:
		compareFields(t, path, schema.Items.(*jsonschema.Schema), typ.Elem())
	case typ.Kind() == reflect.Struct:
		fields := 0
		for _, field := range reflect.VisibleFields(typ) {
			name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
			if name == "" {
				continue
			}
			fields++
			if schema.Properties[name] == nil || slices.Contains(schema.Required, name) != (options == "") {
				t.Fatalf("%s.%s is missing from the schema, or wrongly required", path, name)
			}
			compareFields(t, path+"."+name, schema.Properties[name], field.Type)
		}
		if fields != len(schema.Properties) {
			t.Errorf("%s has %d fields, and its schema %d", path, fields, len(schema.Properties))
		}
	}
}
