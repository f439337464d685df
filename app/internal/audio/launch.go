package audio

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"

	"morendo/app/internal/audio/device"
	"morendo/app/internal/audio/protocol"
)

// Process is a running audio process.
type Process struct {
	In  io.WriteCloser
	Out io.Reader
	// Kill ends it and fails any read or write. It may be called again and again.
	Kill func()
}

// Launcher starts a Process.
type Launcher func() (Process, error)

// Self launches this very program, with its standard error thrown away.
func Self(argument string) Launcher {
	return func() (Process, error) {
		path, err := os.Executable()
		if runtime.GOOS == "linux" {
			path, err = "/proc/self/exe", nil // still this version after an upgrade
		}
		if err != nil {
			return Process{}, err
		}
		command := exec.Command(path, argument)
		command.Args[0] = "morendo"
		in, err := command.StdinPipe()
		if err != nil {
			return Process{}, err
		}
		out, err := command.StdoutPipe()
		if err != nil {
			return Process{}, err
		}
		return Process{in, out, sync.OnceFunc(func() {
			_ = command.Process.Kill()
			_, _ = in.Close(), out.Close()
			go func() { _ = command.Wait() }() // a stuck driver can hold even a killed process
		})}, command.Start()
	}
}

// Outputs lists them.
func Outputs(ctx context.Context, launch Launcher) (outputs []device.Output, err error) {
	err = consult(ctx, launch, protocol.Append(nil, protocol.List, nil), &outputs)
	return outputs, err
}

// usable tries the very device that a request names.
func usable(ctx context.Context, launch Launcher, request device.Request) (works bool) {
	request.Fallback = false
	body, err := json.Marshal(request)
	return err == nil && consult(ctx, launch, protocol.Append(nil, protocol.Try, body), &works) == nil && works
}

// consult asks a fresh process, because one that is playing cannot look again.
func consult[T protocol.Answer](ctx context.Context, launch Launcher, question []byte, answer *T) error {
	process, err := launch()
	if err != nil {
		return err
	}
	defer process.Kill()
	ctx, cancel := context.WithTimeout(ctx, 4*leastOpenTimeout)
	defer cancel()
	defer context.AfterFunc(ctx, process.Kill)()
	if ask(process, protocol.NewReader(process.Out), question, answer) != nil {
		return errNoAnswer
	}
	return nil
}

func ask[T protocol.Answer](process Process, messages *protocol.Reader, question []byte, answer *T) error {
	if _, err := process.In.Write(question); err != nil {
		return err
	}
	_, body, err := messages.Next()
	if err != nil {
		return err
	}
	return json.Unmarshal(body, answer)
}
