// Generate writes the parts of the manual that come from the code. Run it
// through "make docs".
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	presets, err := presetPage()
	if err != nil {
		log.Fatal(err)
	}
	files := plots()
	files["reference/presets.md"] = presets
	files["reference/parameters.md"] = parameterPage()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join("docs", name), []byte(text), 0o644); err != nil {
			log.Fatal(err)
		}
	}
	screenshots()
}
