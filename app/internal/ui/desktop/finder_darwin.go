package desktop

// #cgo LDFLAGS: -framework Cocoa
// void listenToFinder(void);
import "C"

// It must come before GLFW starts, which is when the file of a double click arrives.
func init() { C.listenToFinder() }

//export openFromFinder
func openFromFinder(path *C.char) {
	select {
	case fromFinder <- C.GoString(path):
	default:
	}
}
