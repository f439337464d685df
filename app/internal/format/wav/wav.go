// Package wav streams stereo WAV files.
package wav

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
)

// Format is the type of a sample.
type Format string

// The formats, by their names on the command line.
const (
	S16 Format = "s16"
	S24 Format = "s24"
	F32 Format = "f32"
)

// FrameBytes returns the size of a stereo frame, or 0 for an unknown format.
func (f Format) FrameBytes() int { return bytesPerFrame[f] }

var bytesPerFrame = map[Format]int{S16: 4, S24: 6, F32: 8}

// MaxFrames returns the most that fit in the 4 GiB that a header can describe.
func (f Format) MaxFrames() int64 { return (math.MaxUint32 - 64) / int64(f.FrameBytes()) }

// ErrFull is returned for frames beyond MaxFrames.
var ErrFull = errors.New("a WAV file cannot be larger than 4 GiB")

// File is where a Writer writes.
type File interface {
	io.Writer
	io.WriterAt
}

// Writer writes frames as they come. Call Flush to make the file whole.
type Writer struct {
	file    File
	format  Format
	rate    int
	pending []byte
	written int64 // bytes, with the header
	frames  int64
	dither  uint32
}

const flushBytes = 128 << 10

// NewWriter starts a file.
func NewWriter(file File, format Format, sampleRate int) *Writer {
	w := &Writer{file: file, format: format, rate: sampleRate, pending: make([]byte, 0, 2*flushBytes)}
	w.pending = w.appendHeader(w.pending, 0)
	return w
}

// Frames returns how many have been given to Write.
func (w *Writer) Frames() int64 { return w.frames }

// Write adds interleaved samples, which must be within -1 to 1.
func (w *Writer) Write(samples []float32) error {
	if w.frames+int64(len(samples)/2) > w.format.MaxFrames() {
		return ErrFull
	}
	w.frames += int64(len(samples) / 2)
	start, size := len(w.pending), len(samples)/2*w.format.FrameBytes()
	w.pending = slices.Grow(w.pending, size+2)[:start+size]
	out := w.pending[start : start+size+2] // a frame of 48 bits is stored as 64, and overwritten in part
	switch w.format {
	case S16:
		for i, x := range samples {
			binary.LittleEndian.PutUint16(out[2*i:], uint16(w.dithered(x)))
		}
	case S24:
		for ; len(samples) >= 2 && len(out) >= 8; samples, out = samples[2:], out[6:] {
			left, right := nearest(float64(samples[0])*(1<<23-1)), nearest(float64(samples[1])*(1<<23-1))
			binary.LittleEndian.PutUint64(out, uint64(left&(1<<24-1))|uint64(right)<<24)
		}
	case F32:
		for i, x := range samples {
			binary.LittleEndian.PutUint32(out[4*i:], math.Float32bits(x))
		}
	}
	if len(w.pending) < flushBytes {
		return nil
	}
	return w.writePending()
}

// nearest rounds by way of the sum's low bits, which is several times faster than math.Round.
func nearest(x float64) int32 { return int32(math.Float64bits(x + 3<<51)) }

// dithered adds triangular noise, so that a fading tail does not turn gritty.
// Silence stays exact.
func (w *Writer) dithered(x float32) int16 {
	if x == 0 {
		return 0
	}
	w.dither = w.dither*1664525 + 1013904223
	noise := (float64(w.dither>>22) - float64(w.dither>>12&1023)) / 1024
	return int16(nearest(float64(x)*(1<<15-2) + noise))
}

func (w *Writer) writePending() error {
	n, err := w.file.Write(w.pending)
	w.written += int64(n)
	w.pending = w.pending[:0]
	return err
}

// Flush writes what is pending, and then a header for the frames that reached
// the file. So the file plays even after a crash or on a full disk.
func (w *Writer) Flush() error {
	err := w.writePending()
	stored := max(0, w.written-int64(len(w.appendHeader(w.pending, 0)))) / int64(w.format.FrameBytes())
	if _, headerErr := w.file.WriteAt(w.appendHeader(w.pending, uint32(stored)), 0); err == nil {
		return headerErr
	}
	return err
}

func (w *Writer) appendHeader(to []byte, frames uint32) []byte {
	const integers, floats = 1, 3
	le, frameBytes := binary.LittleEndian, uint32(w.format.FrameBytes())
	kind, formatBytes, headerBytes := uint16(integers), uint32(16), uint32(44)
	if w.format == F32 {
		kind, formatBytes, headerBytes = floats, 18, 58
	}
	to = le.AppendUint32(append(to, "RIFF"...), headerBytes-8+frames*frameBytes)
	to = le.AppendUint32(append(to, "WAVEfmt "...), formatBytes)
	to = le.AppendUint16(le.AppendUint16(to, kind), 2)
	to = le.AppendUint32(le.AppendUint32(to, uint32(w.rate)), uint32(w.rate)*frameBytes)
	to = le.AppendUint16(le.AppendUint16(to, uint16(frameBytes)), uint16(4*frameBytes))
	if w.format == F32 { // it needs an empty extension and a fact chunk
		to = le.AppendUint32(append(to, "\x00\x00fact\x04\x00\x00\x00"...), frames)
	}
	return le.AppendUint32(append(to, "data"...), frames*frameBytes)
}
