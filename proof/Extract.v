(** Writes proved.ml. Only Booleans, options, pairs and lists become OCaml's own
    types; numbers stay as they were proved. *)

From Gsnia Require Import Wire.
From Coq Require Import Extraction ExtrOcamlBasic.

Extraction "proved.ml" answer.
