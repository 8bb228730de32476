(** The one fixed point that serves all three slicers. Go: Relation.Closure.

    It is Go's work list: take a member off the queue, offer its condition along
    each of its links, and queue every target that grew. Coq needs a bound on a
    loop, so the queue is taken in passes, each of which visits what the one
    before it queued. [closure_terminates] shows that the bound cuts nothing short. *)

From Gsnia Require Export LiftedRelation.

Section WorkList.
  Context `{Conditions}.
  Variable r : relation'.

  Record state := { found : set'; queue : list id }.

  (** [waiting] is what this pass has yet to visit. *)
  Definition offer (waiting : list id) (now : state) (target : id * cond) : state :=
    let (y, c) := target in
    if is_false (c ∧ ¬ when (found now) y) then now
    else {| found := add (found now) y c;
            queue := if in_dec Nat.eq_dec y (waiting ++ queue now) then queue now else queue now ++ [y] |}.

  Definition offers (s : set') (x : id) : set' := let c := when s x in narrow (from r x) (fun _ => c).

  Fixpoint visit (members : list id) (now : state) : state :=
    match members with
    | [] => now
    | x :: waiting => visit waiting (fold_left (offer waiting) (offers (found now) x) now)
    end.

  Definition pass (now : state) : state := visit (queue now) {| found := found now; queue := [] |}.

  Fixpoint passes (n : nat) (now : state) : state :=
    match n with 0 => now | S n => passes n (pass now) end.

  Definition start (s : set') : state := {| found := s; queue := map fst s |}.
  Definition work (s : set') : state := pass (passes (length r) (start s)).
  Definition closure' (s : set') : set' := found (work s).

  (** * Correctness, in one configuration *)

  Section InConfiguration.
    Variable ρ : configuration.

    Definition closed (s : set') := image (r ∥ ρ) (s ∣ ρ) ⊆ s ∣ ρ.

    (** The invariant: each link that has yet to be followed starts in the queue. *)
    Definition pending (s : set') (queued : list id) :=
      forall x y, (s ∣ ρ) x -> (r ∥ ρ) x y -> In x queued \/ (s ∣ ρ) y.

    Lemma index_offers s x y : (offers s x ∣ ρ) y <-> (r ∥ ρ) x y /\ (s ∣ ρ) x.
    Proof. unfold offers; now rewrite index_narrow, holds_when, (from_lifts ρ r _ x (same_links_refl _) y). Qed.

    Definition took (waiting : list id) (offered : set) (now next : state) := forall y,
      ((found next ∣ ρ) y <-> (found now ∣ ρ) y \/ offered y) /\
      (In y (waiting ++ queue now) -> In y (waiting ++ queue next)) /\
      (offered y -> (found now ∣ ρ) y \/ In y (waiting ++ queue next)).

    Lemma offer_takes waiting now x c : took waiting (fun y => x = y /\ ρ ⊨ c) now (offer waiting now (x, c)).
    Proof.
      intro y; unfold offer; destruct (is_false _) eqn:nothing_new; simpl.
      - apply is_false_spec with (ρ := ρ) in nothing_new.
        rewrite holds_conjunction, holds_negation, holds_when in nothing_new.
        pose proof (index_decidable ρ (found now) x); intuition (subst; tauto).
      - rewrite index_add; destruct (in_dec _ _ _); [| rewrite !in_app_iff; simpl]; intuition (subst; auto).
    Qed.

    Lemma offers_taken waiting s : forall now, took waiting (s ∣ ρ) now (fold_left (offer waiting) s now).
    Proof.
      induction s as [| [x c] s IH]; intros now y; cbn [fold_left].
      - rewrite index_nil; tauto.
      - specialize (IH (offer waiting now (x, c)) y); pose proof (offer_takes waiting now x c y) as first.
        rewrite index_cons; cbv beta in first; tauto.
    Qed.

    Lemma visit_grows members : forall now, found now ∣ ρ ⊆ found (visit members now) ∣ ρ.
    Proof. induction members as [| x waiting IH]; intros now y ?; [assumption | apply IH, offers_taken; auto]. Qed.

    Lemma visit_sound members : forall now, found (visit members now) ∣ ρ ⊆ closure (r ∥ ρ) (found now ∣ ρ).
    Proof.
      induction members as [| x waiting IH]; intros now y member; [now constructor |].
      apply IH in member; revert y member; apply closure_trans.
      intros y [? | []%index_offers]%offers_taken; eauto using closure.
    Qed.

    Lemma visit_follows members : forall now x y,
      In x members -> (found now ∣ ρ) x -> (r ∥ ρ) x y -> (found (visit members now) ∣ ρ) y.
    Proof.
      induction members as [| z waiting IH]; intros now x y [] ? ?; simpl.
      - subst; apply visit_grows, offers_taken; right; now apply index_offers.
      - apply (IH _ x); [| apply offers_taken |]; auto.
    Qed.

    Lemma visit_pending members : forall now,
      pending (found now) (members ++ queue now) ->
      pending (found (visit members now)) (queue (visit members now)).
    Proof.
      induction members as [| z waiting IH]; intros now before; [assumption |].
      apply IH; intros x y member link.
      destruct (offers_taken waiting (offers (found now) z) now x) as (found_x & stays & queued).
      destruct (offers_taken waiting (offers (found now) z) now y) as (found_y & _).
      assert ((found now ∣ ρ) x \/ In x (waiting ++ queue (fold_left (offer waiting) (offers (found now) z) now)))
        as [old |] by (apply found_x in member as []; auto); [| now left].
      rewrite found_y, index_offers; destruct (before x y old link) as [[-> |] |]; auto.
    Qed.

    Lemma pass_pending now : pending (found now) (queue now) -> pending (found (pass now)) (queue (pass now)).
    Proof. intro; apply visit_pending; simpl; now rewrite app_nil_r. Qed.

    Lemma pass_follows now :
      pending (found now) (queue now) -> image (r ∥ ρ) (found now ∣ ρ) ⊆ found (pass now) ∣ ρ.
    Proof.
      intros before y (x & member & link); destruct (before x y member link).
      - now apply (visit_follows _ _ x).
      - now apply visit_grows.
    Qed.

    Lemma passes_grow n : forall now, found now ∣ ρ ⊆ found (passes n now) ∣ ρ.
    Proof. induction n as [| n IH]; intros now x ?; [assumption | now apply IH, visit_grows]. Qed.

    Lemma passes_sound n : forall now, found (passes n now) ∣ ρ ⊆ closure (r ∥ ρ) (found now ∣ ρ).
    Proof.
      induction n as [| n IH]; intros now x member; [now constructor |].
      apply IH in member; revert x member; apply closure_trans, (visit_sound _ {| queue := [] |}).
    Qed.

    Lemma passes_stay_closed n now : closed (found now) -> closed (found (passes n now)).
    Proof.
      intros done y (x & member%passes_sound & link); apply passes_grow.
      apply (closure_least (r ∥ ρ) (found now ∣ ρ)); [now intro | assumption | eauto using closure].
    Qed.

    (** Until the set is closed, each pass finds another of the missing targets. *)
    Lemma passes_close n : forall now missing,
      pending (found now) (queue now) -> length missing <= n ->
      (forall x y, (r ∥ ρ) x y -> (found now ∣ ρ) y \/ In y missing) ->
      closed (found (passes n now)).
    Proof.
      induction n as [| n IH]; intros now missing invariant few targets.
      - destruct missing; [| inversion few]; intros y (x & _ & []%targets); easy.
      - pose proof (image_lifts ρ r (found now) _ _ (same_links_refl _) (same_refl _)) as one_step.
        destruct (subset_or_witness ρ (image' r (found now)) (found now)) as [done | (y & next%one_step & new)].
        + apply passes_stay_closed; intros y ?; now apply done, one_step.
        + apply (IH _ (remove Nat.eq_dec y missing)); [now apply pass_pending | |].
          * destruct next as (x & _ & [| listed]%targets); [contradiction |].
            apply Nat.lt_succ_r, (Nat.lt_le_trans _ _ _ (remove_length_lt _ _ _ listed) few).
          * intros x z [|]%targets; [left; now apply visit_grows |].
            destruct (Nat.eq_dec z y) as [-> |]; [left; now apply pass_follows | auto using in_in_remove].
    Qed.

    Lemma enough_passes s : closed (found (passes (length r) (start s))).
    Proof.
      apply (passes_close _ _ (map (fun link => snd (fst link)) r)).
      - intros x y (c & member & _) _; left; exact (in_map fst _ _ member).
      - now rewrite map_length.
      - intros x y (c & link & _); right; exact (in_map (fun link => snd (fst link)) _ _ link).
    Qed.

    (* gsnia:begin closure-correct *)
    Theorem closure_correct s : closure' s ∣ ρ ≡ closure (r ∥ ρ) (s ∣ ρ).
    Proof.
      intro x; split; revert x.
      - intros x member%(passes_sound 1); revert x member; apply closure_trans, (passes_sound _ (start s)).
      - apply closure_least.
        + intros x ?; now apply (passes_grow 1), passes_grow.
        + apply (passes_stay_closed 1), enough_passes.
    Qed.
    (* gsnia:end *)
  End InConfiguration.

  (** * Termination *)

  Lemma nothing_offered waiting now s :
    (forall ρ, s ∣ ρ ⊆ found now ∣ ρ) -> fold_left (offer waiting) s now = now.
  Proof.
    induction s as [| [y c] s IH]; intro known; simpl; [reflexivity |].
    replace (is_false _) with true.
    - apply IH; intros ρ x ?; apply known, index_cons; auto.
    - symmetry; apply is_false_spec; intro ρ; unfold_holds; rewrite holds_when.
      intros [? []]; apply known, index_cons; auto.
  Qed.

  Lemma visit_closed members now : (forall ρ, closed ρ (found now)) -> visit members now = now.
  Proof.
    intro done; induction members as [| x waiting IH]; simpl; [reflexivity |].
    rewrite nothing_offered; [assumption |].
    intros ρ y []%index_offers; apply done; now exists x.
  Qed.

  (* gsnia:begin closure-terminates *)
  (** The queue is empty after one pass for each link and one more, whatever
      the cycles, and however many configurations there are. *)
  Theorem closure_terminates s : queue (work s) = [].
  Proof. unfold work, pass; rewrite visit_closed; [reflexivity | intro; apply enough_passes]. Qed.
  (* gsnia:end *)
End WorkList.

Lemma closure_lifts `{Conditions} ρ r s R X : r ∥ ρ ≣ R -> s ∣ ρ ≡ X -> closure' r s ∣ ρ ≡ closure R X.
Proof. intros; eapply same_trans; [apply closure_correct | now apply closure_same]. Qed.

#[export] Hint Resolve closure_lifts : lifting.
