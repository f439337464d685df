package browser

import (
	"cmp"

	"morendo/app/internal/format/patchfile"
	"morendo/app/internal/ui/theme"
	"morendo/app/internal/ui/widgets"
	"morendo/app/internal/ui/words"
)

const addTags = "Click here to add tags"

// details is the chosen preset's description and tags, under the list.
type details struct {
	description, tags *widgets.Label
	editable          bool
}

// newDetails returns two empty lines. For a preset of the user's own, a click on either calls edit.
func newDetails(edit func()) *details {
	d := &details{description: widgets.NewLabel("", theme.Text).Shrinking(), tags: widgets.NewLabel("", theme.Dim).Styled(theme.SmallText, false)}
	tapped := func() {
		if d.editable {
			edit()
		}
	}
	d.description.OnTap, d.tags.OnTap = tapped, tapped
	return d
}

// cell keeps its height while it is empty, so that the list does not jump.
func (d *details) cell() widgets.Cell {
	return widgets.Fixed(2*widgets.WrappedLineHeight, widgets.Column(0, widgets.Flex(d.description), widgets.Flex(d.tags)))
}

func (d *details) show(preset patchfile.Preset, editable bool) {
	d.editable = editable
	d.description.SetText(preset.Description)
	d.tags.SetText(cmp.Or(preset.Tags, words.If(editable, addTags)))
}
