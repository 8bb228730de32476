// Package githubtest stands in for GitHub in tests: its API on loopback, its
// rendering of Markdown, and the checkout and environment of a runner.
package githubtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"
)

// The tokens that a Server knows.
const (
	ActionsToken  = "token-of-actions"
	ReadOnlyToken = "token-of-a-fork"
	AppToken      = "token-of-an-app"
	UserToken     = "token-of-a-user"
)

var logins = map[string]string{
	ActionsToken: "github-actions[bot]", ReadOnlyToken: "github-actions[bot]", AppToken: "safety[bot]", UserToken: "maintainer",
}

// A Comment is one on pull request 7 of the repository acme/lms.
type Comment struct{ Login, Body string }

// A Fault answers the next request with that method, or with any if Method is "".
type Fault struct {
	Method string
	Status int
	// RetryAfter is enforced: a request that comes sooner fails the test.
	RetryAfter time.Duration
	// Applied means that the request takes effect, although the reply is an error.
	Applied bool
}

// A Server is an Enterprise Server's API, on which acme/old was renamed to acme/lms.
// Set and read its fields only between requests.
type Server struct {
	API      string
	Comments []Comment
	Faults   []Fault
	// Writes counts the comments posted and edited.
	Writes int

	t              testing.TB
	routes         http.ServeMux
	mu             sync.Mutex
	slept          time.Duration
	forbiddenUntil time.Time
}

// NewServer starts a server that ends with the test.
func NewServer(t testing.TB) *Server {
	s := &Server{t: t}
	s.routes.HandleFunc("GET /api/v3/user", user)
	s.routes.HandleFunc("POST /api/graphql", viewer)
	s.routes.HandleFunc("GET /api/v3/repos/acme/lms/issues/7/comments", s.list)
	s.routes.HandleFunc("POST /api/v3/repos/acme/lms/issues/7/comments", s.write)
	s.routes.HandleFunc("PATCH /api/v3/repos/acme/lms/issues/comments/{id}", s.write)
	s.routes.HandleFunc("/api/v3/repos/acme/old/", func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, strings.Replace(r.URL.String(), "/old/", "/lms/", 1), http.StatusMovedPermanently)
	})
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(server.Close)
	s.API = server.URL + "/api/v3"
	return s
}

// Sleep moves the server's clock on.
func (s *Server) Sleep(d time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.slept += d
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := time.Now().Add(s.slept)
	switch {
	case now.Before(s.forbiddenUntil):
		s.t.Errorf("%s %s came before Retry-After was over", r.Method, r.URL)
		refuse(w, http.StatusTooManyRequests)
	case logins[token(r)] == "":
		refuse(w, http.StatusUnauthorized)
	case len(s.Faults) > 0 && (s.Faults[0].Method == "" || s.Faults[0].Method == r.Method):
		fault := s.Faults[0]
		s.Faults, s.forbiddenUntil = s.Faults[1:], now.Add(fault.RetryAfter)
		if fault.Applied {
			s.routes.ServeHTTP(httptest.NewRecorder(), r)
		}
		if fault.RetryAfter > 0 {
			w.Header().Set("Retry-After", fmt.Sprint(fault.RetryAfter.Seconds()))
		}
		refuse(w, fault.Status)
	default:
		s.routes.ServeHTTP(w, r)
	}
}

type object = map[string]any

func token(r *http.Request) string {
	return strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
}

func reply(w http.ResponseWriter, value any) { _ = json.NewEncoder(w).Encode(value) }

func refuse(w http.ResponseWriter, status int) {
	w.WriteHeader(status)
	reply(w, object{"message": http.StatusText(status)})
}

func user(w http.ResponseWriter, r *http.Request) {
	if token(r) != UserToken {
		refuse(w, http.StatusForbidden)
		return
	}
	reply(w, object{"login": logins[UserToken]})
}

func viewer(w http.ResponseWriter, r *http.Request) {
	reply(w, object{"data": object{"viewer": object{"login": logins[token(r)]}}})
}

func (s *Server) describe(i int) object {
	return object{"id": i + 1, "body": s.Comments[i].Body, "user": object{"login": s.Comments[i].Login}}
}

func (s *Server) list(w http.ResponseWriter, r *http.Request) {
	page, _ := strconv.Atoi(r.FormValue("page"))
	size, _ := strconv.Atoi(r.FormValue("per_page"))
	page, size = max(page, 1), min(max(size, 30), 100)
	if page*size < len(s.Comments) {
		w.Header().Set("Link", fmt.Sprintf(`<http://%s%s?per_page=%d&page=%d>; rel="next"`, r.Host, r.URL.Path, size, page+1))
	}
	comments := []object{}
	for i := (page - 1) * size; i < min(page*size, len(s.Comments)); i++ {
		comments = append(comments, s.describe(i))
	}
	reply(w, comments)
}

// write lets a token edit anyone's comment, as GitHub does.
func (s *Server) write(w http.ResponseWriter, r *http.Request) {
	var sent struct{ Body string }
	err := json.NewDecoder(r.Body).Decode(&sent)
	switch {
	case token(r) == ReadOnlyToken:
		refuse(w, http.StatusForbidden)
		return
	case err != nil || sent.Body == "" || utf8.RuneCountInString(sent.Body) > 65536:
		refuse(w, http.StatusUnprocessableEntity)
		return
	}
	id, _ := strconv.Atoi(r.PathValue("id"))
	if r.Method == http.MethodPost {
		s.Comments = append(slices.Clip(s.Comments), Comment{Login: logins[token(r)]})
		id = len(s.Comments)
		w.WriteHeader(http.StatusCreated)
	}
	s.Comments[id-1].Body = sent.Body
	s.Writes++
	reply(w, s.describe(id-1))
}
