package midi

import (
	"testing"

	"pgregory.net/rapid"
)

// audible leaves out what only says how the next data byte will be read.
func audible(d Device) Device {
	for i := range d.Channels {
		c := &d.Channels[i]
		if c.selection.joiner = (Joiner{}); !c.selection.selected || c.selection.rpn == null && c.selection.registered {
			c.selection = selection{}
		} else if c.selection.registered {
			c.selection.nrpn = Pair{}
		} else {
			c.selection.rpn = Pair{}
		}
	}
	return d
}

func TestReplayBringsAnotherDeviceToTheSameState(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var original, copied Device
		for range rapid.IntRange(0, 60).Draw(t, "steps") {
			channel := rapid.SampledFrom([]uint8{0, 1, 2, 14, 15}).Draw(t, "channel")
			value := rapid.SampledFrom([]uint8{0, 1, 3, 6, 14, 15, 127}).Draw(t, "value")
			switch rapid.IntRange(0, 4).Draw(t, "kind") {
			case 0:
				messages := RPNMessages(channel, RPN(rapid.IntRange(0, 7).Draw(t, "rpn")), Pair{value, value})
				for _, m := range messages[:rapid.IntRange(2, 6).Draw(t, "sent")] {
					original.Apply(m)
				}
			case 1:
				original.Apply(rapid.SampledFrom(Sliders[:]).Draw(t, "slider").Message(channel, int(value)))
			case 2:
				original.Apply(Order{Kind: OrderKind(rapid.IntRange(1, int(OctaveTuning)).Draw(t, "order")), Key: value % 12, Target: rapid.Uint16Max(40).Draw(t, "target"), Value: int32(value)}.Message())
			default:
				original.Apply(CC(channel, rapid.SampledFrom([]uint8{6, 38, 64, 96, 97, 98, 100, 121}).Draw(t, "controller"), value))
			}
		}
		original.Replay(func(m Message) { copied.Apply(m) })
		if a, b := audible(original), audible(copied); a != b {
			t.Fatalf("%+v\nbecame\n%+v", a.Channels, b.Channels)
		}
	})
}

func FuzzExclusive(f *testing.F) {
	for _, seed := range []string{"\x7f\x7f\x08\x02\x00\x01\x45\x46\x40\x00", "\x7e\x7f\x08\x08\x03\x7f\x7f@@@@@@@@@@@@", "\x7e\x7f\x08\x04\x00\x00", "\x7f\x7f\x04\x01\x00\x40"} {
		f.Add([]byte("\xf0" + seed + "\xf7"))
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		var exclusive Exclusive
		var device Device
		for _, b := range stream {
			for _, order := range exclusive.Add(b, nil) {
				if device.Apply(order.Message()); order.Message().Order() != order || order.Key > 127 {
					t.Fatalf("%+v", order)
				}
			}
		}
		if pitch, _ := device.KeyPitch(0, 69); pitch < 0 || pitch > 129 || device.Master.Volume() > 1 {
			t.Fatalf("pitch %v, volume %v", pitch, device.Master.Volume())
		}
	})
}
