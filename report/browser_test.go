package report_test

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/report"
)

// launch starts a browser that can reach nothing but files.
func launch(t *testing.T) *rod.Browser {
	t.Helper()
	l := launcher.New().Bin(testenv.Tool(t, "chromium")).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("host-resolver-rules", "MAP * ~NOTFOUND").Set("disable-background-networking").
		Set("disable-component-update").Set("disable-quic").Set("disable-gpu")
	address, err := l.Launch()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(l.Cleanup)
	browser := rod.New().ControlURL(address).NoDefaultDevice()
	if err := browser.Connect(); err != nil {
		l.Kill()
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if browser.Close() != nil {
			l.Kill()
		}
	})
	return browser
}

// A tab shows one report. Its test fails if the page logs anything or asks for anything.
type tab struct {
	*rod.Page
	t *testing.T
}

func openTab(t *testing.T, browser *rod.Browser, r *report.Report, settings ...interface{ Call(proto.Client) error }) tab {
	t.Helper()
	address := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(htmlFile(t, r)), "/")}).String()
	blank := browser.MustPage()
	page := blank.Timeout(time.Minute).WithPanic(func(failure any) { t.Fatal(failure) })
	page.MustSetViewport(1280, 800, 1, false)
	for _, setting := range settings {
		if err := setting.Call(page); err != nil {
			t.Fatal(err)
		}
	}
	listener, stop := page.WithCancel()
	var listening sync.WaitGroup
	listening.Go(listener.EachEvent(
		func(e *proto.RuntimeExceptionThrown) { t.Error("exception:", e.ExceptionDetails.Exception.Description) },
		func(e *proto.RuntimeConsoleAPICalled) { t.Error("console:", e.Type) },
		func(e *proto.LogEntryAdded) { t.Error("log:", e.Entry.Text) },
		func(e *proto.NetworkRequestWillBeSent) {
			if e.Request.URL != address && e.Request.URL != "data:," {
				t.Error("request:", e.Request.URL)
			}
		},
	))
	t.Cleanup(func() {
		stop()
		listening.Wait()
		blank.Close()
	})
	page.MustNavigate(address)
	// This also works where the page's own scripts are off.
	page.MustWait(`address => location.href === address && document.readyState === "complete"`, address)
	return tab{page, t}
}

// strings returns what a function of the page returns.
func (p tab) strings(function string) (list []string) {
	for _, item := range p.MustEval(function).Arr() {
		list = append(list, item.Str())
	}
	return list
}

// text returns what a reader sees of a part of the page, on one line.
func (p tab) text(selector string) string {
	text := p.MustEval(`s => { const e = document.querySelector(s); return e.checkVisibility() ? e.innerText : "" }`, selector).Str()
	return strings.Join(strings.Fields(text), " ")
}

func (p tab) wantText(selector string, wanted ...string) {
	p.t.Helper()
	got := p.text(selector)
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			p.t.Errorf("%s lacks %q; it says: %s", selector, want, got)
		}
	}
}

// choose sets features to on, off or either, given in pairs.
func (p tab) choose(pairs ...string) {
	p.MustEval(`pairs => {
		for (let i = 0; i < pairs.length; i += 2) {
			[...document.querySelectorAll(".feature")].find(f => f.ariaLabel === pairs[i]).querySelector("[value=" + pairs[i+1] + "]").click();
		}
	}`, pairs)
}

// marks returns "ID mark" for each element that the diagram shows as present.
func (p tab) marks() []string {
	return p.strings(`() => [...new Set([...document.querySelectorAll('.shape[data-element]:not([data-mark="absent"])')]
		.map(s => s.querySelector(".id").textContent + " " + s.dataset.mark + (s.matches(".signed") ? ", signed" : "")))].sort()`)
}

// rows returns "ID group" for each finding that the list shows.
func (p tab) rows() []string {
	return p.strings(`() => [...document.querySelectorAll(".findings tbody tr")].filter(r => r.checkVisibility())
		.map(r => r.querySelector("th > :first-child").textContent + " " + r.closest(".group").querySelector(".pill").dataset.mark).sort()`)
}

// The cases share a browser, which is slow to start.
func TestInABrowser(t *testing.T) {
	browser := launch(t)
	for _, c := range []struct {
		name string
		run  func(*testing.T, *rod.Browser)
	}{
		{"toggling Visual changes what --where changes", togglingVisual},
		{"every partial choice agrees with --where", partialChoices},
		{"a forbidden choice names its rules and hides nothing", forbiddenChoice},
		{"a narrowed report says what it leaves out", narrowedReport},
		{"a product sets every feature", namedProduct},
		{"a sign-off shows only where it covers", partialSignoff},
		{"the solver agrees with truth tables", solverAgrees},
		{"the keyboard reaches everything", keyboardOnly},
		{"the diagram opens on the sheet with the finding", opensOnFinding},
		{"search finds what is folded", searchFolded},
		{"text stays inside its shape and the window", textFits},
		{"users' text is inert", inertText},
		{"the report is complete without scripts and in print", completeOnPaper},
	} {
		t.Run(c.name, func(t *testing.T) { c.run(t, browser) })
	}
}
