// Package store keeps settings, presets and set lists on disk. It replaces files whole,
// under a lock that other copies of Morendo respect, and overwrites nothing it cannot read: a
// damaged file is set aside, and one from a newer release is left alone.
package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
	"github.com/natefinch/atomic"

	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/tomltext"
	"morendo/internal/userfile"
)

// Folder is where a user's files are.
type Folder string

// UserFolder returns the usual one. It need not exist yet.
func UserFolder() (Folder, error) {
	config, err := os.UserConfigDir()
	if err != nil {
		return "", fmt.Errorf("there is no folder for settings and presets: %w", err)
	}
	return Folder(filepath.Join(config, "morendo")), nil
}

func (f Folder) path(name string) string { return filepath.Join(string(f), name) }

// locked runs a change while no other copy makes one.
func (f Folder) locked(change func() error) error {
	if err := os.MkdirAll(string(f), 0o755); err != nil {
		return fmt.Errorf("cannot create %s: %w", f, userfile.Cause(err))
	}
	ctx, cancel := context.WithTimeout(context.Background(), 400*time.Millisecond)
	defer cancel()
	// Where the lock cannot be had, a whole file is still better than a lost edit.
	lock := flock.New(f.path(".lock"))
	_, _ = lock.TryLockContext(ctx, 5*time.Millisecond)
	defer func() { _ = lock.Close() }()
	return change()
}

// Write replaces a file atomically.
func Write(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	_, missing := os.Stat(path)
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil {
		err = atomic.WriteFile(path, bytes.NewReader(data))
	}
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, userfile.Cause(err))
	}
	if missing != nil {
		_ = os.Chmod(path, 0o644) // a temporary file starts private
	}
	return nil
}

func unusedPath(stem, extension string) string {
	if !userfile.Exists(stem + extension) {
		return stem + extension
	}
	return userfile.UnusedPath(stem, 2, extension)
}

// unreadFile deals with a file that could not be read. It reports whether the
// path is now free, and what the user should be told.
type unreadFile func(path string, cause error) (free bool, trouble error)

func leaveAlone(_ string, cause error) (free bool, trouble error) {
	if errors.Is(cause, fs.ErrNotExist) {
		return true, nil
	}
	return false, cause
}

func setAside(path string, cause error) (free bool, trouble error) {
	if errors.Is(cause, fs.ErrNotExist) {
		return true, nil
	}
	if errors.Is(cause, tomltext.ErrNewer) || errors.Is(cause, userfile.ErrUnreadable) || errors.Is(cause, setlist.ErrNoPreset) {
		return false, cause
	}
	aside := unusedPath(path, ".damaged")
	if os.Rename(path, aside) != nil {
		return false, cause
	}
	return true, fmt.Errorf("%w; the file was set aside as %s", cause, filepath.Base(aside))
}
