package cli

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/gitcmd"
	"github.com/gsnia/gsnia/internal/signoff"
	"github.com/gsnia/gsnia/internal/words"
)

type signing struct {
	check.Options
	all, staged      bool
	note, when, base string
}

func signoffCommand() *cobra.Command {
	var s signing
	cmd := &cobra.Command{
		Use:   "signoff (ID... | --all) --note TEXT",
		Short: "Record that findings were dealt with",
		Long: `Signoff writes one file under .gsnia/signoffs, to commit with the change. It
covers the findings for as long as their causes stay as they are now, through
any rebase or squash.

An ID is an element of the safety case, "newConfigurations", or the path of a
file that was unreadable before the change.`,
		Example: `  gsnia signoff --all --base main --note "Reran the alarm tests"
  gsnia signoff G19 G20 --staged --note "Reworded for the new display"
  gsnia signoff Sn4 --when Audio --note "Audio products retested"`,
		RunE: inRepository(s.run),
	}
	cmd.Flags().BoolVar(&s.all, "all", false, "sign every open finding")
	cmd.Flags().StringVarP(&s.note, "note", "m", "", "the `text` that says what was done")
	cmd.Flags().StringVar(&s.when, "when", "", "sign only for the configurations where this `condition` holds")
	cmd.Flags().StringVar(&s.base, "base", "", "sign all that changed since the branch left this `revision` (default HEAD)")
	cmd.Flags().BoolVar(&s.staged, "staged", false, "sign what is in the index, and stage the sign-off")
	addRules(cmd, &s.Options)
	return cmd
}

func (s *signing) run(cmd *cobra.Command, repo *gitdelta.Repository, ids []string) error {
	switch {
	case s.all == (len(ids) > 0):
		return errors.New("name the elements to sign, or give --all, but not both")
	case strings.TrimSpace(s.note) == "":
		return errors.New(`say what was done about the findings, with --note "..."`)
	}
	delta, err := s.compare(repo)
	if err != nil {
		return err
	}
	analysis, err := check.Analyze(repo, delta, s.Options)
	if err != nil {
		return err
	}
	file, err := analysis.Sign(ids, s.when)
	switch {
	case errors.Is(err, signoff.ErrNoFindings):
		return fmt.Errorf("%w from %s to the %s; %s", err, delta.Base.Name(), delta.Head.Name(), s.otherComparisons())
	case errors.Is(err, signoff.ErrAllSigned):
		return fmt.Errorf("%w; if a pull request still shows open ones, merge its target branch, and sign with --base set to that branch", err)
	case err != nil:
		return err
	}
	file.Note = strings.ToValidUTF8(s.note, "?")
	if file.By, file.Date, err = identity(cmd); err != nil {
		return err
	}
	return s.store(cmd, repo.Root(), signoff.Folder(analysis.Models.Config), file)
}

func (s *signing) compare(repo *gitdelta.Repository) (*gitdelta.Delta, error) {
	switch {
	case s.base != "":
		return repo.CompareMergeBase(s.base, s.staged)
	case s.staged:
		return repo.CompareStaged()
	}
	return repo.Compare()
}

func (s *signing) otherComparisons() string {
	advice := "for changes that are committed, name the branch that they go to, as in --base main"
	if s.base != "" {
		advice = "is --base the branch that the change goes to, and is the change checked out?"
	}
	if s.staged {
		return "for changes that are not staged, leave out --staged; " + advice
	}
	return advice
}

// identity returns the author and the time that Git would give a commit.
func identity(cmd *cobra.Command) (who, date string, err error) {
	ident, err := gitcmd.Run(cmd.Context(), "", "var", "GIT_AUTHOR_IDENT")
	if err != nil {
		return "", "", errors.New("a sign-off names its signer; set user.name and user.email with git config")
	}
	end := strings.LastIndexByte(ident, '>') + 1
	stamp, _, _ := strings.Cut(strings.TrimSpace(ident[end:]), " ")
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	return ident[:end], time.Unix(seconds, 0).UTC().Format(time.RFC3339), err
}

func (s *signing) store(cmd *cobra.Command, root, folder string, file *signoff.File) error {
	name, content, err := file.Encode()
	if err != nil {
		return err
	}
	name = path.Join(folder, name)
	if rule, err := gitcmd.Run(cmd.Context(), root, "check-ignore", "--", name); err == nil && rule != "" {
		return fmt.Errorf("a sign-off must be committed, but Git ignores %s; take it out of .gitignore", folder)
	}
	if err := os.MkdirAll(filepath.Join(root, folder), 0o777); err != nil {
		return err
	}
	if err := writeFile(cmd, filepath.Join(root, name), content); err != nil {
		return err
	}
	next := "Commit it with the change."
	if s.staged {
		next = "It is staged; commit again."
		if _, err := gitcmd.Run(cmd.Context(), root, "--literal-pathspecs", "add", "--sparse", "--", name); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Signed off %s in %s\n%s\n", words.Count(len(file.Elements), "finding"), words.Inert(name), next)
	return err
}
