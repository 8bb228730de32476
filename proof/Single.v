(** Specification, part 2: the delta and GSN-IA for one product. It is the paper's
    Listing 4, with the delta and the slicers filled in. Go: internal/single.

    The theorems are worth what this file and Product.v say, so read these two. *)

From Gsnia Require Export Product.

(** * The slicers *)

(** [X], and all that depends on it, directly or not. *)
Definition slice (p : product) (X : set) : set := closure (inverse (dependsOn p)) X.

Inductive direction := TowardsEvidence | TowardsClaims.

Section CaseSlicers.
  Variable p : product.

  Definition parents := inverse (supportedBy p).
  Definition citedBy := inverse (cites p).
  Definition downwards := either (supportedBy p) citedBy.
  Definition upwards := either parents citedBy.

  (** The direct neighbours of elements whose content changed. *)
  Definition sliceV (way : direction) (X : set) : set :=
    match way with
    | TowardsEvidence => image downwards X
    | TowardsClaims =>
        image parents X ∪ image (supportedBy p) X
        ∪ image (cites p) (X ∩ strategies p)
        ∪ closure (supportedBy p) (image citedBy X)
    end.

  (** The elements in doubt, and all whose state follows from theirs. *)
  Definition sliceR (way : direction) (X relinked : set) : set :=
    match way with
    | TowardsEvidence => closure downwards X
    | TowardsClaims => X ∪ closure upwards (X ∪ relinked) ∩ goals p
    end.
End CaseSlicers.

Section Change.
  Variables base head : product.

  (** * The delta *)

  Definition content_differs : set := fun x =>
    match pieces base x, pieces head x with
    | Some before, Some after => ~ before ≡ after
    | _, _ => content base x <> content head x
    end.

  Definition wording_differs : set := fun x => says base x <> says head x.
  Definition links_differ (R : product -> relation) : set := fun x => ~ R base x ≡ R head x.

  Definition added := system head ∖ system base.
  Definition deleted := system base ∖ system head.
  Definition modified := system base ∩ system head ∩ (content_differs ∪ links_differ dependsOn).
  Definition delta := deleted ∪ modified ∪ added.

  Definition reworded := (case head ∖ case base) ∪ case head ∩ (wording_differs ∪ links_differ cites).
  Definition retraced := case head ∩ links_differ traces.
  Definition relinked := case head ∩ links_differ supportedBy.
  Definition removed := case base ∖ case head.

  (** * GSN-IA *)

  (** From system elements to case elements, by the traces of either revision. *)
  Definition R := inverse (either (traces base) (traces head)).
  Definition trace (X : set) := case head ∩ image R X.

  Definition C1dm := slice base (deleted ∪ modified).
  Definition C1am := slice head (added ∪ modified).

  (** The second part is the paper's [trace R' C1am], with [R' = restrict R D]. *)
  Definition C2recheck := trace C1dm ∪ trace (C1am ∩ delta).
  Definition revise := trace deleted.

  Definition C3recheck1 way := sliceV head way (revise ∪ reworded).
  Definition C3recheck2 way := sliceR head way (C2recheck ∪ reworded ∪ retraced ∪ C3recheck1 way) relinked.
  Definition recheck_going way := (relinked ∪ C3recheck2 way) ∖ revise.

  Definition recheck (rule : propagation) :=
    match rule with
    | Evidence => recheck_going TowardsEvidence
    | Claims => recheck_going TowardsClaims
    | Both => recheck_going TowardsEvidence ∪ recheck_going TowardsClaims
    end.

  Definition reuse rule := case head ∖ (revise ∪ recheck rule).

  (** The reusable elements that have a finding below them. *)
  Definition atRisk rule := reuse rule ∩ closure (parents head) (revise ∪ recheck rule).

  (** The changes that no claim covers. *)
  Definition untraced :=
    delta ∩ such_that (fun e => empty (trace (slice base (only e) ∪ slice head (only e)))).
End Change.
