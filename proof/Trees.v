(** Decision trees meet the laws of conditions. They let the algorithm run, in
    the examples and in the extracted program. Go uses decision diagrams, which
    also share equal subtrees; those are tested, not proved. *)

From Gsnia Require Export Conditions.
From Coq Require Import Bool.

(** A branch at depth n asks whether feature n is selected. *)
Inductive tree := Leaf (value : bool) | Branch (no yes : tree).

Fixpoint decide (ρ : configuration) (t : tree) : bool :=
  match t with
  | Leaf value => value
  | Branch no yes => decide (fun name => ρ (S name)) (if ρ 0 then yes else no)
  end.

Definition branch (no yes : tree) : tree :=
  match no, yes with
  | Leaf true, Leaf true | Leaf false, Leaf false => no
  | _, _ => Branch no yes
  end.

Fixpoint tree_feature (name : nat) : tree :=
  match name with
  | 0 => Branch (Leaf false) (Leaf true)
  | S name => let t := tree_feature name in Branch t t
  end.

Fixpoint tree_not (t : tree) : tree :=
  match t with
  | Leaf value => Leaf (negb value)
  | Branch no yes => Branch (tree_not no) (tree_not yes)
  end.

(** Conjunction if [neutral] is true, and disjunction if it is false. *)
Fixpoint junction (neutral : bool) (t u : tree) : tree :=
  match t, u with
  | Leaf value, _ => if eqb value neutral then u else t
  | _, Leaf value => if eqb value neutral then t else u
  | Branch no yes, Branch no' yes' => branch (junction neutral no no') (junction neutral yes yes')
  end.

Fixpoint all_false (t : tree) : bool :=
  match t with
  | Leaf value => negb value
  | Branch no yes => all_false no && all_false yes
  end.

Lemma decide_branch ρ no yes : decide ρ (branch no yes) = decide ρ (Branch no yes).
Proof. destruct no as [[] |], yes as [[] |]; simpl; now destruct (ρ 0). Qed.

Lemma decide_feature name : forall ρ, decide ρ (tree_feature name) = ρ name.
Proof. induction name; intro ρ; simpl; destruct (ρ 0); now rewrite ?IHname. Qed.

Lemma decide_not t : forall ρ, decide ρ (tree_not t) = negb (decide ρ t).
Proof. induction t; intro ρ; simpl; [| destruct (ρ 0)]; auto. Qed.

Lemma decide_junction neutral t : forall u ρ,
  decide ρ (junction neutral t u) = (if neutral then andb else orb) (decide ρ t) (decide ρ u).
Proof.
  induction t as [value | no IHno yes IHyes]; intros u ρ.
  - now destruct value, neutral.
  - destruct u as [value | no' yes']; cbn [junction].
    + destruct value, neutral; simpl; now destruct (decide _ _).
    + rewrite decide_branch; simpl; destruct (ρ 0); auto.
Qed.

Lemma all_false_spec t : all_false t = true <-> forall ρ, decide ρ t <> true.
Proof.
  induction t as [value | no IHno yes IHyes]; simpl.
  - rewrite negb_true_iff, <- not_true_iff_false.
    split; [auto | intro never; exact (never (fun _ => true))].
  - rewrite andb_true_iff, IHno, IHyes; split.
    + intros [] ρ; destruct (ρ 0); auto.
    + intro never; split; intro ρ.
      * exact (never (fun name => match name with 0 => false | S name => ρ name end)).
      * exact (never (fun name => match name with 0 => true | S name => ρ name end)).
Qed.

#[export, refine] Instance trees : Conditions tree := {
  holds ρ t := decide ρ t = true;
  constant := Leaf;
  feature := tree_feature;
  negation := tree_not;
  conjunction := junction true;
  disjunction := junction false;
  is_false := all_false
}.
Proof.
  - reflexivity.
  - intros; now rewrite decide_feature.
  - intros; now rewrite decide_not, negb_true_iff, not_true_iff_false.
  - intros; now rewrite decide_junction, andb_true_iff.
  - intros; now rewrite decide_junction, orb_true_iff.
  - intros ρ t; destruct (decide ρ t); auto.
  - exact all_false_spec.
Defined.
