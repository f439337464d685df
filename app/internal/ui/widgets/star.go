package widgets

import (
	"fmt"
	"image/color"
	"math"

	"fyne.io/fyne/v2"

	"morendo/app/internal/ui/theme"
)

const starWidth = 32

type starLook struct{ filled, onAccent bool }

// stars are drawn, because the font has none.
var stars = map[starLook]fyne.Resource{
	{false, false}: newStar(theme.Dim, false), {true, false}: newStar(theme.Amp, true),
	{false, true}: newStar(theme.Background, false), {true, true}: newStar(theme.Background, true),
}

func newStar(ink color.Color, filled bool) fyne.Resource {
	c, points := theme.NRGBA(ink), ""
	for corner := range 10 {
		sin, cos := math.Sincos(float64(corner) * math.Pi / 5)
		radius := Choose(corner%2 == 0, 10, 4.5)
		points += fmt.Sprintf("%.2f,%.2f ", 12+radius*sin, 13-radius*cos)
	}
	hex := fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><polygon points="%s" fill="%s" stroke="%s" stroke-width="1.6" stroke-linejoin="round"/></svg>`
	return fyne.NewStaticResource(fmt.Sprint("star", hex[1:], filled, ".svg"), fmt.Appendf(nil, svg, points, Choose(filled, hex, "none"), hex))
}
