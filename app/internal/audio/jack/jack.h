#include <stddef.h>
#include <stdint.h>

void nameClient(void);
const char *libraryVersion(void);
int openMidi(void);
int hasPort(const char *name);
void connectMidi(const char *sender);
const char **midiSenders(void);
void freeNames(const char **names);
void interruptMidi(void);
void awaitMidi(void);
