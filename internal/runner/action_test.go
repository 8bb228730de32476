package runner_test

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/testenv"
)

type action struct {
	Inputs  map[string]struct{ Default string }
	Outputs map[string]struct{ Value string }
	Runs    struct{ Steps []step }
}

type step struct {
	ID, Name, If, Run string
	Env               map[string]string
}

func readAction(t *testing.T) (a action) {
	data, err := os.ReadFile(filepath.Join(testenv.Root(), "action.yml"))
	if err == nil {
		err = yaml.Unmarshal(data, &a)
	}
	if err != nil {
		t.Fatal(err)
	}
	return a
}

var expression = regexp.MustCompile(`\$\{\{ (\S+) \}\}`)

func expand(text string, values map[string]string) string {
	return expression.ReplaceAllStringFunc(text, func(match string) string { return values[expression.FindStringSubmatch(match)[1]] })
}

// run does the run: steps as a runner would, until one fails. With cached, it skips those that a cache hit spares.
func (a action) run(t *testing.T, dir string, env githubtest.Env, inputs map[string]string, cached bool) (status int, outputs map[string]string) {
	values := map[string]string{"github.token": env["GITHUB_TOKEN"]}
	for name, input := range a.Inputs {
		if values["inputs."+name] = expand(input.Default, values); inputs[name] != "" {
			values["inputs."+name] = inputs[name]
		}
	}
	for _, step := range a.Runs.Steps {
		if step.Run == "" || cached && step.If != "" || status != 0 {
			continue
		}
		env := maps.Clone(env)
		env["GITHUB_TOKEN"], env["GITHUB_OUTPUT"] = "", filepath.Join(t.TempDir(), "output")
		for name, value := range step.Env {
			env[name] = expand(value, values)
		}
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "bash"), "--noprofile", "--norc", "-eo", "pipefail", "-c", step.Run)
		cmd.Dir, cmd.Env = dir, env.Environ()
		log, _ := cmd.CombinedOutput() // the status says how it went
		t.Logf("%s:\n%s", step.Name, log)
		status = cmd.ProcessState.ExitCode()
		for name, value := range env.Outputs() {
			values["steps."+step.ID+".outputs."+name] = value
		}
	}
	outputs = map[string]string{}
	for name, output := range a.Outputs {
		outputs[name] = expand(output.Value, values)
	}
	return status, outputs
}

func TestActionGatesADepthOneMergeCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("builds gsnia")
	}
	origin, server := githubtest.Origin(t), githubtest.NewServer(t)
	env := server.Env("pull_request", githubtest.OpenPullRequest(origin))
	checkout := githubtest.Checkout(t, origin, githubtest.MergeRef)
	env["GITHUB_ACTION_PATH"], env["GOPROXY"] = testenv.Root(), "off"
	env["GOOS"], env["GOFLAGS"] = "plan9", "-mod=vendor" // the job's own
	a := readAction(t)

	status, outputs := a.run(t, checkout.Dir, env, map[string]string{"comment": "true"}, false)
	if status != 1 || len(server.Comments) != 1 || !strings.Contains(env.Summary(), "1 to revise") {
		t.Fatalf("status %d, comments %v, summary %q", status, server.Comments, env.Summary())
	}
	for name, want := range map[string]string{"revise": "1", "recheck": "1", "reuse": "0", "open": "2", "errors": "0"} {
		if outputs[name] != want {
			t.Errorf("output %s is %q, want %s", name, outputs[name], want)
		}
	}
	for name, want := range map[string]string{"report": `"revise": 1`, "html-report": "<html"} {
		if content, err := os.ReadFile(outputs[name]); !strings.Contains(string(content), want) {
			t.Errorf("output %s names no file with %s: %v", name, want, err)
		}
	}

	inputs := map[string]string{"fail-on": "none", "propagate": "claims", "comment": "false", "config": "./gsnia.yaml"}
	if status, _ := a.run(t, checkout.Dir, env, inputs, true); status != 0 || server.Writes != 1 || !strings.Contains(env.Summary(), "--propagate claims") {
		t.Errorf("with inputs: status %d after %d writes", status, server.Writes)
	}
	status, _ = a.run(t, checkout.Dir, env, map[string]string{"config": `a b"; $(touch ran)`}, true)
	if status != 2 || !strings.Contains(env.Summary(), "`a b\"; $(touch ran)`") {
		t.Errorf("an input did not arrive as it was written: status %d, summary %s", status, env.Summary())
	}
	if changes := checkout.Git("status", "--porcelain"); changes != "" {
		t.Errorf("the checkout was changed: %s", changes)
	}
}

func TestActionScriptsHoldNoExpressionAndPassShellcheck(t *testing.T) {
	for _, step := range readAction(t).Runs.Steps {
		if strings.Contains(step.Run, "${{") {
			t.Errorf("%s: pass values through env", step.Name)
		}
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "shellcheck"), "--shell=bash", "-")
		cmd.Stdin = strings.NewReader("set -eo pipefail\n" + step.Run)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %s", step.Name, out)
		}
	}
}

// Given the action as a local one, actionlint also checks the workflow's inputs and outputs against it.
func TestDocumentedWorkflowPassesActionlint(t *testing.T) {
	actionlint := testenv.Tool(t, "actionlint")
	read := func(name string) string {
		content, err := os.ReadFile(filepath.Join(testenv.Root(), name))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	_, workflow, _ := strings.Cut(read("docs/gate.md"), "```yaml\n")
	workflow, _, _ = strings.Cut(workflow, "```")
	repo := githubtest.Origin(t)
	repo.Write(map[string]string{
		"gsnia/action.yml":            read("action.yml"),
		".github/workflows/gsnia.yml": strings.Replace(workflow, "gsnia/gsnia@main", "./gsnia", 1),
	})
	cmd := exec.CommandContext(t.Context(), actionlint)
	cmd.Dir = repo.Dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, out)
	}
}
