package scaffold

import (
	"path"
	"slices"
	"strings"
)

// patterns covers exactly the wanted files among all. Where it can it uses a
// glob, so that the next one of their kind is not forgotten.
func patterns(wanted, all []string) (found []string) {
	isWanted := map[string]bool{}
	for _, name := range wanted {
		isWanted[name] = true
	}
	// Each glob that could stand for a file, with how many wanted files and how many others it matches.
	hits, misses, listed := map[string]int{}, map[string]int{}, map[string]bool{}
	for _, name := range all {
		for _, glob := range globsFor(name) {
			if isWanted[name] {
				hits[glob]++
			} else if path.Base(name) != ".doorstop.yml" { // which its reader takes
				misses[glob]++
			}
		}
	}
	for _, name := range wanted {
		globs := globsFor(name)
		best := name
		for _, glob := range globs {
			if misses[glob] == 0 && hits[glob] > hits[best] {
				best = glob
			}
		}
		if !listed[best] {
			listed[best], found = true, append(found, best)
		}
	}
	slices.Sort(found)
	return found
}

// globsFor returns the globs that match a file, narrowest first.
func globsFor(name string) (globs []string) {
	folder, base := path.Split(name)
	ending := path.Ext(base)
	if strings.HasSuffix(base, ".gsn"+ending) {
		ending = ".gsn" + ending
	}
	if ending == "" || strings.ContainsAny(folder+ending, `*?[{\`) {
		return nil
	}
	for _, ending := range slices.Compact([]string{ending, path.Ext(base)}) {
		// At the top, other tools will add YAML of their own.
		if folder != "" || !slices.Contains([]string{".yaml", ".yml", ".json", ".xml", ".md", ".txt", ".csv"}, ending) {
			globs = append(globs, folder+"*"+ending)
		}
		for above := path.Clean(folder); above != "."; above = path.Dir(above) {
			globs = append(globs, above+"/**/*"+ending)
		}
	}
	return globs
}
