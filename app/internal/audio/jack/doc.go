// Package jack adds to PortAudio's JACK client what PortAudio lacks: a MIDI
// input, and outputs of any name.
//
// PortAudio does not give its client away. So the program defines two of JACK's
// functions itself, which the dynamic linker prefers, and passes their calls on.
package jack
