package cli

import "github.com/spf13/cobra"

func githubCommand() *cobra.Command { return &cobra.Command{Use: "github", Hidden: true} }
