// Command git-gsnia is gsnia under the name by which Git finds "git gsnia".
package main

import (
	"os"

	"github.com/gsnia/gsnia/internal/cli"
)

func main() { os.Exit(cli.Main("git gsnia")) }
