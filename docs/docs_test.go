// Package docs_test keeps the manual true.
package docs_test

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the output in the console blocks")

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func pages() []string {
	names, _ := filepath.Glob("*.md")
	return append(names, "../README.md", "../proof/README.md")
}

func build(t *testing.T) (folder string) {
	folder = t.TempDir()
	if out, err := exec.Command("go", "build", "-o", folder, "../cmd/gsnia").CombinedOutput(); err != nil {
		t.Fatal(string(out))
	}
	return folder
}

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	// A command is one line, or goes on to the end of its here-document.
	command = regexp.MustCompile(`(?m)^\$ (.*<<'?EOF'?.*\n(?s:.*?)^EOF\n|.*\n)`)
	// What differs from run to run: the date, and the name of a sign-off.
	varying = regexp.MustCompile(`\d{4}-\d\d-\d\d(T[\d:]+Z|-[\w-]+\.yaml)`)
)

// TestConsoleBlocksShowRealOutput runs each page's commands, in order, in one shell.
func TestConsoleBlocksShowRealOutput(t *testing.T) {
	bash, programs := testenv.Tool(t, "bash"), build(t)
	gittest.New(t) // shuts out the user's Git configuration
	for _, page := range pages() {
		text := read(t, page)
		const mark = "\x1e"
		script := "exec 2>&1\n"
		for _, block := range consoleBlock.FindAllString(text, -1) {
			for _, match := range command.FindAllStringSubmatch(block, -1) {
				script += match[1] + "status=$?; printf '" + mark + "'; (exit $status)\n"
			}
		}
		dir := t.TempDir()
		if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS("../examples")); err != nil {
			t.Fatal(err)
		}
		shell := exec.Command(bash, "-c", script+"true")
		shell.Dir = dir
		shell.Env = append(os.Environ(), "PATH="+programs+string(os.PathListSeparator)+os.Getenv("PATH"), "TMPDIR="+t.TempDir(),
			"GIT_AUTHOR_NAME=You", "GIT_AUTHOR_EMAIL=you@example.com", "GIT_COMMITTER_NAME=You", "GIT_COMMITTER_EMAIL=you@example.com")
		out, err := shell.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", page, err, out)
		}
		outputs := strings.Split(string(out), mark)
		actual := consoleBlock.ReplaceAllStringFunc(text, func(block string) string {
			lines := "```console\n"
			for _, typed := range command.FindAllString(block, -1) {
				lines, outputs = lines+typed+outputs[0], outputs[1:]
			}
			return lines + "```"
		})
		comparePage(t, page, text, actual)
	}
}

func comparePage(t *testing.T, page, text, actual string) {
	want, got := strings.Split(varying.ReplaceAllString(text, ""), "\n"), strings.Split(varying.ReplaceAllString(actual, ""), "\n")
	for i := range min(len(want), len(got)) {
		if want[i] == got[i] {
			continue
		}
		if !*update {
			t.Errorf("%s:%d says %q, but the output is %q; run the test with -update", page, i+1, want[i], got[i])
		} else if err := os.WriteFile(page, []byte(actual), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
}

func TestLinksLeadToFiles(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	for _, page := range pages() {
		for _, match := range link.FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestEveryCommandAndFlagIsInTheManual(t *testing.T) {
	gsnia, manual := filepath.Join(build(t), "gsnia"), read(t, "commands.md")
	help := func(args ...string) string {
		out, err := exec.Command(gsnia, append(args, "--help")...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(out)
	}
	_, commands, _ := strings.Cut(help(), "Available Commands:")
	for _, name := range regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(commands, -1) {
		_, flags, _ := strings.Cut(help(name[1]), "Flags:")
		for _, word := range append(regexp.MustCompile(`--[a-z-]+`).FindAllString(flags, -1), name[1]) {
			if !strings.Contains(manual, "`"+word) {
				t.Errorf("commands.md lacks %s of %s", word, name[1])
			}
		}
	}
}

func TestProblemCodesAreThoseOfTheCode(t *testing.T) {
	var source strings.Builder
	err := filepath.WalkDir("..", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			source.WriteString(read(t, name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	manual := read(t, "problems.md")
	for _, code := range regexp.MustCompile(`(?:(?:Errorf|Warnf|refuse)\([^"\n]*, |key\{)"([a-z]+(?:-[a-z]+)*)", `).FindAllStringSubmatch(source.String(), -1) {
		if !strings.Contains(manual, fmt.Sprintf("| `%s` |", code[1])) {
			t.Errorf("problems.md lacks %s", code[1])
		}
	}
	for _, code := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\|").FindAllStringSubmatch(manual, -1) {
		if !strings.Contains(source.String(), `"`+code[1]+`"`) {
			t.Errorf("no code reports %s", code[1])
		}
	}
}
