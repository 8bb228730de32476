package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/inventory"
	"github.com/gsnia/gsnia/internal/jsontext"
	"github.com/gsnia/gsnia/modelio"
)

func listCommand() *cobra.Command {
	var config, filter string
	var out output
	cmd := &cobra.Command{
		Use:   "list [REVISION]",
		Short: "List the ids that traces can name, with kind, place and condition",
		Example: `  gsnia list
  gsnia list --filter alarm          ids, kinds and files that hold "alarm"
  gsnia list --filter 'Lane*.Turn*'
  gsnia list --filter 'file:a.c#'    the parts of a file, traced or not
  gsnia list v1.0 --format json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			revision := strings.Join(args, "")
			models, err := check.Browse(cmd.Context(), revision, config, filter)
			if _, unreadable := errors.AsType[*modelio.UnreadableError](err); err != nil && !unreadable && revision != "" {
				return fmt.Errorf("%w\nto search for an id, use --filter", err)
			} else if err != nil {
				return err
			}
			list := inventory.Of(models.Head, filter)
			return out.write(cmd, func(w io.Writer) error {
				if out.format == "json" {
					return jsontext.Write(w, list)
				}
				return list.WriteText(w)
			})
		},
	}
	addConfig(cmd, &config)
	cmd.Flags().StringVar(&filter, "filter", "", "list only what holds this `text` in its id, kind or file; * and ? are wildcards, and letter case is ignored")
	out.add(cmd, "text", "json")
	return cmd
}
