(** The lifted GSN-IA: the paper's Listing 5, step for step as Go runs it.
    Go: impact/assess.go and impact/result.go. No configuration occurs in this file. *)

From Gsnia Require Export Delta Slicers.

Definition directions (rule : propagation) : list direction :=
  match rule with
  | Evidence => [TowardsEvidence]
  | Claims => [TowardsClaims]
  | Both => [TowardsEvidence; TowardsClaims]
  end.

Section Assess.
  Context `{Conditions}.

  Record effect := { C2revise' : set'; C3recheck' : set' }.

  Record result := {
    changes' : delta';
    revise' : set'; recheck' : set'; reuse' : set';
    atRisk' : set'; removed' : set'; untraced' : set'
  }.

  Section Change.
    Variables base head : product'.

    Definition R' := inverse' (either' (leaving' (traces' base) (case' head)) (traces' head)).

    (** Unlike the paper, this traces all of C1am. *)
    Definition gsnIA' (rule : propagation) (d : delta') : effect :=
      let c1dm := slice' base (deleted' d ∪' modified' d) in
      let c1am := slice' head (added' d ∪' modified' d) in
      let c2recheck := image' R' c1dm ∪' image' R' c1am in
      let c2revise := image' R' (deleted' d) in
      let c3recheck1 way := sliceV' head way (c2revise ∪' reworded' d) in
      let c3recheck2 way := sliceR' head way (c2recheck ∪' reworded' d ∪' retraced' d ∪' c3recheck1 way) (relinked' d) in
      {| C2revise' := c2revise;
         C3recheck' := fold_left (fun all way => all ∪' c3recheck2 way) (directions rule) (relinked' d) |}.

    (** A change is covered where something traced depends on it. *)
    Definition covered' : set' :=
      let traced := image' (inverse' R') (case' head) in
      closure' (dependsOn' base) traced ∪' closure' (dependsOn' head) traced.

    (** The paper's createAnnotation, and the sets that are shown beside it. *)
    Definition annotate' (d : delta') (e : effect) : result :=
      let affected := C2revise' e ∪' C3recheck' e in
      let reuse := case' head ∖' affected in
      {| changes' := d;
         revise' := C2revise' e;
         recheck' := C3recheck' e ∖' C2revise' e;
         reuse' := reuse;
         atRisk' := reuse ∩' closure' (parents' head) affected;
         removed' := case' base ∖' case' head;
         untraced' := deleted' d ∪' modified' d ∪' added' d ∖' covered' |}.
  End Change.

  (** Go first drops the system elements that cannot matter: see Focus.v. *)
  Definition assess (base head : revision) (rule : propagation) : result :=
    let before := lift base in
    let after := lift head in
    let d := diff before after in
    annotate' before after d (gsnIA' before after rule d).
End Assess.
