package words

import "testing"

func TestPhrases(t *testing.T) {
	for _, c := range [][2]string{
		{Number("1234567"), "1234567"},
		{Number("21000000"), "2.1e7"},
		{Share("1", "1000"), "under 1%"},
		{Share("999", "1000"), "over 99%"},
		{Share("6", "6"), "100%"},
		{List([]string{"a", "b", "c"}, 2), "a, b and 1 more"},
		{Choices(map[string]bool{"A": true, "B": true, "C": false, "D": false}), "with A and B, without C or D"},
		{Excerpt("日本語の\n文", 6), "日本…"},
		{Inert("  ::error::\x1b\u202e"), "  : :error::\ufffd\ufffd"},
		{Command("gsnia", "HEAD~1", "it's", "$(x)", "~", ""), `gsnia HEAD~1 'it'\''s' '$(x)' '~' ''`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
