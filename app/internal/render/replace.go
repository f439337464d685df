package render

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"

	"morendo/app/internal/format/wav"
)

// replace has write fill a temporary file, and moves that over the path only
// when it is whole.
func replace(path string, write func(wav.File) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	existing, statErr := os.Stat(path)
	switch {
	case statErr != nil:
	case existing.IsDir():
		return errors.New("it is a folder: name a file")
	case existing.Mode()&fs.ModeNamedPipe != 0:
		return errors.New("a WAV header cannot be finished in a pipe: name a file")
	case !existing.Mode().IsRegular():
		return fill(path, os.O_WRONLY, write) // a device such as /dev/null must never be replaced
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".morendo-%08x.part", rand.Uint32()))
	defer func() {
		if err != nil {
			_ = os.Remove(temporary)
		}
	}()
	if err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write); err != nil {
		return err
	}
	if statErr == nil {
		_ = os.Chmod(temporary, existing.Mode()) // some file systems have no modes
	}
	return atomic.ReplaceFile(temporary, path)
}

func fill(path string, flags int, write func(wav.File) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	if err = write(file); err == nil && flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

// SpareInputs refuses an output that is one of the inputs, under any name.
func SpareInputs(output string, inputs ...string) error {
	for _, input := range inputs {
		in, inErr := os.Stat(input)
		if out, outErr := os.Stat(output); inErr == nil && outErr == nil && os.SameFile(in, out) {
			return fmt.Errorf("refusing to write over the input %s: choose another name for the output", input)
		}
	}
	return nil
}
