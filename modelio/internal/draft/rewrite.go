package draft

import "slices"

// Rewrite returns files in which each element is what replace gives for it.
// Only the files that change are copied, and the given ones stay as they are.
func Rewrite(files []*File, replace func(*Element) *Element) []*File {
	rewritten := slices.Clone(files)
	for i, file := range files {
		for j, element := range file.Elements {
			replacement := replace(element)
			if replacement == element {
				continue
			}
			if rewritten[i] == file {
				rewritten[i] = new(*file)
				rewritten[i].Elements = slices.Clone(file.Elements)
			}
			rewritten[i].Elements[j] = replacement
		}
	}
	return rewritten
}
