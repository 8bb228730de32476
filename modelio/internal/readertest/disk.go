package readertest

import (
	"io/fs"
	"os"
	"strconv"
	"testing"

	"github.com/gsnia/gsnia/modelio"
)

// Folder returns the files below a folder on disk, with a gsnia.yaml added.
func Folder(t testing.TB, folder, config string) Files {
	t.Helper()
	files, tree := Files{"gsnia.yaml": config}, os.DirFS(folder)
	if err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		files[name] = string(data)
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return files
}

// Tenfold measures the loading of size elements, and of ten times as many. The
// files are on disk, as a tree in memory takes linear time to miss a path.
func Tenfold(b *testing.B, size int, build func(size int) Files) {
	for _, size := range []int{size, 10 * size} {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			folder := b.TempDir()
			if err := os.CopyFS(folder, build(size).FS()); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				models, err := modelio.Load(modelio.Sources{Head: os.DirFS(folder)})
				if err != nil {
					b.Fatal(err)
				}
				if got := len(models.Head.System); got != size || len(models.Problems) > 0 {
					b.Fatalf("%d elements, want %d; problems: %v", got, size, models.Problems)
				}
			}
		})
	}
}
