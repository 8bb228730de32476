(** Plain sets and relations, in which one product is specified. *)

From Coq Require Export List Setoid PeanoNat.
Export ListNotations.

Definition id := nat.
Definition set := id -> Prop.

(** [R x] is the set that the links from [x] lead to. *)
Definition relation := id -> set.

Definition only (x : id) : set := fun y => y = x.
Definition such_that (P : id -> Prop) : set := P.
Definition union (X Y : set) : set := fun x => X x \/ Y x.
Definition intersect (X Y : set) : set := fun x => X x /\ Y x.
Definition minus (X Y : set) : set := fun x => X x /\ ~ Y x.
Definition empty (X : set) : Prop := forall x, ~ X x.
Definition subset (X Y : set) : Prop := forall x, X x -> Y x.
Definition same (X Y : set) : Prop := forall x, X x <-> Y x.

Infix "∩" := intersect (at level 40, left associativity).
Infix "∪" := union (at level 50, left associativity).
Infix "∖" := minus (at level 50, left associativity).
Infix "⊆" := subset (at level 70).
Infix "≡" := same (at level 70).

Definition inverse (R : relation) : relation := fun x y => R y x.
Definition either (R Q : relation) : relation := fun x y => R x y \/ Q x y.
Definition leaving (R : relation) (X : set) : relation := fun x y => X x /\ R x y.
Definition domain (R : relation) : set := fun x => exists y, R x y.
Definition image (R : relation) (X : set) : set := fun y => exists x, X x /\ R x y.
Definition same_links (R Q : relation) : Prop := forall x y, R x y <-> Q x y.

Infix "≣" := same_links (at level 70).

(** [X], and all that [R] leads to from it in any number of steps. *)
Inductive closure (R : relation) (X : set) : set :=
| closure_start x : X x -> closure R X x
| closure_step x y : closure R X x -> R x y -> closure R X y.

(** The logic is constructive, so a proof by cases has to know this of a set. *)
Definition decidable (X : set) : Prop := forall x, X x \/ ~ X x.

Lemma same_refl X : X ≡ X.
Proof. intro; reflexivity. Qed.

Lemma same_links_refl R : R ≣ R.
Proof. intros x y; reflexivity. Qed.

Lemma same_trans X Y Z : X ≡ Y -> Y ≡ Z -> X ≡ Z.
Proof. intros XY YZ x; now rewrite (XY x). Qed.

Lemma union_same X X' Y Y' : X ≡ X' -> Y ≡ Y' -> X ∪ Y ≡ X' ∪ Y'.
Proof. intros XX YY x; unfold union; now rewrite (XX x), (YY x). Qed.

Lemma intersect_same X X' Y Y' : X ≡ X' -> Y ≡ Y' -> X ∩ Y ≡ X' ∩ Y'.
Proof. intros XX YY x; unfold intersect; now rewrite (XX x), (YY x). Qed.

Lemma minus_same X X' Y Y' : X ≡ X' -> Y ≡ Y' -> X ∖ Y ≡ X' ∖ Y'.
Proof. intros XX YY x; unfold minus; now rewrite (XX x), (YY x). Qed.

Lemma image_same R X Y : X ≡ Y -> image R X ≡ image R Y.
Proof. intros XY y; split; intros (x & ?%XY & ?); now exists x. Qed.

Lemma closure_least R X Y : X ⊆ Y -> image R Y ⊆ Y -> closure R X ⊆ Y.
Proof. intros start step x reached; induction reached; [auto | apply step; red; eauto]. Qed.

Lemma closure_trans R X Y : X ⊆ closure R Y -> closure R X ⊆ closure R Y.
Proof. intros start x reached; induction reached; eauto using closure_step. Qed.

Lemma closure_same R Q X Y : R ≣ Q -> X ≡ Y -> closure R X ≡ closure Q Y.
Proof.
  intros RQ XY x; split; induction 1;
    solve [apply closure_start, XY; assumption | eapply closure_step; [| apply RQ]; eassumption].
Qed.

Lemma closure_backwards R X y : closure R X y <-> exists x, X x /\ closure (inverse R) (only y) x.
Proof.
  split.
  - induction 1 as [x | z y _ (x & ? & path) link]; exists x; split; try assumption; [now constructor |].
    revert path; apply closure_trans; intros ? ->; apply (closure_step _ _ y); [now constructor | assumption].
  - intros (x & start%(closure_start R) & path); induction path as [? -> |]; eauto using closure_step.
Qed.

Create HintDb sets discriminated.
#[export] Hint Constants Opaque : sets.
#[export] Hint Resolve same_refl same_links_refl union_same intersect_same minus_same image_same closure_same : sets.
