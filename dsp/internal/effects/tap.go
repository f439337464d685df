package effects

import "morendo/dsp/internal/kernel"

const tapFadeSeconds = 0.03

// tap reads lines at a distance that can change. It crossfades to the new
// distance, because sliding there would bend the pitch of every echo.
type tap struct {
	from, to   int
	fade       fade
	old, share span
}

func newTap(sampleRate float64) tap { return tap{fade: fade{frames: int(tapFadeSeconds * sampleRate)}} }

func (t *tap) jump(ago int) { t.from, t.to, t.fade.left = ago, ago, 0 }

// follow sets out for a distance once the last has been reached.
func (t *tap) follow(ago int) {
	if t.fade.left == 0 {
		if t.from, t.to = t.to, ago; t.from != t.to {
			t.fade.left = t.fade.frames
		}
	}
}

// read fills each side from its line, which has had some frames written to it in advance.
func (t *tap) read(k *kernel.Set, out stereo, lines *[2]line, advance int) {
	n, fading := len(out[0]), t.fade.left > 0
	if fading {
		t.fade.fill(t.share[:n])
	}
	for side := range lines {
		lines[side].read(out[side], t.to+advance)
		if fading {
			lines[side].read(t.old[:n], t.from+advance)
			k.Crossfade(out[side], t.old[:n], t.share[:n])
		}
	}
}

func (t *tap) reach() int { return max(t.from, t.to) }
