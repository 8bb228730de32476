package report_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/gsnia/gsnia/internal/check"
)

func keyboardOnly(t *testing.T, browser *rod.Browser) {
	h := lmsHistory(t, "start", "blink")
	p := openTab(t, browser, h.report(t, check.Options{}))
	stops := p.MustEval(`() => {
		window.unreached = new Set([...document.querySelectorAll("a, button, select, input:not([type=radio]), :checked, .shape")].filter(e => e.checkVisibility()));
		addEventListener("focusin", e => unreached.delete(e.target));
		return unreached.size;
	}`).Int()
	for range stops + 1 { // and the diagram's window
		p.Keyboard.MustType(input.Tab)
	}
	if missed := p.strings(`() => [...unreached].map(e => e.outerHTML)`); stops < 25 || len(missed) > 0 {
		t.Errorf("of %d controls, Tab misses %q", stops, missed)
	}

	p.MustElement(`[aria-label="Visual"] :checked`).MustFocus()
	p.Keyboard.MustType(input.ArrowLeft)
	p.wantLike(h.report(t, check.Options{Where: "!Visual"}))
	p.Keyboard.MustType(input.ArrowLeft)

	p.MustElement(`[aria-label^="solution Sn11"]`).MustFocus()
	p.Keyboard.MustType(input.Enter)
	p.wantText("#details", "recheck in Visual", "4 of 7 configurations", "Sn11 supports G19 G19 traces to Visual", "-blinkHz: 2 +blinkHz: 4")
	p.Keyboard.MustType(input.Escape)
	if focus := p.MustEval(`() => document.activeElement.ariaLabel`).Str(); p.text("#details") != "" || !strings.Contains(focus, "Sn11") {
		t.Errorf("Escape leaves the details open, or the focus on %q", focus)
	}

	width := func() int { return p.MustEval(`() => document.querySelector(".sheet svg").clientWidth`).Int() }
	before := width()
	p.MustElement("#zoom-in").MustType(input.Enter)
	if width() <= before {
		t.Error("zooming in does not enlarge the diagram")
	}
}

func searchFolded(t *testing.T, browser *rod.Browser) {
	p := openTab(t, browser, everyShapeHistory(t).report(t, check.Options{}))
	visible := func() bool {
		return p.MustEval(`() => [...document.querySelectorAll('[aria-label^="solution Sn5"]')].some(e => e.checkVisibility())`).Bool()
	}
	if visible() {
		t.Fatal("Sn5 is unaffected, but not folded")
	}
	p.MustElement("#search").MustInput("WET TRACK").MustType(input.Enter)
	p.wantText("#matches", "1 element found Sn5")
	p.wantText("#details", "Wet track tests", "reuse in all configurations")
	if !visible() {
		t.Error("Sn5 was found, but not unfolded")
	}
}

func opensOnFinding(t *testing.T, browser *rod.Browser) {
	var chain strings.Builder
	for i := range 12 {
		fmt.Fprintf(&chain, "G%d: {text: A claim, supportedBy: [G%d]}\n", i, i+1)
	}
	h := editHistory(t, map[string]string{
		"features.yaml": "features: [A]\n",
		"system.yaml":   "elements:\n  Brake: {rate: 10}\n",
		"case.yaml":     chain.String() + "G12: {text: The last claim, undeveloped: true, traces: [Brake]}\n",
	}, "rate: 10", "rate: 20")
	openTab(t, browser, h.report(t, check.Options{})).wantText(".sheet.current", "Sheet 2", "G12")
}

func textFits(t *testing.T, browser *rod.Browser) {
	p := openTab(t, browser, everyShapeHistory(t).report(t, check.Options{}))
	const spilling = `() => [...document.querySelectorAll(".sheet.current .shape")].flatMap(shape => {
		const outline = shape.querySelector(".outline");
		return [...shape.querySelectorAll("text:not(.letter), rect")].filter(part => {
			const box = part.getBoundingClientRect(), toShape = outline.getScreenCTM().inverse();
			return box.width > 0 && [box.left, box.right].some(x => [box.top, box.bottom].some(y => !outline.isPointInFill(new DOMPoint(x, y).matrixTransform(toShape))));
		}).map(part => part.outerHTML);
	})`
	for range 2 { // folded, and whole
		if spilt := p.strings(spilling); len(spilt) > 0 {
			t.Errorf("outside their shapes: %q", spilt)
		}
		p.MustElement("#fold").MustClick()
	}
	p.MustSetViewport(360, 700, 1, false)
	if excess := p.MustEval(`() => document.documentElement.scrollWidth - document.documentElement.clientWidth`).Int(); excess > 0 {
		t.Errorf("the page is %d pixels wider than a narrow window", excess)
	}
}

func inertText(t *testing.T, browser *rod.Browser) {
	const markup = `</script></title></style><!--<img src=x onerror='console.log(1)'>&amp;{{.}}`
	quoted, feature := strconv.Quote(markup+"\u202e"), strconv.Quote(`"`+markup+`"`)
	h := editHistory(t, map[string]string{
		"features.yaml": "features: [" + strconv.Quote(markup) + "]\n",
		"system.yaml":   "elements:\n  " + strconv.Quote(markup) + ": {rate: 10, note: " + quoted + "}\n",
		"case.yaml":     strconv.Quote("G"+markup) + ": {text: " + quoted + ", when: " + feature + ", traces: [" + strconv.Quote(markup) + "]}\n",
	}, "rate: 10", "rate: 20")
	r := h.report(t, check.Options{})
	r.Head.Name, r.OtherFiles = markup, []string{markup}
	p := openTab(t, browser, r)
	p.choose(markup, "on")
	p.MustElement(".shape").MustClick()
	for _, part := range []string{"header", "#features", "#details", "#findings", "#changes", "#others", "#diffs"} {
		p.wantText(part, markup)
	}
	if p.MustEval(`() => document.images.length > 0 || document.scripts.length !== 2 || document.body.textContent.includes("\u202e")`).Bool() {
		t.Error("text became markup, or can reorder what follows it")
	}
	if policy := *p.MustElement(`[http-equiv="Content-Security-Policy"]`).MustAttribute("content"); !strings.HasPrefix(policy, "default-src 'none'") {
		t.Errorf("the policy is %q", policy)
	}
}

func completeOnPaper(t *testing.T, browser *rod.Browser) {
	r := signedReport(t)
	marks, rows := expected(r)
	unscripted := openTab(t, browser, r, proto.EmulationSetScriptExecutionDisabled{Value: true})
	if unscripted.text("#choice") != "" {
		t.Error("the feature panel shows although it cannot work")
	}
	check := func(p tab) {
		p.wantText("body", r.Base.Commit, r.Head.Commit, r.Tool, "Tester 2026-01-02 G20 (in Visual) Ran the study again", "+repeatAfterMs: 1500")
		drawn := strings.ReplaceAll(strings.Join(p.marks(), ";"), ", signed", "")
		if !slices.Equal(p.rows(), rows) || drawn != strings.Join(marks, ";") {
			t.Errorf("the list has %q, and the diagram %q", p.rows(), drawn)
		}
	}
	check(unscripted)

	printed := openTab(t, browser, r)
	printed.choose("Visual", "off")
	if err := (proto.EmulationSetEmulatedMedia{Media: "print"}).Call(printed); err != nil {
		t.Fatal(err)
	}
	printed.MustEval(`() => dispatchEvent(new Event("beforeprint"))`)
	check(printed)
}
