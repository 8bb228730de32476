package modelio

import (
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// canonical gives the several ways to write one target the same spelling.
func canonical(id string) string {
	if target, ok := strings.CutPrefix(id, filePrefix); ok {
		file, part, _ := strings.Cut(target, "#")
		return fileID(path.Clean(strings.TrimSpace(file)), strings.TrimSpace(part))
	}
	return id
}

// resolve returns the system elements that an id, which may be shortened, stands for.
func (r *revision) resolve(id string) []string {
	id = canonical(id)
	if r.system.has(id) {
		return []string{id}
	}
	if strings.HasPrefix(id, filePrefix) {
		return r.spellings[id]
	}
	if r.suffixes == nil {
		r.suffixes = map[string][]string{}
		for _, element := range r.declaredElements() {
			last := lastSegment(element.ID)
			r.suffixes[last] = append(r.suffixes[last], element.ID)
		}
	}
	for _, spelling := range []string{id, dotted(id)} {
		if r.system.has(spelling) {
			return []string{spelling}
		}
		ending := "." + spelling
		if found := slices.DeleteFunc(slices.Clone(r.suffixes[lastSegment(spelling)]), func(full string) bool {
			return !strings.HasSuffix(full, ending)
		}); len(found) > 0 {
			return found
		}
	}
	return nil
}

// dotted accepts the way in which SysML and C++ write qualified names.
func dotted(id string) string { return strings.NewReplacer("::", ".", "'", "").Replace(id) }

func lastSegment(id string) string { return id[strings.LastIndexByte(id, '.')+1:] }

// declaredElements leaves out the files and globs, which are added after them.
func (r *revision) declaredElements() []*draft.Element { return r.system.items[:r.declaredCount] }

func isIDGlob(id string) bool {
	return strings.ContainsAny(id, "*?") && !strings.HasPrefix(id, filePrefix)
}

// matchIDs returns the ids that a glob matches: whole, or failing that by their last segments.
// A star crosses dots, since a trace that matches too little is a false all-clear.
func matchIDs(glob string, ids []string) []string {
	pattern := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ReplaceAll(glob, "::", ".")))
	for _, start := range []string{"^", `\.`} {
		matcher, err := regexp.Compile("(?s)" + start + pattern + "$")
		if err != nil {
			return nil
		}
		if found := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !matcher.MatchString(id) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (r *revision) declaredIDs() []string {
	ids := make([]string, r.declaredCount)
	for i, element := range r.declaredElements() {
		ids[i] = element.ID
	}
	return ids
}

// undeclaredIn returns the targets that either revision names and does not declare.
// They become elements in both, so that adding a trace is no change to the system.
func undeclaredIn(base, head *revision, keep func(string) bool) []string {
	ids := slices.AppendSeq(slices.Collect(maps.Keys(base.undeclared)), maps.Keys(head.undeclared))
	ids = slices.DeleteFunc(ids, func(id string) bool { return !keep(id) })
	slices.Sort(ids)
	return slices.Compact(ids)
}

// addIDGlobs makes each glob over ids an element that depends on what it matches.
func addIDGlobs(base, head *revision) {
	// The star of "take(char*)" is part of a name.
	globs := undeclaredIn(base, head, func(id string) bool {
		return isIDGlob(id) && len(base.resolve(id))+len(head.resolve(id)) == 0
	})
	if len(globs) == 0 {
		return
	}
	for _, r := range []*revision{base, head} {
		ids := r.declaredIDs()
		for _, glob := range globs {
			r.addGlob(glob, matchIDs(glob, ids))
		}
	}
}

func (r *revision) addGlob(id string, members []string) {
	if len(members) == 0 {
		return
	}
	glob := &draft.Element{Element: model.Element{ID: id, Kind: "glob", Place: r.system.get(members[0]).Place}}
	for _, member := range members {
		glob.DependsOn = append(glob.DependsOn, model.Link{To: member, Place: glob.Place})
	}
	r.system.add(id, glob)
}

// These bound the searches for a near name, each of which reads every id.
const (
	maxHints    = 200
	maxHintWork = 2_000_000
)

func (r *revision) hint(key, advice string, search func(advice string) string) string {
	if _, known := r.hints[key]; !known {
		if !r.isHead() || len(r.hints) >= min(maxHints, 3+maxHintWork/(1+len(r.system.items)+len(r.nodes.items))) {
			return advice
		}
		r.hints[key] = search(advice)
	}
	return r.hints[key]
}

func (r *revision) nodeHint(id string) string {
	return r.hint("case "+id, "define it, or remove the link", func(advice string) string {
		return suggest.Hint(id, maps.Keys(r.nodes.index), advice)
	})
}

// unknownTarget completes a sentence about a link that leads to no system element.
func (r *revision) unknownTarget(id string) string {
	if strings.HasPrefix(id, filePrefix) {
		return r.unknownFile(canonical(id))
	}
	return "which no system model defines; " + r.hint("system "+id, `"gsnia list" shows the ids`, func(advice string) string {
		if r.earlier.system.has(id) {
			return "this change deletes it, so remove or replace the link"
		}
		if len(r.match(id)) > 0 {
			return fmt.Sprintf("did you mean %q?", filePrefix+id)
		}
		// resolve has filled suffixes, whose keys are what a shortened id is likely to be near.
		return suggest.Hint(id, maps.Keys(r.system.index), suggest.Hint(id, maps.Keys(r.suffixes), advice))
	})
}

func ambiguity(candidates []string) string {
	const shown = 5
	list := strings.Join(candidates[:min(len(candidates), shown)], ", ")
	if len(candidates) > shown {
		list += fmt.Sprintf(" and %d more", len(candidates)-shown)
	}
	return "which could be " + list + "; write more of the id"
}
