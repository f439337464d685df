//go:build linux && packaged

package packaged

import (
	"math"
	"testing"

	"morendo/internal/testkit/measure"
)

func TestTheARMPackageRendersAsThisMachineDoes(t *testing.T) {
	s := newStage(t)
	s.Run("dpkg-deb", "--extract", s.inCheckout("dist/morendo_"+s.version+"_arm64.deb"), ".")
	s.wantNoticesIn(s.Path("usr/share/doc/morendo"))
	render := func(preset string, command ...string) (left, right measure.Signal) {
		s.Run(command[0], append(command[1:], "render", "--preset", preset, "-o", "out.wav")...)
		left, right, err := measure.ReadWAV(s.Path("out.wav"))
		s.Check(err)
		return left, right
	}
	for _, preset := range []string{"Tine Piano", "Ladder Bass", "Saw Swarm"} {
		wantLeft, wantRight := render(preset, s.inCheckout("morendo"))
		left, right := render(preset, "qemu-aarch64", "-L", s.inCheckout(".tools/sysroot-arm64"), "usr/bin/morendo")
		want, difference := wantLeft.Then(wantRight), left.Then(right)
		if len(difference.Samples) != len(want.Samples) || want.Peak() < 0.01 {
			t.Fatalf("%s: %d samples, want %d with a peak of %.3f", preset, len(difference.Samples), len(want.Samples), want.Peak())
		}
		for i, sample := range want.Samples {
			difference.Samples[i] -= sample
		}
		// The two processors round differently.
		const inaudible = -100
		level := measure.Decibels(difference.RMS() / want.RMS())
		if t.Logf("%s: over %.1f s the difference is at %.0f dB", preset, left.Seconds(), level); level > inaudible || math.IsNaN(level) {
			t.Errorf("%s sounds otherwise on ARM", preset)
		}
	}
}
