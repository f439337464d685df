// Package theme is Morendo's look: dark, with a warm accent for the amp
// envelope and a cool one for the mod envelope.
package theme

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// The palette.
var (
	Background = rgb(0x14151a)
	Panel      = rgb(0x1d2028)
	Control    = rgb(0x2a2e3a)
	Hover      = rgb(0x373c4b)
	Track      = rgb(0x353a48)
	Text       = rgb(0xe9e7e2)
	Dim        = rgb(0x959bad)
	Disabled   = rgb(0x5b6070)
	Neutral    = rgb(0xc3c8d6)
	Amp        = rgb(0xffb454)
	Mod        = rgb(0x5ccfe6)
	Aux        = rgb(0xf59ac8)
	Route      = rgb(0x9ee6a8)
	Danger     = rgb(0xff7f7f)
	Good       = rgb(0x7fd962)
	Offset     = rgb(0xc9a8ff)
	BlackKey   = rgb(0x17181e)
	None       = color.Color(color.Transparent)
)

// Parts has a colour for each of a scene's.
var Parts = [...]color.Color{rgb(0x7fb5ff), rgb(0x8fdc9a), rgb(0xff9ec4), rgb(0xf2dc7d), rgb(0xbfa6ff), rgb(0x6fdcd0), rgb(0xffa586), rgb(0xc3c8d6)}

// Sizes, in Fyne's units.
const (
	Gap           = 8
	Radius        = 7
	ControlHeight = 28
	SmallText     = 11
	BodyText      = 12.5
	LargeText     = 15
)

func rgb(hex uint32) color.Color {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Mix returns the colour that is a share of the way from one to another.
func Mix(from, to color.Color, share float64) color.Color {
	a, b := NRGBA(from), NRGBA(to)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a))) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// NRGBA gives a colour's components.
func NRGBA(c color.Color) color.NRGBA {
	components, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return components
}

// New dresses Fyne's own menus, entries and dialogs to match.
func New() fyne.Theme { return dark{theme.DefaultTheme()} }

type dark struct{ fyne.Theme }

var colors = map[fyne.ThemeColorName]color.Color{
	theme.ColorNameBackground: Background, theme.ColorNameOverlayBackground: Panel, theme.ColorNameMenuBackground: Control,
	theme.ColorNameHeaderBackground: Panel, theme.ColorNameButton: Control, theme.ColorNameInputBackground: Background,
	theme.ColorNameInputBorder: Track, theme.ColorNameSeparator: Track, theme.ColorNameForeground: Text,
	theme.ColorNamePlaceHolder: Dim, theme.ColorNameDisabled: Dim, theme.ColorNamePrimary: Amp, theme.ColorNameHyperlink: Amp,
	theme.ColorNameForegroundOnPrimary: Background, theme.ColorNameError: Danger, theme.ColorNameScrollBar: Disabled,
	theme.ColorNameScrollBarBackground: None,
	theme.ColorNameFocus:               Mix(Control, Amp, 0.3), theme.ColorNameSelection: Mix(Control, Amp, 0.35),
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText: BodyText, theme.SizeNameInnerPadding: 5, theme.SizeNameInputRadius: Radius - 1, theme.SizeNameInlineIcon: 16,
	theme.SizeNameScrollBar: 8, theme.SizeNameModalBlurRadius: 0, theme.SizeNameMenuRadius: Radius - 2,
}

func (d dark) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	if c, ours := colors[name]; ours {
		return c
	}
	return d.Theme.Color(name, theme.VariantDark)
}

func (d dark) Size(name fyne.ThemeSizeName) float32 {
	if size, ours := sizes[name]; ours {
		return size
	}
	return d.Theme.Size(name)
}
