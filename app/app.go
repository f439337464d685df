// Package app is Morendo's command line, and the wiring of all that lies behind it.
package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"fyne.io/fyne/v2"
	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"

	"morendo/app/internal/awake"
)

// Main runs the program with the process's arguments, and returns its exit
// status. The metadata is the text of FyneApp.toml.
func Main(metadata []byte) int {
	awake.RefuseNaps()
	if len(os.Args) == 2 && os.Args[1] == workerArgument {
		return serveAudio()
	}
	attachConsole()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return run(ctx, metadata, os.Args[1:], os.Stdout, os.Stderr)
}

// failure is an error that is not wrong usage.
type failure struct{ error }

// misuse is wrong usage that only shows once a command has begun.
type misuse struct{ error }

// action marks a command's errors as failures. Those that cobra finds are wrong usage.
func action(do func(command *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error { return asFailure(do(command, args)) }
}

func asFailure(err error) error {
	if _, wrongUsage := errors.AsType[misuse](err); err == nil || wrongUsage {
		return err
	}
	return failure{err}
}

func run(ctx context.Context, metadata []byte, args []string, stdout, stderr io.Writer) (status int) {
	root := newLiveCommand(parseMetadata(metadata))
	root.AddCommand(newRenderCommand(), newDevicesCommand(), newPresetsCommand(), newParamsCommand(), newManCommand())
	root.SetVersionTemplate("morendo {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w (see '%s --help')", err, command.CommandPath())
	})
	root.SilenceErrors, root.SilenceUsage, root.SuggestionsMinimumDistance = true, true, 2
	cobra.MousetrapHelpText = "" // a double click is how Windows users start it
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return conclude(root, root.ExecuteContext(ctx))
}

// conclude reports a command's outcome, and returns the exit status.
func conclude(command *cobra.Command, err error) (status int) {
	if err == nil {
		return 0
	}
	say(command, err.Error())
	if _, failed := errors.AsType[failure](err); failed {
		return 1
	}
	return 2
}

// say writes one line on standard error, whatever a file's name holds.
func say(command *cobra.Command, line string) {
	command.PrintErrln("morendo:", strings.NewReplacer("\n", `\n`, "\r", `\r`).Replace(line))
}

func parseMetadata(text []byte) fyne.AppMetadata {
	var file struct {
		Details struct {
			ID, Name, Version string
			Build             int
		}
		Migrations map[string]bool
	}
	if err := toml.Unmarshal(text, &file); err != nil {
		panic(fmt.Errorf("FyneApp.toml: %w", err))
	}
	d := file.Details
	return fyne.AppMetadata{ID: d.ID, Name: d.Name, Version: d.Version, Build: d.Build, Release: true, Migrations: file.Migrations}
}
