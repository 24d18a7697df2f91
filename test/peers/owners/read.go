// Reads each of the files named on standard input with go-ini, as Gitea sets it up. Prints null for one it refuses.
package main

import (
	"encoding/json"
	"os"

	"gopkg.in/ini.v1"
)

func main() {
	var paths []string
	json.NewDecoder(os.Stdin).Decode(&paths)
	results := make([]map[string]map[string]string, len(paths))
	for i, path := range paths {
		file, err := ini.LoadSources(ini.LoadOptions{IgnoreContinuation: os.Args[1] == "gitea"}, path)
		if err != nil {
			continue
		}
		results[i] = map[string]map[string]string{}
		for _, section := range file.Sections() {
			if section.Name() != ini.DefaultSection || len(section.Keys()) > 0 {
				results[i][section.Name()] = section.KeysHash()
			}
		}
	}
	json.NewEncoder(os.Stdout).Encode(results)
}
