package app

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"morendo/app/internal/audio"
	"morendo/app/internal/format/paramtext"
	"morendo/dsp/synth"
	"morendo/midiio"
)

func listCommand(name, short string, list func(command *cobra.Command, out *strings.Builder)) *cobra.Command {
	return &cobra.Command{Use: name, Short: short, Args: cobra.NoArgs, RunE: action(func(command *cobra.Command, _ []string) error {
		var text strings.Builder
		list(command, &text)
		columns := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
		_, _ = columns.Write([]byte(text.String())) // Flush reports the failure
		return columns.Flush()
	})}
}

func newDevicesCommand() *cobra.Command {
	return listCommand("devices", "List audio outputs and MIDI inputs", func(command *cobra.Command, out *strings.Builder) {
		section := func(title string, lines []string, err error) {
			if err != nil {
				lines = []string{"none (" + err.Error() + ")"}
			} else if len(lines) == 0 {
				lines = []string{"none"}
			}
			fmt.Fprintf(out, "%s:\n  %s\n", title, strings.Join(lines, "\n  "))
		}
		outputs, err := audio.Outputs(command.Context(), audio.Self(workerArgument))
		lines := make([]string, len(outputs))
		for i, o := range outputs {
			if lines[i] = fmt.Sprintf("%s\t%d Hz", o.FullName(), o.SampleRate); o.Default {
				lines[i] += "\t(default)"
			}
		}
		section("Audio outputs", lines, err)
		ports, err := midiio.Ports()
		section("MIDI inputs", ports, err)
	})
}

func newPresetsCommand() *cobra.Command {
	numbered := false
	presets := listCommand("presets", "List preset names in the order of their program numbers", func(command *cobra.Command, out *strings.Builder) {
		catalog, troubles := readCatalog()
		for _, trouble := range troubles {
			say(command, "warning: "+trouble.Error())
		}
		for _, entry := range catalog {
			if numbered {
				fmt.Fprint(out, entry.Number, "\t")
			}
			fmt.Fprintln(out, entry.Name)
		}
	})
	presets.Long = presets.Short + `.
The factory's have 0 to 34 and 68 to 127, and your own start at 35. A preset with no number comes last.`
	presets.Flags().BoolVar(&numbered, "numbers", false, "put each preset's program number before its name")
	return presets
}

func newParamsCommand() *cobra.Command {
	return listCommand("params", "List every parameter: id, range, unit and default", func(_ *cobra.Command, out *strings.Builder) {
		for _, param := range synth.Params() {
			const rangeWidth = 32 // the few that are wider would push every default off the screen
			fmt.Fprintf(out, "%s\t%-*s  default %s\n", param.Info().ID, rangeWidth, paramtext.Range(param), paramtext.Exact(param, param.Info().Default))
		}
	})
}

// newManCommand is for packaging.
func newManCommand() *cobra.Command {
	return &cobra.Command{Use: "man FOLDER", Hidden: true, Args: cobra.ExactArgs(1), RunE: action(func(command *cobra.Command, args []string) error {
		root := command.Root()
		root.DisableAutoGenTag = true
		return doc.GenManTree(root, &doc.GenManHeader{Source: "Morendo " + root.Version, Manual: "Morendo Manual"}, args[0])
	})}
}

func completePreset(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	catalog, _ := readCatalog()
	for _, entry := range catalog {
		names = append(names, entry.Name)
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeParam(*cobra.Command, []string, string) (ids []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, param := range synth.Params() {
		ids = append(ids, cobra.CompletionWithDesc(param.Info().ID+"=", paramtext.Range(param)))
	}
	return ids, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}
