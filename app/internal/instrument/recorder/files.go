package recorder

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/setlist"
	"morendo/app/internal/format/wav"
	"morendo/internal/userfile"
)

const wavExtension, midiExtension = ".wav", ".mid"

// companionExtensions are those of the files beside a take's sound.
var companionExtensions = []string{midiExtension, patchfile.Extension, setlist.Extension}

// freeStem is the path's own, or the first after it that no file has with a companion's extension or some others.
func freeStem(path string, others ...string) string {
	for number, stem := 2, userfile.Stem(path); ; number, stem = number+1, fmt.Sprint(userfile.Stem(path), "-", number) {
		if !slices.ContainsFunc(append(others, companionExtensions...), func(extension string) bool { return userfile.Exists(stem + extension) }) {
			return stem
		}
	}
}

func unusedName(path, label string, number int) string {
	return userfile.UnusedPath(userfile.Stem(path)+label, number, filepath.Ext(path))
}

// makeWay renames a file that a take would overwrite, and returns its new name. An earlier take's companions go with it.
func makeWay(path string) (displaced string, err error) {
	switch existing, err := os.Stat(path); {
	case err != nil:
		return "", nil
	case existing.IsDir() || existing.Mode()&fs.ModeNamedPipe != 0:
		return "", fmt.Errorf("cannot record to %s: name a file", path)
	case !existing.Mode().IsRegular() || existing.Size() == 0:
		return "", nil
	}
	displaced = unusedName(path, "-earlier", 1)
	if err := os.Rename(path, displaced); err != nil {
		return "", fmt.Errorf("cannot move %s out of the way: %w", path, userfile.Cause(err))
	}
	stem := freeStem(displaced)
	for _, extension := range takeFiles(userfile.Stem(path)) {
		_ = os.Rename(userfile.Stem(path)+extension, stem+extension) // one that stays is not overwritten either
	}
	return displaced, nil
}

// takeFiles returns the extensions of a take's MIDI file, if that is one, and of the sounds that were written with it.
func takeFiles(stem string) []string {
	const together = 2 * time.Second
	score, err := os.Stat(stem + midiExtension)
	if err != nil || !IsTake(stem+midiExtension) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(companionExtensions), func(extension string) bool {
		other, err := os.Stat(stem + extension)
		return err != nil || other.ModTime().Sub(score.ModTime()).Abs() > together
	})
}

// run is samples at one rate.
type run struct {
	samples []float32
	rate    int
}

// soundFiles is WAV that goes on in a new file when one is full or the rate changes.
type soundFiles struct {
	format    wav.Format
	maxFrames int64
	opened    []string
	file      *os.File
	out       *wav.Writer
	rate      int
}

func openSound(path string, format wav.Format, sampleRate int) (*soundFiles, error) {
	f := &soundFiles{format: format, maxFrames: format.MaxFrames()}
	return f, f.open(path, sampleRate)
}

func (f *soundFiles) open(path string, sampleRate int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	f.opened = append(f.opened, path)
	f.file, f.rate, f.out = file, sampleRate, wav.NewWriter(file, f.format, sampleRate)
	return nil
}

func (f *soundFiles) write(next run) error {
	for samples := next.samples; len(samples) > 0; {
		if next.rate != f.rate || f.out.Frames() == f.maxFrames {
			path := f.file.Name()
			if f.out.Frames() > 0 {
				path = unusedName(f.opened[0], "", 2)
			}
			if err := cmp.Or(f.close(), f.open(path, next.rate)); err != nil {
				return err
			}
		}
		count := min(int64(len(samples)), 2*(f.maxFrames-f.out.Frames()))
		if err := f.out.Write(samples[:count]); err != nil {
			return err
		}
		samples = samples[count:]
	}
	return nil
}

func (f *soundFiles) close() error    { return cmp.Or(f.out.Flush(), f.file.Close()) }
func (f *soundFiles) paths() []string { return slices.Compact(f.opened) }
