(** Lifted relations. [leaving'] and [image'] are the [restrict'] and [trace'] of
    the paper's Listing 6. Go: internal/lifted/relation.go. *)

From Gsnia Require Export LiftedSet.

Definition relation' `{Conditions} := list (id * id * cond).

Section Operations.
  Context `{Conditions}.

  Definition index_links (r : relation') (ρ : configuration) : relation :=
    fun x y => exists c, In (x, y, c) r /\ ρ ⊨ c.

  Definition from (r : relation') (x : id) : set' :=
    flat_map (fun '(source, y, c) => if source =? x then [(y, c)] else []) r.

  Definition inverse' (r : relation') : relation' := map (fun '(x, y, c) => (y, x, c)) r.
  Definition either' (r q : relation') : relation' := r ++ q.
  Definition leaving' (r : relation') (s : set') : relation' := map (fun '(x, y, c) => (x, y, when s x ∧ c)) r.
  Definition domain' (r : relation') : set' := collect (map (fun '(x, _, c) => (x, c)) r).
  Definition image' (r : relation') (s : set') : set' := domain' (inverse' (leaving' r s)).
End Operations.

Notation "r ∥ ρ" := (index_links r ρ) (at level 30, no associativity).

Section Laws.
  Context `{Conditions}.
  Variable ρ : configuration.

  Lemma links_nil x y : ([] ∥ ρ) x y <-> False.
  Proof. split; [intros (c & [] & _) | tauto]. Qed.

  Lemma links_cons a b c r x y : (((a, b, c) :: r) ∥ ρ) x y <-> a = x /\ b = y /\ ρ ⊨ c \/ (r ∥ ρ) x y.
  Proof.
    unfold index_links; simpl; split.
    - intros (d & [[= -> -> ->] | ?] & ?); eauto.
    - intros [(-> & -> & ?) | (d & ? & ?)]; eauto.
  Qed.

  Lemma links_app r q x y : ((r ++ q) ∥ ρ) x y <-> (r ∥ ρ) x y \/ (q ∥ ρ) x y.
  Proof. induction r as [| [[a b] c] r IH]; simpl; rewrite ?links_nil, ?links_cons, ?IH; tauto. Qed.

  Lemma from_lifts r R x : r ∥ ρ ≣ R -> from r x ∣ ρ ≡ R x.
  Proof.
    intros rR y; rewrite <- (rR x y); clear rR; induction r as [| [[a b] c] r IH]; simpl.
    - now rewrite index_nil, links_nil.
    - rewrite links_cons; destruct (Nat.eqb_spec a x); simpl; rewrite ?index_cons; tauto.
  Qed.

  Lemma inverse_lifts r R : r ∥ ρ ≣ R -> inverse' r ∥ ρ ≣ inverse R.
  Proof.
    intros rR x y; unfold inverse; rewrite <- (rR y x); clear rR.
    induction r as [| [[a b] c] r IH]; simpl; rewrite ?links_nil, ?links_cons; tauto.
  Qed.

  Lemma either_lifts r q R Q : r ∥ ρ ≣ R -> q ∥ ρ ≣ Q -> either' r q ∥ ρ ≣ either R Q.
  Proof. intros rR qQ x y; unfold either'; now rewrite links_app, (rR x y), (qQ x y). Qed.

  Lemma leaving_lifts r s R X : r ∥ ρ ≣ R -> s ∣ ρ ≡ X -> leaving' r s ∥ ρ ≣ leaving R X.
  Proof.
    intros rR sX x y; unfold leaving; rewrite <- (rR x y), <- (sX x); clear rR sX.
    induction r as [| [[a b] c] r IH]; simpl.
    - rewrite links_nil; tauto.
    - rewrite !links_cons, IH, holds_conjunction, holds_when; clear IH; intuition (subst; auto).
  Qed.

  Lemma domain_lifts r R : r ∥ ρ ≣ R -> domain' r ∣ ρ ≡ domain R.
  Proof.
    intros rR x; unfold domain'; rewrite index_collect; split.
    - intros (c & ([[a y] d] & [= -> ->] & ?)%in_map_iff & ?); exists y; apply rR; red; eauto.
    - intros (y & (c & ? & ?)%rR); exists c; split; [| assumption].
      apply in_map_iff; now exists (x, y, c).
  Qed.

  Lemma image_lifts r s R X : r ∥ ρ ≣ R -> s ∣ ρ ≡ X -> image' r s ∣ ρ ≡ image R X.
  Proof. intros; now apply (domain_lifts _ (inverse (leaving R X))), inverse_lifts, leaving_lifts. Qed.
End Laws.

#[export] Hint Resolve from_lifts inverse_lifts either_lifts leaving_lifts domain_lifts image_lifts : lifting.

(* gsnia:begin relations-commute *)
Theorem relations_commute `{Conditions} (r q : relation') (s : set') ρ :
  inverse' r ∥ ρ ≣ inverse (r ∥ ρ) /\
  either' r q ∥ ρ ≣ either (r ∥ ρ) (q ∥ ρ) /\
  leaving' r s ∥ ρ ≣ leaving (r ∥ ρ) (s ∣ ρ) /\
  image' r s ∣ ρ ≡ image (r ∥ ρ) (s ∣ ρ).
Proof. auto 6 with lifting. Qed.
(* gsnia:end *)
