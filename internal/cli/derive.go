package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/derive"
	"github.com/gsnia/gsnia/internal/words"
)

func deriveCommand() *cobra.Command {
	var config, name string
	var features []string
	var out output
	cmd := &cobra.Command{
		Use:   "derive (--product NAME | --select F,G) [REVISION]",
		Short: "Write one product's safety case, as gsn2x YAML",
		Example: `  gsnia derive --product basic
  gsnia derive --select LDWS,Audio v1.0 --output audio.gsn.yaml`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			models, err := check.Read(cmd.Context(), strings.Join(args, ""), config)
			if err != nil {
				return err
			}
			var product model.Product
			if cmd.Flags().Changed("select") {
				product, err = models.Select(features)
			} else {
				product, err = check.FindProduct(models, name)
			}
			for _, problem := range models.Problems {
				if problem.Severity == model.Error {
					fmt.Fprintln(cmd.ErrOrStderr(), words.Inert(problem.Error()))
				}
			}
			if err == nil {
				err = out.write(cmd, func(w io.Writer) error { return derive.Write(w, models.Head, product) })
			}
			if err != nil {
				return err
			}
			return failIf(models.Problems.Count(model.Error) > 0)
		},
	}
	cmd.Flags().StringVar(&name, "product", "", "the product's `name`")
	cmd.Flags().StringSliceVar(&features, "select", nil, "the product's `features`; what they require is added")
	cmd.MarkFlagsOneRequired("product", "select")
	cmd.MarkFlagsMutuallyExclusive("product", "select")
	addConfig(cmd, &config)
	out.add(cmd)
	return cmd
}
