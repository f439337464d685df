#include <portaudio.h>
#include <stdint.h>

// A gate stands between a device and a callback in Go.
typedef struct {
	uintptr_t callback;
	int32_t woken; // the only field that other threads touch
	long maySleep, slept;
} gate;

typedef struct {
	PaStream *stream;
	PaError code;
} opening;

void passGate(gate *g, float *frames, long count, int dropout);
opening openBehindGate(gate *g, PaDeviceIndex device, double sampleRate, unsigned long bufferFrames, double latencySeconds);
