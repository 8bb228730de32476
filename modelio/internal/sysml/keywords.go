package sysml

import "strings"

func setOf(lists ...string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(strings.Join(lists, " ")) {
		set[word] = true
	}
	return set
}

const (
	// kindWords say what a statement declares.
	kindWords = "action actor alias allocation analysis attribute binding calc case concern connection constraint decide def dependency " +
		"enum flow fork interface item join merge message metadata objective occurrence package part port rendering requirement snapshot " +
		"stakeholder state subject succession timeslice transition use verification view viewpoint"
	// referringWords are followed by a reference, unless a kind comes between.
	referringWords = "assert assume do entry event exhibit exit frame include perform render require satisfy variant verify"
	modifierWords  = "abstract constant derived end in individual inout library loop not out private protected public readonly ref " +
		"return standard then variation"
	otherWords = "about accept after all allocate and as assign at bind by comment connect default defined doc else expose false filter " +
		"first for from hastype if implies import istype language locale meta new nonunique null of or ordered parallel rep send " +
		"terminate to true until via when while xor"
)

var (
	kinds     = setOf(kindWords)
	referring = setOf(referringWords)
	prefixes  = setOf(kindWords, referringWords, modifierWords)
	reserved  = setOf(kindWords, referringWords, modifierWords, otherWords)
	synonyms  = map[string]string{"specializes": ":>", "subsets": ":>", "redefines": ":>>", "references": "::>", "crosses": "=>"}

	// continuing words start a statement whose meaning lies in what stands before it.
	continuing = setOf("accept assign else for if loop send terminate then until while")
	// stepWords mark the statements that a later "then" can lead on from.
	stepWords = setOf("accept action analysis assign calc case decide do entry event exhibit exit first for fork include join loop merge " +
		"message occurrence perform send snapshot state terminate timeslice verification while")
	// positional words mark the members whose order is their meaning.
	positional = setOf("actor end in inout out stakeholder subject")
)
