package presence

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

// fingerprint is the value of a function's multilinear polynomial, which is
// unique, at two points whose coordinates are hashed from the features' names.
type fingerprint [2]uint64

const prime = 1<<61 - 1

// Fingerprint returns 32 hexadecimal digits that depend only on the meaning of
// c and the names of its features, not on its Space or the order of features.
// They are the same in every version, so they may be stored.
//
// An approximate condition has 64 digits, those of its two bounds. Different
// sets can have the same bounds, so these do not prove that a set is unchanged.
func (c Cond) Fingerprint() string {
	upper := c.space.fingerprint(c.upper)
	digits := fmt.Sprintf("%016x%016x", upper[0], upper[1])
	if c.Approximate() {
		digits += c.space.exact(c.lower).Fingerprint()
	}
	return digits
}

func (s *Space) fingerprint(f bdd.Ref) fingerprint {
	if f.Constant() {
		return fingerprint{uint64(f), uint64(f)}
	}
	value, ok := s.fingerprints[f]
	if ok {
		return value
	}
	low, high := s.diagrams.Branches(f)
	off, on := s.fingerprint(low), s.fingerprint(high)
	digest := sha256.Sum256([]byte(s.names[s.diagrams.Level(f)]))
	for i := range value {
		x := binary.BigEndian.Uint64(digest[8*i:]) % prime
		hi, lo := bits.Mul64(x, prime+on[i]-off[i])
		value[i] = (off[i] + bits.Rem64(hi, lo, prime)) % prime
	}
	s.fingerprints[f] = value
	return value
}
