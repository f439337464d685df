#include <iostream>

// RtMidi prints when it finds no port, and about every port that vanishes while it looks at it.
// Morendo reports what matters in its own words.
extern "C" void morendoQuietRtMidi(void) { std::cerr.setstate(std::ios::failbit); }
