//go:build linux

package rig

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Children returns the ids of the processes that one has started.
func Children(id int) (ids []int) {
	for _, word := range OfThreads(id, "children") {
		child, _ := strconv.Atoi(word)
		ids = append(ids, child)
	}
	return ids
}

// OfThreads returns the words of a file that each thread of a process has.
func OfThreads(id int, name string) (words []string) {
	paths, _ := filepath.Glob(fmt.Sprint("/proc/", id, "/task/*/", name))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		words = append(words, strings.Fields(string(text))...)
	}
	return words
}
