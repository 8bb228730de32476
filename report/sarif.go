package report

import (
	"bytes"
	"net/url"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/jsontext"
	"github.com/gsnia/gsnia/internal/words"
)

// An object is a part of a SARIF 2.1.0 log. gsnia fills in too little of that format to need types for it.
type object = map[string]any

func writeSARIF(out *bytes.Buffer, r *Report, _ Options) error {
	rules, results := []object{}, []object{}
	add := func(code, meaning string, result object) {
		if !slices.ContainsFunc(rules, func(rule object) bool { return rule["id"] == code }) {
			rules = append(rules, object{"id": code, "shortDescription": sarifMessage(meaning)})
		}
		result["ruleId"], results = code, append(results, result)
	}
	for _, f := range r.findings() {
		add(f.kind.code, f.kind.meaning, r.sarifResult(f))
	}
	for _, p := range r.Problems {
		add(p.Code, "A problem in the models: "+p.Code, object{"level": p.Severity, "message": sarifMessage(p.Message), "locations": []object{sarifLocation(p.Place)}})
	}
	for _, change := range r.untraced() {
		add("untraced", "No claim covers this change.", object{
			"level": "note", "message": sarifMessage("No claim covers the change to " + change.ID + sarifScope(change.Untraced)),
			"locations": []object{sarifLocation(model.Place{File: change.File, Line: change.Line})},
		})
	}
	return jsontext.Write(out, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool": object{"driver": object{
				"name": "gsnia", "version": strings.TrimPrefix(r.Tool, "gsnia "), "informationUri": "https://github.com/gsnia/gsnia", "rules": rules,
			}},
			"results":    results,
			"properties": object{"base": r.Base, "head": r.Head, "summary": r.Summary, "otherFiles": len(r.OtherFiles)},
		}},
	})
}

func (r *Report) sarifResult(f finding) object {
	text := strings.ToUpper(f.kind.code[:1]) + f.kind.code[1:] + ": " + f.id + sarifScope(f.scope)
	if f.text != "" {
		text += ": " + words.Excerpt(f.text, 500)
	}
	result := object{
		"level":      map[bool]string{true: "error", false: "warning"}[r.FailOn == model.FailOnRecheck || r.FailOn == f.kind.weight],
		"locations":  []object{sarifLocation(f.place)},
		"properties": object{"id": f.id, "when": f.scope.When},
	}
	if f.cause != nil {
		text += " (" + f.cause.Reason + ")"
		// Code scanning shows a result in a pull request only on an edited line. A deleted file has none.
		if f.cause.Change != "deleted" || !strings.HasPrefix(f.cause.ID, "file:") {
			result["locations"], result["relatedLocations"] = []object{sarifLocation(model.Place{File: f.cause.File, Line: f.cause.Line})}, result["locations"]
		}
	}
	if f.signedOff() {
		signoff := f.Signoffs[0]
		result["level"] = "note"
		result["suppressions"] = []object{{"kind": "external", "status": "accepted", "justification": signoff.By + ": " + signoff.Note}}
	}
	result["message"] = sarifMessage(text)
	return result
}

func sarifScope(scope *Scope) string {
	if scope.When == "true" {
		return ""
	}
	return " in " + words.Excerpt(scope.When, longestCondition)
}

// In a message, brackets make links and braces placeholders.
var sarifEscaper = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func sarifMessage(text string) object { return object{"text": sarifEscaper.Replace(text)} }

func sarifLocation(at model.Place) object {
	return object{"physicalLocation": object{
		"artifactLocation": object{"uri": (&url.URL{Path: at.File}).String(), "uriBaseId": "%SRCROOT%"},
		"region":           object{"startLine": max(at.Line, 1)},
	}}
}
