// Command gsnia says which elements of a product line's safety case a change
// affects, and in which configurations.
package main

import (
	"os"

	"github.com/gsnia/gsnia/internal/cli"
)

func main() { os.Exit(cli.Main("gsnia")) }
