package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/report"
)

// eventful returns a repository whose change since HEAD~1 has a signed finding, an error and an untraced element.
func eventful(t *testing.T) *gittest.Repo {
	repo := githubtest.Origin(t).Clone()
	runGsnia(t, 0, repo.Dir, nil, "signoff", "--all", "--base", "HEAD~1", "--note", "Reviewed")
	repo.Write(map[string]string{"system/a b.yaml": "elements: {Extra: {dependsOn: Nothing}}"})
	return repo
}

func TestTwoRunsGiveTheSameBytesInEveryFormat(t *testing.T) {
	t.Parallel()
	repo := eventful(t)
	for _, format := range report.Formats() {
		args := []string{"check", "HEAD~1", "--format", format}
		if first := runGsnia(t, 1, repo.Dir, nil, args...); first != runGsnia(t, 1, repo.Dir, githubtest.Env{"GOMAXPROCS": "1", "TZ": "Asia/Tokyo"}, args...) {
			t.Errorf("two reports in %s differ", format)
		}
	}
}

func TestSARIFIsValidAgainstItsSchema(t *testing.T) {
	t.Parallel()
	text := runGsnia(t, 1, eventful(t).Dir, nil, "check", "HEAD~1", "--format", "sarif")
	for _, part := range []string{`"suppressions"`, `"relatedLocations"`, `"unknown-id"`, `"untraced"`, "a%20b.yaml"} {
		if !strings.Contains(text, part) {
			t.Errorf("the log lacks %s", part)
		}
	}
	log, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	if err == nil {
		err = sarifSchema(t).Validate(log)
	}
	if err != nil {
		t.Error(err)
	}
}

// sarifSchema takes the schema from go-sarif's source. That package validates only what it has encoded itself.
func sarifSchema(t *testing.T) *jsonschema.Schema {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "schema.go"))
	if err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.Split(string(source), "`")[1]))
	compiler := jsonschema.NewCompiler()
	if err != nil || compiler.AddResource("sarif.json", document) != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile("sarif.json")
}
