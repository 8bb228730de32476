package draft

// FileID returns the id by which links name a path from the repository's root.
// The two differ where gsnia.yaml is not at the root, which only the loader knows.
func (in *Input) FileID(path string) string {
	if loader, ok := in.Surroundings.(interface{ FileID(string) string }); ok {
		return loader.FileID(path)
	}
	return "file:" + path
}
