package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/check"
	"github.com/gsnia/gsnia/internal/hook"
	"github.com/gsnia/gsnia/internal/words"
)

func hookCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hook",
		Short: "Install or remove the Git hook that checks each commit",
		Args:  cobra.NoArgs, // a mistyped "install" must not pass
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(installHookCommand(), uninstallHookCommand())
	return cmd
}

func installHookCommand() *cobra.Command {
	var config string
	cmd := &cobra.Command{
		Use:   "install",
		Short: `Run "gsnia check --staged" before each commit`,
		Long: `Install writes Git's pre-commit hook, and never overwrites one that is not its
own. With several safety cases in one repository, run it once for each.`,
		Args: cobra.NoArgs,
		RunE: inRepository(func(cmd *cobra.Command, repo *gitdelta.Repository, _ []string) error {
			return installHook(cmd, repo, config)
		}),
	}
	addConfig(cmd, &config)
	return cmd
}

func installHook(cmd *cobra.Command, repo *gitdelta.Repository, config string) error {
	name, err := hook.Path(cmd.Context(), repo.Root())
	if err != nil {
		return err
	}
	if config, err = check.ConfigPath(repo, config); err != nil {
		return err
	}
	// A hook for a file that is not there would pass every commit.
	if _, err := os.Stat(filepath.Join(repo.Root(), config)); err != nil {
		return fmt.Errorf(`there is no %s for the hook to use; run "gsnia init" to write one, or name it with --config`, config)
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	if err := hook.Install(name, config, program); err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), words.Inert("Installed "+name+", which checks "+config+" before each commit."))
	return err
}

func uninstallHookCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the hook that install wrote",
		Args:  cobra.NoArgs,
		RunE: inRepository(func(cmd *cobra.Command, repo *gitdelta.Repository, _ []string) error {
			name, err := hook.Path(cmd.Context(), repo.Root())
			if err != nil {
				return err
			}
			removed, err := hook.Uninstall(name)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), map[bool]string{true: "Removed", false: "There is no hook at"}[removed], words.Inert(name))
			return err
		}),
	}
}
