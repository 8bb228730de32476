(** The main theorem, the paper's Listing 7, and what follows from it.

    Assess.v takes three short cuts that Single.v does not: it traces all of C1am,
    calls a new element reworded alone, and finds all the untraced changes by
    walking back from the traces.
    Most of this file shows that they change nothing. *)

From Gsnia Require Export Assess Guarantees.

Section Correct.
  Context `{Conditions}.
  Variables (base head : revision) (rule : propagation) (ρ : configuration).

  Notation before := (derive base ρ).
  Notation after := (derive head ρ).
  Notation result := (assess base head rule).
  Notation d := (diff (lift base) (lift head)).
  Notation e := (gsnIA' (lift base) (lift head) rule d).
  Notation links := (R' (lift base) (lift head)).

  Lemma R_lifts : links ∥ ρ ≣ fun x g => case after g /\ R before after x g.
  Proof.
    assert (lifted : links ∥ ρ ≣ inverse (either (leaving (traces before) (case after)) (traces after)))
      by (unfold R'; auto with lifting).
    intros x g; rewrite (lifted x g); assert (traces after g x -> case after g) by (intro link; apply link).
    unfold R, inverse, either, leaving; tauto.
  Qed.

  Lemma trace_lifts s X : s ∣ ρ ≡ X -> image' links s ∣ ρ ≡ trace before after X.
  Proof.
    intros sX g; rewrite (image_lifts _ _ _ _ _ R_lifts sX g); split.
    - intros (x & ? & ? & ?); split; [| exists x]; easy.
    - intros (? & x & ? & ?); now exists x.
  Qed.

  Notation c1dm := (slice' (lift base) (deleted' d ∪' modified' d)).
  Notation c1am := (slice' (lift head) (added' d ∪' modified' d)).
  Notation c2recheck := (image' links c1dm ∪' image' links c1am).

  Lemma revise_lifts : C2revise' e ∣ ρ ≡ revise before after.
  Proof. apply trace_lifts, deleted_lifts. Qed.

  Lemma C2recheck_lifts : c2recheck ∣ ρ ≡ C2recheck before after.
  Proof.
    intro g; rewrite (restriction_loses_nothing _ _ _ g), (trace_union _ _ _ _ g).
    apply union_lifts; apply trace_lifts, slice_lifts; auto with lifting.
  Qed.

  Lemma kept_or_reworded g : case after g -> case before g \/ reworded before after g.
  Proof. destruct (lifted_decidable _ _ _ (case_lifts ρ base) g); [now left | right; now left]. Qed.

  Definition c3recheck2 way :=
    sliceR' (lift head) way
      (c2recheck ∪' reworded' d ∪' retraced' d ∪' sliceV' (lift head) way (C2revise' e ∪' reworded' d)) (relinked' d).

  Lemma C3recheck2_lifts way : c3recheck2 way ∣ ρ ≡ C3recheck2 before after way.
  Proof.
    eapply same_trans; [apply sliceR_lifts; [| apply relinked_lifts] | apply sliceR_same; [apply same_refl |]].
    - apply union_lifts; [| apply sliceV_lifts, union_lifts; [apply revise_lifts | apply reworded_lifts]].
      intro g; do 2 rewrite index_union.
      rewrite (C2recheck_lifts g), (reworded_lifts _ _ _ g), (retraced_lifts _ _ _ g).
      pose proof (kept_or_reworded g); unfold retraced, union, intersect; tauto.
    - intro g; pose proof (kept_or_reworded g); unfold relinked, union, intersect; tauto.
  Qed.

  Lemma going_lifts way g :
    ((relinked' d ∣ ρ) g \/ (c3recheck2 way ∣ ρ) g) /\ ~ revise before after g <-> recheck_going before after way g.
  Proof.
    rewrite (C3recheck2_lifts way g), (relinked_lifts _ _ _ g); pose proof (kept_or_reworded g).
    assert (reworded before after g -> C3recheck2 before after way g)
      by (intro; apply sliceR_keeps; unfold union; auto).
    unfold recheck_going, relinked, union, intersect, minus; tauto.
  Qed.

  Lemma recheck_lifts : (C3recheck' e ∖' C2revise' e) ∣ ρ ≡ recheck before after rule.
  Proof.
    intro g; rewrite index_minus, (revise_lifts g).
    change (C3recheck' e) with (fold_left (fun all way => all ∪' c3recheck2 way) (directions rule) (relinked' d)).
    generalize (going_lifts TowardsEvidence g), (going_lifts TowardsClaims g); generalize c3recheck2, (relinked' d).
    intros; destruct rule; cbn [directions fold_left recheck]; rewrite !index_union; unfold union; tauto.
  Qed.

  Lemma affected_lifts : (C2revise' e ∪' C3recheck' e) ∣ ρ ≡ revise before after ∪ recheck before after rule.
  Proof.
    intro g; unfold union; rewrite <- (recheck_lifts g), <- (revise_lifts g), index_union, index_minus.
    pose proof (index_decidable ρ (C2revise' e) g); tauto.
  Qed.

  Lemma reuse_lifts : reuse' result ∣ ρ ≡ reuse before after rule.
  Proof. exact (minus_lifts _ _ _ _ _ (case_lifts _ _) affected_lifts). Qed.

  Lemma atRisk_lifts : atRisk' result ∣ ρ ≡ atRisk before after rule.
  Proof.
    apply intersect_lifts; [exact reuse_lifts |].
    apply closure_lifts; [apply inverse_lifts, supportedBy_lifts | exact affected_lifts].
  Qed.

  Lemma covered_lifts m x :
    (closure' (dependsOn' (lift m)) (image' (inverse' links) (case' (lift head))) ∣ ρ) x <->
    exists g, trace before after (slice (derive m ρ) (only x)) g.
  Proof.
    pose proof (image_lifts _ _ _ _ _ (inverse_lifts _ _ _ R_lifts) (case_lifts ρ head)) as traced.
    rewrite (closure_lifts _ _ _ _ _ (dependsOn_lifts ρ m) traced x), closure_backwards; split.
    - intros (t & (g & _ & ? & ?) & ?); exists g; split; [| exists t]; easy.
    - intros (g & ? & t & ? & ?); exists t; split; [exists g |]; easy.
  Qed.

  Lemma untraced_lifts : untraced' result ∣ ρ ≡ untraced before after.
  Proof.
    assert (changed : (deleted' d ∪' modified' d ∪' added' d) ∣ ρ ≡ delta before after)
      by (unfold delta; auto with lifting).
    intro x; unfold assess, annotate', covered'; cbn [untraced'].
    rewrite index_minus, (changed x), index_union, !covered_lifts; apply and_iff_compat_l; split.
    - intros none g [|]%trace_union; eauto.
    - intros none [[g ?] | [g ?]]; apply (none g), trace_union; [now left | now right].
  Qed.

  (* gsnia:begin assess-correct *)
  (** For any two revisions, any rule and any configuration ρ: the lifted result,
      read in ρ, is the single-product result for the two products of ρ. *)
  Theorem assess_correct :
    revise' result ∣ ρ ≡ revise before after /\
    recheck' result ∣ ρ ≡ recheck before after rule /\
    reuse' result ∣ ρ ≡ reuse before after rule /\
    atRisk' result ∣ ρ ≡ atRisk before after rule /\
    removed' result ∣ ρ ≡ removed before after /\
    untraced' result ∣ ρ ≡ untraced before after.
  Proof.
    refine (conj revise_lifts (conj recheck_lifts (conj reuse_lifts (conj atRisk_lifts (conj _ untraced_lifts))))).
    apply minus_lifts; apply case_lifts.
  Qed.
  (* gsnia:end *)

  (* gsnia:begin exactly-one-annotation *)
  (** A case element has an annotation just where it is present, and never two. *)
  Theorem exactly_one_annotation g :
    let revised := (revise' result ∣ ρ) g in
    let rechecked := (recheck' result ∣ ρ) g in
    let reused := (reuse' result ∣ ρ) g in
    (case after g <-> revised \/ rechecked \/ reused) /\
    ~ (revised /\ rechecked) /\ ~ (revised /\ reused) /\ ~ (rechecked /\ reused).
  Proof.
    destruct assess_correct as (revised & rechecked & reused & _); cbv zeta.
    rewrite (revised g), (rechecked g), (reused g).
    generalize (lifted_decidable _ _ _ affected_lifts g), (recheck_present base head ρ rule g).
    assert (revise before after g -> case after g) by now intros [].
    unfold reuse, union, minus; tauto.
  Qed.
  (* gsnia:end *)

  (* gsnia:begin reuse-is-safe *)
  (** A reusable element has no trace, in either revision, to anything that changed
      or depends on a change. Nor were its own wording and links edited. *)
  Theorem reuse_is_safe g :
    (reuse' result ∣ ρ) g ->
    (forall x, traces before g x \/ traces after g x -> ~ impacted base head ρ x) /\
    ~ (reworded before after ∪ retraced before after ∪ relinked before after) g.
  Proof.
    intros reused%reuse_lifts; split.
    - intro x; now apply (reuse_untouched _ _ _ rule).
    - intro; apply (doubted_not_reused base head ρ rule g); [unfold union in *; tauto | assumption].
  Qed.
  (* gsnia:end *)
End Correct.
