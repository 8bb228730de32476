(** The main theorem, the paper's Listing 7, and what follows from it.

    Assess.v takes three short cuts that Single.v does not: it traces all of C1am,
    calls a new element reworded alone, and finds all the untraced changes in one
    backward walk. Most of this file shows that they change nothing. *)

From Gsnia Require Export Assess Guarantees.

(** Walking back within a slice from its members in [T] finds all that lead to [T]. *)
Lemma walk_back R X T e :
  closure (inverse (leaving R (closure R X))) (closure R X ∩ T) e <->
  closure R X e /\ exists t, closure R (only e) t /\ T t.
Proof.
  split.
  - induction 1 as [e [] | next e _ (_ & t & path & ?) [? link]]; split; try assumption.
    + exists e; split; [now constructor | assumption].
    + exists t; split; [| assumption]; revert path; apply closure_trans.
      intros ? ->; apply (closure_step _ _ e); [now constructor | assumption].
  - intros (inside & t & path & ?).
    assert (within : closure R (only e) ⊆ closure R X) by (apply closure_trans; now intros ? ->).
    assert (back : closure (inverse (leaving R (closure R X))) (closure R X ∩ T) t) by (constructor; split; auto).
    clear - within back path; induction path as [? -> | x y path IH link]; [assumption |].
    apply IH, (closure_step _ _ y); [| split]; auto.
Qed.

Lemma slice_absent m ρ e t : ~ system (derive m ρ) e -> slice (derive m ρ) (only e) t -> t = e.
Proof. intro absent; induction 1 as [| ? ? _ -> link]; [assumption | destruct absent; apply link]. Qed.

Lemma sliceR_same p way X Y Y' : X ∪ Y ≡ X ∪ Y' -> sliceR p way X Y ≡ sliceR p way X Y'.
Proof.
  intros seeds x; destruct way; [reflexivity |].
  pose proof (closure_same _ _ _ _ (same_links_refl (upwards p)) seeds x); simpl; unfold_sets; tauto.
Qed.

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

  Lemma C1dm_lifts : C1dm' e ∣ ρ ≡ C1dm before after.
  Proof. apply slice_lifts; auto with lifting. Qed.

  Lemma C1am_lifts : C1am' e ∣ ρ ≡ C1am before after.
  Proof. apply slice_lifts; auto with lifting. Qed.

  Lemma revise_lifts : C2revise' e ∣ ρ ≡ revise before after.
  Proof. apply trace_lifts, deleted_lifts. Qed.

  Notation c2recheck := (image' links (C1dm' e) ∪' image' links (C1am' e)).

  Lemma C2recheck_lifts : c2recheck ∣ ρ ≡ C2recheck before after.
  Proof.
    intro g; rewrite (restriction_loses_nothing _ _ _ g), index_union.
    rewrite (trace_lifts _ _ C1dm_lifts g), (trace_lifts _ _ C1am_lifts g); split.
    - intros [(? & x & ? & ?) | (? & x & ? & ?)]; split; try assumption; exists x; unfold union; auto.
    - intros (? & x & [] & ?); [left | right]; split; try assumption; now exists x.
  Qed.

  Lemma kept_or_reworded g : case after g -> case before g \/ reworded before after g.
  Proof. destruct (lifted_decidable _ _ _ (case_lifts ρ base) g); [now left | right; now left]. Qed.

  Definition c3recheck2 way :=
    sliceR' (lift head) way
      (c2recheck ∪' reworded' d ∪' retraced' d ∪' sliceV' (lift head) way (C2revise' e ∪' reworded' d)) (relinked' d).

  Lemma C3recheck2_lifts way : c3recheck2 way ∣ ρ ≡ C3recheck2 before after way.
  Proof.
    eapply same_trans; [apply sliceR_lifts; [| apply relinked_lifts] | apply sliceR_same].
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

  Definition traced : set := domain (fun x g => case after g /\ R before after x g).

  Lemma covered_lifts m s X x : s ∣ ρ ≡ slice (derive m ρ) X ->
    (covered' (lift base) (lift head) (lift m) s ∣ ρ) x <->
    slice (derive m ρ) X x /\ exists t, slice (derive m ρ) (only x) t /\ traced t.
  Proof.
    intro sX; unfold slice; rewrite <- walk_back; apply closure_lifts.
    - unfold dependents'; auto with lifting.
    - intro y; rewrite (domain_lifts _ _ _ (leaving_lifts _ _ _ _ _ R_lifts sX) y); split.
      + intros (g & ? & ?); split; [| exists g]; assumption.
      + intros (? & g & ?); now exists g.
  Qed.

  Lemma untraced_lifts : untraced' result ∣ ρ ≡ untraced before after.
  Proof.
    intro x; unfold assess, annotate'; cbn [untraced'].
    do 2 rewrite index_minus; rewrite (covered_lifts _ _ _ x C1dm_lifts), (covered_lifts _ _ _ x C1am_lifts).
    assert (changed : (deleted' d ∪' modified' d ∪' added' d) ∣ ρ ≡ delta before after)
      by (unfold delta; auto with lifting).
    rewrite (changed x); split.
    - intros [[kind in_base] in_head]; split; [assumption |]; intros g (? & t & path & ?).
      assert (traced t) by now exists g.
      assert (itself : forall p, t = x -> slice p (only x) t) by now constructor.
      destruct kind as [[gone | edited] | new].
      + apply in_base; split; [constructor; now left | exists t; split; [| assumption]].
        destruct path as [| path]; [assumption | apply itself, (slice_absent head ρ), path; apply gone].
      + destruct path; [apply in_base | apply in_head]; (split; [constructor; now right | now exists t]).
      + apply in_head; split; [constructor; now left | exists t; split; [| assumption]].
        destruct path as [path |]; [apply itself, (slice_absent base ρ), path; apply new | assumption].
    - intros [? none]; repeat split; try assumption; intros (_ & t & ? & g & ? & ?);
        apply (none g); split; try assumption; exists t; unfold union; auto.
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
