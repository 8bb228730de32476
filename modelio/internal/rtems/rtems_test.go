package rtems_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const config = "version: 1\nsystem: '**/*.yml'\ncase: case.yaml\n"

const (
	take    = "spec/lock/req/take.yml"
	spin    = "spec/lock/req/spin.yml"
	routine = "spec/lock/if/take.yml"
	term    = "spec/glossary/owner.yml"
)

var locks = readertest.Files{
	"gsnia.yaml": config,
	"case.yaml":  "G1: {text: Locks are fair, traces: /lock/req/take, undeveloped: true}\n",
	take: `SPDX-License-Identifier: BSD-2-Clause
copyrights:
- Copyright (C) 2020
enabled-by: true
links:
- {role: interface-function, uid: ../if/take}
- {role: constraint, uid: spin}
text: The caller becomes the ${/glossary/owner:/term}.
type: requirement
`,
	spin:    "enabled-by: SMP\nlinks: []\ntext: The caller spins.\ntype: requirement\n",
	routine: "enabled-by: true\nlinks: []\nname: lock_take\ntype: interface\n",
	term:    "enabled-by: true\nlinks: []\nterm: owner\ntype: glossary\n",
}

func TestOnlyEditsThatMeanSomethingShowInTheDelta(t *testing.T) {
	for name, edit := range map[string]struct{ file, old, new, want string }{
		"text":                  {take, "caller", "task", "modified /lock/req/take"},
		"conditional text":      {spin, "spins", "waits", "modified /lock/req/spin in SMP"},
		"unknown key":           {routine, "name:", "notes: [a]\nname:", "modified /lock/if/take"},
		"role":                  {take, "interface-function", "validation", "modified /lock/req/take"},
		"role of an SMP link":   {take, "constraint", "validation", "modified /lock/req/take in SMP"},
		"conditional link":      {routine, "[]", "[{role: a, uid: /glossary/owner, enabled-by: DEBUG}]", "modified /lock/if/take in DEBUG"},
		"conditional outsider":  {routine, "[]", "[{role: a, uid: /elsewhere, enabled-by: DEBUG}]", "modified /lock/if/take in DEBUG"},
		"link to an SMP item":   {routine, "[]", "[{role: a, uid: ../req/spin}]", "modified /lock/if/take in SMP"},
		"link made conditional": {take, "../if/take", "../if/take, enabled-by: SMP", "modified /lock/req/take in !SMP"},
		"disabled":              {spin, "SMP", "false", "deleted /lock/req/spin in SMP; modified /lock/req/take in SMP"},

		"copyright":      {take, "2020", "2020, 2024", ""},
		"licence":        {take, "BSD-2-Clause", "MIT", ""},
		"absolute UID":   {take, "../if/take", "/lock/if/take", ""},
		"same condition": {spin, "SMP", "{not: {not: [SMP]}}", ""},
		"order of links": {take, "interface-function, uid: ../if/take}\n- {role: constraint, uid: spin", "constraint, uid: spin}\n- {role: interface-function, uid: ../if/take", ""},
	} {
		t.Run(name, func(t *testing.T) {
			if got := readertest.Delta(t, locks, locks.Edit(t, edit.file, edit.old, edit.new)); got != edit.want {
				t.Errorf("got %q, want %q", got, edit.want)
			}
		})
	}
}

func TestEnabledByIsTheItemsCondition(t *testing.T) {
	for enabledBy, want := range map[string]string{
		"yes":                         "true",
		"False":                       "false",
		"[]":                          "false",
		"[A, B]":                      "A | B",
		"{not: [A, B]}":               "!(A | B)",
		"{and: [A, {or: [B, C]}]}":    "A & (B | C)",
		"{and: [true, {not: A}]}":     "!A",
		"defined(A) || defined(ASM)":  `"defined(A) || defined(ASM)"`,
		"{and: [[A, B], {not: off}]}": "A | B",
	} {
		files := readertest.Files{"gsnia.yaml": config, spin: "enabled-by: " + enabledBy}
		if got := readertest.Load(t, nil, files).Head.System[0].When.String(); got != want {
			t.Errorf("%s is %s, want %s", enabledBy, got, want)
		}
	}
}

func TestTheIDIsThePathBelowTheSpecFolder(t *testing.T) {
	for file, want := range map[string]string{
		"spec/a/b.yml":           "/a/b",
		"modules/os/spec/a.yml":  "/a",
		"spec/spec/root.yml":     "/spec/root",
		"spec-glossary/a/b.yml":  "/a/b",
		"spec-tools/spec/a.yml":  "/a",
		"items/release-1.0.yml":  "/items/release-1.0",
		"requirements/spec.yml":  "/requirements/spec",
		"specification/spec.yml": "/specification/spec",
	} {
		if got := readertest.Load(t, nil, readertest.Files{"gsnia.yaml": config, file: locks[spin]}).Head.System[0].ID; got != want {
			t.Errorf("%s is %s, want %s", file, got, want)
		}
	}
}

