//go:build !darwin

package awake

// RefuseNaps has nothing to do: only macOS slows a program that is out of sight.
func RefuseNaps() {}
