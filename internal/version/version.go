// Package version names the running build.
package version

import "runtime/debug"

// release is set by the linker in release archives.
var release string

// String returns the release, or else the version that Go recorded for the module.
func String() string {
	if release != "" {
		return release
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
