package measure

import (
	"encoding/binary"
	"errors"
	"math"
	"os"
)

// ReadWAV reads as much of a stereo WAV file as its header declares.
func ReadWAV(path string) (left, right Signal, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return left, right, err
	}
	le := binary.LittleEndian
	if len(data) < 44 || string(data[:4]) != "RIFF" || string(data[8:16]) != "WAVEfmt " || le.Uint16(data[22:]) != 2 {
		return left, right, errors.New(path + " is not a stereo WAV file")
	}
	floats, rate, size := le.Uint16(data[20:]) == 3, int(le.Uint32(data[24:])), int(le.Uint16(data[34:])/8)
	for data = data[12:]; len(data) >= 8 && int(le.Uint32(data[4:])) <= len(data)-8; data = data[8+le.Uint32(data[4:]):] {
		if string(data[:4]) != "data" {
			continue
		}
		frames := make([]float32, int(le.Uint32(data[4:]))/size)
		for i := range frames {
			var word [4]byte
			copy(word[4-size:], data[8+i*size:])
			if frames[i] = float32(int32(le.Uint32(word[:]))) / (1 << 31); floats {
				frames[i] = math.Float32frombits(le.Uint32(word[:]))
			}
		}
		left, right = Split(frames, rate)
		return left, right, nil
	}
	return left, right, errors.New(path + " is shorter than its header says")
}
