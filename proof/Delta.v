(** The lifted delta, which the paper takes as given. Go: impact/delta.go. *)

From Gsnia Require Export Single Lift.

Definition same_wording (a b : wording) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Section Delta.
  Context `{Conditions}.

  Record delta' := {
    deleted' : set'; modified' : set'; added' : set';
    reworded' : set'; retraced' : set'; relinked' : set'
  }.

  Definition content_differs' (a b : element) : cond :=
    match element_pieces a, element_pieces b with
    | Some before, Some after => differ (selected' before) (selected' after)
    | _, _ => ¬ constant (element_content a =? element_content b)
    end.

  Definition wording_differs' (a b : node) : cond :=
    constant (if same_wording (node_wording a) (node_wording b) then false else true).

  Definition diff (base head : product') : delta' :=
    let content x := content_differs' (element_of (model base) x) (element_of (model head) x) in
    let wording x := wording_differs' (node_of (model base) x) (node_of (model head) x) in
    let links r x := differ (from (r base) x) (from (r head) x) in
    let kept := case' base ∩' case' head in
    {| deleted' := system' base ∖' system' head;
       modified' := narrow (system' base ∩' system' head) (fun x => content x ∨ links dependsOn' x);
       added' := system' head ∖' system' base;
       reworded' := (case' head ∖' case' base) ∪' narrow kept (fun x => wording x ∨ links cites' x);
       retraced' := narrow kept (links traces');
       relinked' := narrow kept (links supportedBy') |}.

  Variables (base head : revision) (ρ : configuration).
  Notation before := (derive base ρ).
  Notation after := (derive head ρ).
  Notation d := (diff (lift base) (lift head)).

  Lemma content_lifts x :
    ρ ⊨ content_differs' (element_of base x) (element_of head x) <-> content_differs before after x.
  Proof.
    unfold content_differs', content_differs; simpl.
    destruct (element_pieces (element_of base x)), (element_pieces (element_of head x)); simpl;
      [auto with lifting | unfold_holds; now rewrite Nat.eqb_eq ..].
  Qed.

  Lemma wording_lifts x :
    ρ ⊨ wording_differs' (node_of base x) (node_of head x) <-> wording_differs before after x.
  Proof. unfold wording_differs', wording_differs; unfold_holds; now destruct (same_wording _ _). Qed.

  Lemma links_lift r R x :
    (forall m, r (lift m) ∥ ρ ≣ R (derive m ρ)) ->
    ρ ⊨ differ (from (r (lift base)) x) (from (r (lift head)) x) <-> links_differ before after R x.
  Proof. intro; apply differ_lifts; now apply from_lifts. Qed.

  Lemma deleted_lifts : deleted' d ∣ ρ ≡ deleted before after.
  Proof. apply minus_lifts; apply system_lifts. Qed.

  Lemma added_lifts : added' d ∣ ρ ≡ added before after.
  Proof. apply minus_lifts; apply system_lifts. Qed.

  Lemma modified_lifts : modified' d ∣ ρ ≡ modified before after.
  Proof.
    apply narrow_lifts; [auto with lifting | intro x].
    now rewrite holds_disjunction, content_lifts, (links_lift _ _ _ (dependsOn_lifts ρ)).
  Qed.

  Lemma reworded_lifts : reworded' d ∣ ρ ≡ reworded before after.
  Proof.
    intro x; cbn [diff reworded']; rewrite index_union, index_minus, index_narrow, index_intersect.
    rewrite holds_disjunction, wording_lifts, (links_lift _ _ _ (cites_lifts ρ)), !(case_lifts ρ _ x).
    pose proof (lifted_decidable _ _ _ (case_lifts ρ base) x); unfold reworded, union, intersect, minus; tauto.
  Qed.

  Lemma kept_lifts r R :
    (forall m, r (lift m) ∥ ρ ≣ R (derive m ρ)) ->
    narrow (case' (lift base) ∩' case' (lift head)) (fun x => differ (from (r (lift base)) x) (from (r (lift head)) x)) ∣ ρ
    ≡ case before ∩ (case after ∩ links_differ before after R).
  Proof.
    intros rR x; rewrite index_narrow, index_intersect, (links_lift _ _ _ rR), !(case_lifts ρ _ x).
    apply and_assoc.
  Qed.

  Lemma retraced_lifts : retraced' d ∣ ρ ≡ case before ∩ retraced before after.
  Proof. exact (kept_lifts _ _ (traces_lifts ρ)). Qed.

  Lemma relinked_lifts : relinked' d ∣ ρ ≡ case before ∩ relinked before after.
  Proof. exact (kept_lifts _ _ (supportedBy_lifts ρ)). Qed.

  (* gsnia:begin delta-correct *)
  (** Go reports a new case element as reworded alone, not as retraced and
      relinked too. [assess_correct] shows that no annotation suffers by it. *)
  Theorem delta_correct :
    deleted' d ∣ ρ ≡ deleted before after /\
    modified' d ∣ ρ ≡ modified before after /\
    added' d ∣ ρ ≡ added before after /\
    reworded' d ∣ ρ ≡ reworded before after /\
    retraced' d ∣ ρ ≡ case before ∩ retraced before after /\
    relinked' d ∣ ρ ≡ case before ∩ relinked before after.
  Proof.
    auto 7 using deleted_lifts, modified_lifts, added_lifts, reworded_lifts, retraced_lifts, relinked_lifts.
  Qed.
  (* gsnia:end *)
End Delta.

#[export] Hint Resolve deleted_lifts modified_lifts added_lifts
  reworded_lifts retraced_lifts relinked_lifts : lifting.
