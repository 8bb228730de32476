package githubtest

import (
	"testing"

	"github.com/gsnia/gsnia/internal/gittest"
)

// Models returns a small product line in which the claim G1 rests on the class
// Light. Without light, the class and the trace are gone, so G1 is to revise.
func Models(light bool) map[string]string {
	files := map[string]string{
		"gsnia.yaml":           "version: 1\nsystem: system/*.yaml\ncase: safety/*.gsn.yaml\n",
		"system/alarm.yaml":    "elements:\n  Tone: {kind: class}\n",
		"safety/case.gsn.yaml": "G1:\n  text: The driver is warned\n  supportedBy: [Sn1]\n  traces:\n    - Tone\n",
	}
	if light {
		files["system/alarm.yaml"] += "  Light: {kind: class, when: Visual}\n"
		files["safety/case.gsn.yaml"] += "    - Light\n"
	}
	files["safety/case.gsn.yaml"] += "Sn1:\n  text: Test report\n"
	return files
}

// Origin returns a repository whose branch work, which is checked out, deletes Light from main.
func Origin(t testing.TB, flags ...string) *gittest.Repo {
	t.Helper()
	repo := gittest.New(t, flags...)
	repo.Write(Models(true))
	repo.Commit("Start")
	repo.Git("switch", "--quiet", "--create", "work")
	repo.Write(Models(false))
	repo.Commit("Drop the light")
	return repo
}
