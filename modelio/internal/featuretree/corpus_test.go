package featuretree_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

func corpusFile(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(testenv.Corpus(t, path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestRealModelsHaveTheirKnownCountsInEveryFormat(t *testing.T) {
	publishedDead := map[string]int{"uclibc": 31, "busybox": 18, "financial": 0, "automotive01": 195, "automotive02": 10}
	rows := map[string][][]string{}
	for _, line := range strings.Split(strings.TrimSpace(corpusFile(t, "feature-models", "counts.tsv")), "\n")[1:] {
		row := strings.Split(line, "\t")
		rows[row[0]] = append(rows[row[0]], row)
	}
	for name, rows := range rows {
		paths, _ := filepath.Glob(testenv.Corpus(t, "feature-models", name+".*"))
		if len(paths) == 0 {
			t.Errorf("there is no file of %s", name)
		}
		for _, path := range paths {
			file := filepath.Base(path)
			t.Run(file, func(t *testing.T) {
				t.Parallel()
				models := readertest.Load(t, nil, featuretest.Revision(file, corpusFile(t, "feature-models", file)))
				features := &models.Head.Features
				if len(models.Problems) > 0 || strconv.Itoa(len(features.Features)) != rows[0][1] {
					t.Fatalf("%d features, want %s; problems %v", len(features.Features), rows[0][1], models.Problems)
				}
				for _, row := range rows {
					if got := featuretest.Count(t, features, row[2]); got != row[3] {
						t.Errorf("%s holds in %s configurations, want %s", row[2], got, row[3])
					}
				}
				if want, known := publishedDead[name]; known {
					if dead, all := features.Dead(); len(dead) != want || !all {
						t.Errorf("%d dead features (all: %v), want %d", len(dead), all, want)
					}
				}
			})
		}
	}
}

func TestRealModelAllowsNothingNewInAnotherFormat(t *testing.T) {
	for _, pair := range [][2]string{{"busybox.uvl", "busybox.dimacs"}, {"uclibc.dimacs", "uclibc.xml"}, {"financial.xml", "financial.uvl"}} {
		models := readertest.Load(t, featuretest.Revision(pair[0], corpusFile(t, "feature-models", pair[0])), featuretest.Revision(pair[1], corpusFile(t, "feature-models", pair[1])))
		if novelty := presence.Valid(presence.NewSpace(), &models.Base.Features, &models.Head.Features).New(); novelty != nil {
			t.Errorf("%v lifts %v", pair, novelty.Lifted)
		}
	}
}

func TestRealRivetVariantsAreProducts(t *testing.T) {
	files := readertest.Files{
		"gsnia.yaml": "case: case.yaml\nfeatures: model.yaml\nproducts: variants/*",
		"model.yaml": corpusFile(t, "rivet", "feature-model.yaml"),
	}
	for _, name := range []string{"sem-m3-gcc.yaml", "sem-smp-x86.yaml"} {
		files["variants/"+name] = corpusFile(t, "rivet", "variants", name)
	}
	models := readertest.Load(t, nil, files)
	if len(models.Problems) > 0 || len(models.Products) != 2 || !models.Products[1].Selected["toolchain"] || models.Products[1].Selected["mutex"] {
		t.Errorf("products %v, problems %v", models.Products, models.Problems)
	}
}
