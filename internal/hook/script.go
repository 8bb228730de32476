package hook

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
)

// The hook passes where a gsnia.yaml is absent, since an old branch, or another
// repository with the same core.hooksPath, must still take commits.
const body = `gsnia=$(command -v gsnia) || gsnia=%s
status=0

check() {
	if ! [ -e "$1" ] && ! git cat-file -e ":./$1" 2>/dev/null && ! git cat-file -e "HEAD:$1" 2>/dev/null; then
		printf 'gsnia: there is no %%s here, so no safety case was checked\n' "$1" >&2
	elif ! [ -x "$gsnia" ]; then
		echo 'gsnia: not found; put it on PATH, or skip the check with git commit --no-verify' >&2
		status=2
	elif [ "$1" = gsnia.yaml ]; then
		"$gsnia" check --staged || status=$?
	else
		"$gsnia" check --staged --config "$1" || status=$?
	fi
}

%s
exit $status
`

func script(program string, checks []string) string {
	return sealed(fmt.Sprintf(body, words.Command(filepath.ToSlash(program)), strings.Join(checks, "\n")))
}

// sealed adds a header whose digest tells any version's hook from one that someone has edited.
func sealed(body string) string {
	digest := sha256.Sum256([]byte(body))
	return fmt.Sprintf("#!/bin/sh\n# Written by \"gsnia hook install\" (%x). Remove it with \"gsnia hook uninstall\".\n\n%s", digest[:6], body)
}

func parse(script string) (checks []string, own bool) {
	_, body, _ := strings.Cut(script, "\n\n")
	for line := range strings.SplitSeq(body, "\n") {
		if strings.HasPrefix(line, "check ") {
			checks = append(checks, line)
		}
	}
	return checks, script == sealed(body)
}

func checkLine(config string) (string, error) {
	if strings.Contains(config, "\n") {
		return "", fmt.Errorf("the path %q holds a line break; rename it", config)
	}
	return words.Command("check", config), nil
}

// command is what a hook of someone else's would have to run.
func command(config string) string {
	if config == modelio.ConfigName {
		return "gsnia check --staged"
	}
	return words.Command("gsnia", "check", "--staged", "--config", config)
}
