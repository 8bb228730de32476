# make        checks every proof, shows that no theorem rests on an axiom, and builds ./proved
# make proved builds just the extracted program, which the Go test in tie/ runs

COQ := -Q . Gsnia
SOURCES := $(filter-out Extract.v Audit.v,$(wildcard *.v))
THEOREMS := $(shell sed -En 's/^ *(Theorem|Example) +([A-Za-z0-9_]+).*/\2/p' $(SOURCES))

.PHONY: all audit clean
.DELETE_ON_ERROR:

all: audit proved

# Coq prints this phrase only for a theorem with no axiom, admitted lemma or unchecked recursion under it.
audit: Audit.log
	@cat $<
	@test "$$(grep -c ': Closed under the global context$$' $<)" -eq $(words $(THEOREMS)) \
	  || { echo 'A theorem above rests on an assumption.' >&2; exit 1; }

Audit.log: $(SOURCES:.v=.vo) Makefile
	@echo 'From Gsnia Require Import $(SOURCES:.v=).' >Audit.v
	@printf 'Print Assumptions %s.\n' $(THEOREMS) >>Audit.v
	coqc $(COQ) Audit.v >Audit.out
	@printf '%s:\n' $(THEOREMS) | awk '/^(Closed under|Axioms:)/ { getline name <"-"; printf "%s ", name } 1' Audit.out >$@

%.vo: %.v
	coqc $(COQ) -w +default -noglob $<

proved.ml: Extract.v Wire.vo
	coqc $(COQ) -w +default -noglob $<

# Warning 70 asks for an interface file, which a main program has no use for.
proved: proved.ml driver.ml
	ocamlopt -c proved.mli proved.ml
	ocamlopt -w +a-70 -warn-error +a -o $@ proved.cmx driver.ml

clean:
	rm -f *.vo *.vok *.vos *.glob .*.aux *.cmi *.cmx *.o Audit.* proved proved.ml proved.mli .depend

.depend: $(SOURCES)
	coqdep $(COQ) $^ >$@

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
