// Package chooser asks for a file in the desktop's own dialog.
package chooser

import "errors"

// Request is for a file to open or, if it has a Name to suggest, for where to save one.
type Request struct {
	Title, Folder, Name string
	// Kind names the files that have one of the Extensions, each with its dot.
	Kind       string
	Extensions []string
}

// ErrNone is for a desktop that has no dialog, or one that does not work.
var ErrNone = errors.New("the desktop has no file chooser")
