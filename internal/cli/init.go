package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/scaffold"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
)

func initCommand() *cobra.Command {
	var github bool
	cmd := &cobra.Command{
		Use:   "init",
		Short: "Find the models here, and write a gsnia.yaml for them",
		Long: `Init looks in the current folder and below it for a safety case, system models,
a feature model, traces and products. If there is no safety case, it writes a
small one to start from. It overwrites nothing.`,
		Example: `  gsnia init
  gsnia init --github    also check every pull request`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return check.WithTree(cmd.Context(), "", func(at check.Location, tree fs.FS) error { return runInit(cmd, at, tree, github) })
		},
	}
	cmd.Flags().BoolVar(&github, "github", false, "also write a GitHub workflow")
	return cmd
}

func runInit(cmd *cobra.Command, at check.Location, tree fs.FS, github bool) error {
	w, next := cmd.OutOrStdout(), `commit, and open a pull request.`
	if _, err := os.Lstat(modelio.ConfigName); err == nil && !github {
		return errors.New(`gsnia.yaml is here already, and init overwrites nothing; "gsnia validate" checks it`)
	} else if err != nil {
		plan, err := scaffold.Survey(tree, at.Prefix)
		if err == nil && plan.Starter {
			err = create(cmd, filepath.FromSlash(scaffold.StarterPath), scaffold.Starter())
		}
		if err == nil {
			err = create(cmd, modelio.ConfigName, plan.Config())
		}
		if err != nil {
			return err
		}
		next = describePlan(w, plan)
	}
	if github {
		workflow := filepath.Join(at.Root, ".github", "workflows", "gsnia.yml")
		if at.Prefix == "." {
			workflow = filepath.Join(".github", "workflows", "gsnia.yml")
		}
		if err := create(cmd, workflow, scaffold.Workflow(path.Join(at.Prefix, modelio.ConfigName))); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w, "\nNext:", next)
	return err
}

// create writes a file, unless there is one.
func create(cmd *cobra.Command, name string, content []byte) error {
	if _, err := os.Lstat(name); err == nil {
		fmt.Fprintln(cmd.OutOrStdout(), "Kept", name, "as it is")
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	if err := writeFile(cmd, name, content); err != nil {
		return err
	}
	fmt.Fprintln(cmd.OutOrStdout(), "Wrote", name)
	return nil
}

// describePlan returns the next step.
func describePlan(w io.Writer, plan *scaffold.Plan) string {
	for _, role := range []string{"case", "system", "features", "traces", "products"} {
		if patterns := plan.Patterns[role]; patterns != nil {
			fmt.Fprintln(w, words.Inert(fmt.Sprintf("  %-9s %s", role, words.List(patterns, 5))))
		}
	}
	for _, note := range plan.Notes {
		fmt.Fprintln(w, words.Inert(note))
	}
	if plan.Starter {
		return "write your claims in " + scaffold.StarterPath + `, give them "traces", and commit.` + "\nFrom then on, \"gsnia check\" says what each change means for them."
	}
	return `"gsnia validate" shows what is missing, such as traces, and "gsnia list" the ids to trace to.` + "\nThen \"gsnia check\" says what a change means for the case."
}
