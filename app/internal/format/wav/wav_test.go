package wav

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"morendo/internal/testkit/measure"
)

func create(t *testing.T) *os.File {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "out.wav"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func TestFormatsKeepTheSound(t *testing.T) {
	frames := make([]float32, 2*48000)
	for i := 0; i < len(frames); i += 2 {
		frames[i] = float32(math.Sin(float64(i) * math.Pi * 1000 / 48000))
	}
	for format, tolerance := range map[Format]float64{S16: 4.0 / (1 << 15), S24: 2.0 / (1 << 23), F32: 0} {
		file := create(t)
		w := NewWriter(file, format, 48000)
		if err := errors.Join(w.Write(frames[:1000]), w.Flush(), w.Write(frames[1000:]), w.Flush()); err != nil {
			t.Fatal(err)
		}
		left, right, err := measure.ReadWAV(file.Name())
		if err != nil || left.Seconds() != 1 || right.Peak() != 0 {
			t.Fatalf("%s: %v s, right peak %v, %v", format, left.Seconds(), right.Peak(), err)
		}
		for i, x := range left.Samples {
			if math.Abs(x-float64(frames[2*i])) > tolerance {
				t.Fatalf("%s: sample %d is %v, want %v", format, i, x, frames[2*i])
			}
		}
	}
}

type smallDisk struct {
	*os.File
	room int
}

func (d *smallDisk) Write(data []byte) (int, error) {
	n, err := d.File.Write(data[:min(len(data), d.room)])
	if d.room -= n; n < len(data) {
		return n, syscall.ENOSPC
	}
	return n, err
}

func TestFileOnAFullDiskStillPlays(t *testing.T) {
	disk := &smallDisk{create(t), 58 + 8*1000 + 3}
	w := NewWriter(disk, F32, 8000)
	if err := errors.Join(w.Write(make([]float32, 4000)), w.Flush()); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("error %v", err)
	}
	if left, _, err := measure.ReadWAV(disk.Name()); err != nil || len(left.Samples) != 1000 {
		t.Fatalf("%d frames, %v", len(left.Samples), err)
	}
}

func TestSizeLimit(t *testing.T) {
	w := NewWriter(create(t), S24, 48000)
	w.frames = S24.MaxFrames() - 1
	if last, beyond := w.Write([]float32{0, 0}), w.Write([]float32{0, 0}); last != nil || !errors.Is(beyond, ErrFull) {
		t.Fatalf("last frame: %v; one more: %v", last, beyond)
	}
}
