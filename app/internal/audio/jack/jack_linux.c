#define _GNU_SOURCE
#include <dlfcn.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>

#include "_cgo_export.h"

// JACK is looked up when it is used, because PortAudio may have been built without it.
#define CALL(result, name, ...) ((result(*)(__VA_ARGS__))dlsym(RTLD_NEXT, #name))

typedef int (*processCallback)(uint32_t frames, void *argument);
typedef struct {
	uint32_t frame;
	size_t size;
	uint8_t *bytes;
} midiEvent;

static const char clientName[] = "Morendo";
static void *client, *midiPort;
static processCallback processAudio;
static sem_t midiArrived;
static int interrupted;

// The callback must not look anything up.
static void *(*bufferOf)(void *port, uint32_t frames);
static uint32_t (*countEvents)(void *buffer);
static int (*getEvent)(midiEvent *event, void *buffer, uint32_t index);
static uint32_t sampleRate;

void nameClient(void) {
	int (*setName)(const char *) = dlsym(RTLD_DEFAULT, "PaJack_SetClientName");
	if (setName) setName(clientName);
}

const char *libraryVersion(void) {
	const char *(*version)(void) = CALL(const char *, jack_get_version_string, void);
	return version ? version() : "";
}

// PortAudio 19.6 asks for a client's ports by "name:.*" with the name as it is, which finds none for "Interface (USB)".
const char **jack_get_ports(void *asker, const char *pattern, const char *type, unsigned long flags) {
	const char **(*getPorts)(void *, const char *, const char *, unsigned long) = dlsym(RTLD_NEXT, "jack_get_ports");
	size_t length = pattern ? strlen(pattern) : 0;
	if (length <= 3 || strcmp(pattern + length - 3, ":.*") != 0) return getPorts(asker, pattern, type, flags);

	char literal[2 * length], *end = literal;
	*end++ = '^';
	for (size_t i = 0; i < length - 2; i++) {
		if (strchr("\\^$.|?*+()[{", pattern[i])) *end++ = '\\';
		*end++ = pattern[i];
	}
	*end = 0;
	const char **ports = getPorts(asker, literal, type, flags);
	return ports ? ports : getPorts(asker, pattern, type, flags); // later versions escape the name themselves
}

static int process(uint32_t frames, void *argument) {
	void *port = __atomic_load_n(&midiPort, __ATOMIC_ACQUIRE);
	int interrupts = __atomic_exchange_n(&interrupted, 0, __ATOMIC_SEQ_CST);
	void *buffer = port ? bufferOf(port, frames) : NULL;
	uint32_t count = buffer ? countEvents(buffer) : 0;
	midiEvent event;
	for (uint32_t i = 0; i < count && getEvent(&event, buffer, i) == 0; i++) {
		queueMidi(event.bytes, event.size, (double)event.frame / sampleRate);
	}
	if (interrupts) queueMidi(NULL, 0, 0);
	if (count > 0 || interrupts) sem_post(&midiArrived);
	return processAudio(frames, argument);
}

int jack_set_process_callback(void *owner, processCallback callback, void *argument) {
	const char *name = CALL(const char *, jack_get_client_name, void *)(owner);
	if (strncmp(name, clientName, strlen(clientName)) == 0) { // ALSA's plug-in for JACK is a client too
		client = owner;
		processAudio = callback;
		callback = process;
	}
	return CALL(int, jack_set_process_callback, void *, processCallback, void *)(owner, callback, argument);
}

int openMidi(void) {
	const unsigned long isInput = 1;
	if (!client) return 0;
	bufferOf = dlsym(RTLD_NEXT, "jack_port_get_buffer");
	countEvents = dlsym(RTLD_NEXT, "jack_midi_get_event_count");
	getEvent = dlsym(RTLD_NEXT, "jack_midi_event_get");
	sampleRate = CALL(uint32_t, jack_get_sample_rate, void *)(client);
	sem_init(&midiArrived, 0, 0);
	void *port = CALL(void *, jack_port_register, void *, const char *, const char *, unsigned long, unsigned long)(client, "midi_in", "8 bit raw midi", isInput, 0);
	__atomic_store_n(&midiPort, port, __ATOMIC_RELEASE);
	return port != NULL;
}

int hasPort(const char *name) { return CALL(void *, jack_port_by_name, void *, const char *)(client, name) != NULL; }

void connectMidi(const char *sender) {
	CALL(int, jack_connect, void *, const char *, const char *)(client, sender, CALL(const char *, jack_port_name, void *)(midiPort));
}

const char **midiSenders(void) { return CALL(const char **, jack_port_get_connections, void *)(midiPort); }

void freeNames(const char **names) { CALL(void, jack_free, void *)(names); }

// The interruption goes behind the next cycle's messages, or a sender's last note could overtake it and stick.
void interruptMidi(void) { __atomic_store_n(&interrupted, 1, __ATOMIC_SEQ_CST); }

void awaitMidi(void) { sem_wait(&midiArrived); }
