package setlist

import (
	"fmt"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/format/tomltext"
	"morendo/dsp/synth"
)

// Encode names no preset. Each sound is written as all that sets it apart from
// the defaults, which never change, so the file plays the same anywhere.
func (l List) Encode() []byte {
	file := fmt.Appendf(nil, "format = %d\nname = %s\n", Format, tomltext.Quote(l.Name))
	if l.Tempo != 0 {
		file = fmt.Appendf(file, "tempo = %v\n", l.Tempo)
	}
	for _, scene := range l.Scenes {
		file = fmt.Appendf(file, "\n[[scene]]\nname = %s\nnote = %s\n", tomltext.Quote(scene.Name), tomltext.Quote(scene.Note))
		if scene.Song != "" {
			file = fmt.Appendf(file, "song = %s\n", tomltext.Quote(scene.Song))
		}
		if scene.Selected != 0 {
			file = fmt.Appendf(file, "selected = %d\n", scene.Selected+1)
		}
		if scene.Tempo != 0 {
			file = fmt.Appendf(file, "tempo = %v\n", scene.Tempo)
		}
		for i := range scene.Parts {
			file = scene.Parts[i].append(file)
		}
	}
	return file
}

// Encode writes the list, and then the place.
func (w Work) Encode() []byte {
	return fmt.Appendf(w.List.Encode(), "\n[place]\nscene = %d\npart = %d\nlisted = %t\nfile = %s\nsum = %s\nrunning = %t\n",
		w.Scene+1, w.Part+1, w.Listed, tomltext.Quote(w.File), tomltext.Quote(w.Sum), w.Running)
}

func (p *Part) append(file []byte) []byte {
	file = append(file, "\n[[scene.part]]\n"...)
	for _, field := range fields {
		text := field.Get(p)
		if field.quoted {
			text = tomltext.Quote(text)
		}
		file = fmt.Appendf(file, "%s = %s\n", field.Key, text)
	}
	file = fmt.Appendf(file, "sound.name = %s\nsound.category = %s\n", tomltext.Quote(p.Name), tomltext.Quote(p.Category))
	if p.Tags != "" || p.Description != "" {
		file = fmt.Appendf(file, "sound.tags = %s\nsound.description = %s\n", tomltext.Quote(p.Tags), tomltext.Quote(p.Description))
	}
	for i, name := range p.Macros {
		if name != "" {
			file = fmt.Appendf(file, "sound.%s = %s\n", patchfile.MacroKeys[i], tomltext.Quote(name))
		}
	}
	for _, param := range synth.Params() {
		if value := p.Patch.Get(param); value != param.Info().Default {
			file = fmt.Appendf(file, "sound.%s = %s\n", param.Info().ID, patchfile.Value(param, value))
		}
	}
	return file
}
