// Package tie holds the test that ties the proof to the code: it extracts the
// proved algorithm from Coq, and compares package impact with it on seeded
// random product lines.
package tie