func TestAnItemDependsOnWhatItsTextsCite(t *testing.T) {
	for citation, want := range map[string]string{
		"${/glossary/owner:/term}":           "recheck G1",
		"${../../glossary/owner:term}":       "recheck G1",
		"@`/glossary/owner:/term`":           "recheck G1",
		"${.:/a:b=${/glossary/owner:/term}}": "recheck G1",
		"$$${/glossary/owner:/term}":         "recheck G1",
		"$${/glossary/owner:/term}":          "",
		"${ARCH} ${CC:-gcc} ${.:/type} $":    "",
	} {
		base := locks.Edit(t, take, "${/glossary/owner:/term}", citation)
		if got := readertest.Findings(t, base, base.Edit(t, term, "owner", "holder")); got != want {
			t.Errorf("%s gives %q, want %q", citation, got, want)
		}
		if problems := readertest.Problems(t, nil, base); problems != "" {
			t.Errorf("%s gives %s", citation, problems)
		}
	}
}

func TestAnEditToAMemberReachesWhatLinksToItsProxy(t *testing.T) {
	const member = "spec/lock/if/take-arm.yml"
	base := locks.Edit(t, routine, "interface", "proxy").With(member, "enabled-by: arm\nlinks: [{role: proxy-member, uid: take}]\nname: a\n")
	if got := readertest.Findings(t, base, base.Edit(t, member, "name: a", "name: b")); got != "recheck G1 in arm" {
		t.Errorf("got %q", got)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"enabled-by:":                                `spin.yml:1:12: error: a condition is missing`,
		"enabled-by: {}":                             `spin.yml:1:13: error: a condition is missing`,
		"enabled-by: {or: }":                         `a condition is missing`,
		"enabled-by: {xor: [A, B]}":                  `spin.yml:1:14: error: "xor" is no operator`,
		"enabled-by: {and: [A], not: B}":             `spin.yml:1:24: error: "not" is a second operator`,
		"enabled-by: true\nlinks: [{role: a}]":       `spin.yml:2:9: error: a link needs a "uid"`,
		"enabled-by: true\nlink: [{uid: take}]":      `spin.yml:2:1: error: the key "link" would be read as plain content`,
		"enabled-by: true\ntext: ${a:/b} ${c:/d}":    `warning: the link to "/lock/req/a", like 1 more`,
		"enabled-by: SPM":                            `spin.yml:1:13: error: the feature model has no feature "SPM"`,
		"enabled-by: " + strings.Repeat("[", 100000): "spin.yml:1",
	} {
		files := locks.With("gsnia.yaml", config+"features: features.yaml\n").With("features.yaml", "features: [SMP]\n")
		if got := readertest.Problems(t, nil, files.With(spin, text)); !strings.Contains(got, want) {
			t.Errorf("%.50q gives %q, want %q", text, got, want)
		}
	}
}

func TestARealSMPRequirementIsRecheckedUnderSMPAlone(t *testing.T) {
	base := readertest.Folder(t, testenv.Corpus(t, "rtems"), config).
		With("case.yaml", "G1: {traces: /score/smp/req/per-cpu-jobs-order}\nG2: {traces: /rtems/scheduler/req/get-processor}\n")
	head := base.Edit(t, "spec/score/smp/req/per-cpu-jobs-order.yml", "shall", "should")
	if got := readertest.Findings(t, base, head); got != "recheck G1 in RTEMS_SMP" {
		t.Errorf("got %q", got)
	}
	if problems := readertest.Load(t, nil, base).Problems; len(problems) != 1 || problems[0].Code != "outside-link" {
		t.Errorf("got %v, want one warning for the links that leave the excerpt", problems)
	}
}

func FuzzAnItemIsReadOrRefused(f *testing.F) {
	for _, seed := range []string{locks[take], "enabled-by: {and: [A, {not: [B]}]}", "enabled-by: A\ntext: a@`b:/c` $$ ${"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := modelio.Load(modelio.Sources{Head: locks.With(take, text).FS()})
		if _, refused := errors.AsType[*modelio.UnreadableError](err); err != nil && !refused {
			t.Fatal(err)
		}
	})
}

func BenchmarkItems(b *testing.B) {
	readertest.Tenfold(b, 300, func(size int) readertest.Files {
		files := readertest.Files{"gsnia.yaml": config}
		for i := range size {
			files[fmt.Sprintf("spec/req/r%d.yml", i)] = fmt.Sprintf(
				"enabled-by: [F%d, SMP]\nlinks:\n- {role: refinement, uid: r%d}\ntext: As ${r%d:/text} says.\ntype: requirement\n", i%20, i/2, i/3)
		}
		return files
	})
}
