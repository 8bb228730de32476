package modelio

// FileID serves draft.Input.FileID. Both revisions have gsnia.yaml in the same
// folder, so the answer does not tie a result to either.
func (p *parsedFile) FileID(name string) string { return filePrefix + p.revision.relative(name) }
