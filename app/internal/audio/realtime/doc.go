// Package realtime gets the callback's thread ahead of everything else that the machine does.
package realtime
