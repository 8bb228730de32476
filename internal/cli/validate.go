package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/jsontext"
	"github.com/gsnia/gsnia/internal/words"
)

func validateCommand() *cobra.Command {
	var config string
	var out output
	cmd := &cobra.Command{
		Use:   "validate [REVISION]",
		Short: "List the problems of one revision, in all its products at once",
		Example: `  gsnia validate          the working tree
  gsnia validate v1.0 --format json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			models, err := check.Read(cmd.Context(), strings.Join(args, ""), config)
			if err != nil {
				return err
			}
			v := check.Validate(models)
			if err := out.write(cmd, func(w io.Writer) error { return writeValidation(w, v, out.format) }); err != nil {
				return err
			}
			return failIf(v.Problems.Count(model.Error) > 0)
		},
	}
	addConfig(cmd, &config)
	out.add(cmd, "text", "json")
	return cmd
}

func writeValidation(w io.Writer, v check.Validation, format string) error {
	if format == "json" {
		return jsontext.Write(w, v)
	}
	for _, problem := range v.Problems {
		fmt.Fprintln(w, words.Inert(problem.Error()))
	}
	verdict := "No problems"
	if len(v.Problems) > 0 {
		verdict = words.Count(v.Problems.Count(model.Error), "error") + " and " + words.Count(v.Problems.Count(model.Warning), "warning")
	}
	configurations := words.Number(v.Configurations) + " valid configurations"
	switch v.Configurations {
	case "":
		configurations = "configurations not counted: past the budget"
	case "1":
		configurations = "1 valid configuration"
	}
	_, err := fmt.Fprintf(w, "%s in %s, %s and %s (%s)\n", verdict,
		words.Count(v.Case, "case element"), words.Count(v.System, "system element"), words.Count(v.Features, "feature"), configurations)
	return err
}
