// Package soundcheck holds only tests. They listen to the factory presets, and
// hold every released patch to the sound that it had.
package soundcheck
