package midiio

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/term"

	"morendo/internal/midiwire"
	"morendo/internal/pause"
	"morendo/internal/userfile"
)

// ListenRaw reads MIDI bytes from a raw device, a serial port, a FIFO, or
// standard input if the path is "-", until the context ends. It returns once
// the path is open, and calls connect then and after each replug.
//
// The writers of a FIFO may come and go: together they are one device.
func ListenRaw(ctx context.Context, path string, connect func() Input) error {
	file, returns, err := openRaw(path)
	if err != nil {
		return fmt.Errorf("cannot read MIDI bytes from %s: %w", path, userfile.Cause(err))
	}
	go func() {
		for {
			if err == nil {
				pump(ctx, file, connect())
			}
			if !returns || !pause.For(ctx, pollInterval) {
				return
			}
			file, _, err = openRaw(path)
		}
	}()
	return nil
}

// openRaw also reports whether the path may have more to give after it ends.
func openRaw(path string) (file *os.File, returns bool, err error) {
	if path == "-" {
		return os.Stdin, false, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, err
	}
	if info.IsDir() {
		return nil, false, errors.New("it is a folder")
	}
	flags := os.O_RDONLY | syscall.O_NOCTTY | syscall.O_NONBLOCK
	if info.Mode()&fs.ModeNamedPipe != 0 {
		flags |= os.O_RDWR // as one of its writers we never see an end, so no byte falls into a gap
	}
	if file, err = os.OpenFile(path, flags, 0); err != nil {
		return nil, false, err
	}
	if raw, err := file.SyscallConn(); err == nil {
		// A serial port would otherwise wait for line ends and eat control bytes.
		_ = raw.Control(func(fd uintptr) { _, _ = term.MakeRaw(int(fd)) })
	}
	return file, !info.Mode().IsRegular(), nil
}

func pump(ctx context.Context, file *os.File, to Input) {
	defer to.Close()
	closeFile := func() { _ = file.Close() }
	defer closeFile()
	defer context.AfterFunc(ctx, closeFile)()
	var parser midiwire.Parser
	buffer := make([]byte, 1024)
	for {
		n, err := file.Read(buffer)
		if parser.Parse(buffer[:n], to); err != nil {
			return
		}
	}
}
