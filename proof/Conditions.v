(** All that the lifted algorithm knows about conditions. Go: presence.Cond.

    The algorithm is written for any type with these operations. [holds] is a
    proposition, not a test that a program can run, so the algorithm has no way
    to look at one configuration. Trees.v shows that the laws can be met. *)

From Gsnia Require Export Model.
From Coq Require Import Bool.

Class Conditions (cond : Type) := {
  holds : configuration -> cond -> Prop;

  constant : bool -> cond;
  feature : nat -> cond;
  negation : cond -> cond;
  conjunction : cond -> cond -> cond;
  disjunction : cond -> cond -> cond;
  is_false : cond -> bool;

  holds_constant ρ value : holds ρ (constant value) <-> value = true;
  holds_feature ρ name : holds ρ (feature name) <-> ρ name = true;
  holds_negation ρ c : holds ρ (negation c) <-> ~ holds ρ c;
  holds_conjunction ρ c d : holds ρ (conjunction c d) <-> holds ρ c /\ holds ρ d;
  holds_disjunction ρ c d : holds ρ (disjunction c d) <-> holds ρ c \/ holds ρ d;
  holds_or_not ρ c : holds ρ c \/ ~ holds ρ c;
  is_false_spec c : is_false c = true <-> forall ρ, ~ holds ρ c
}.

Notation "ρ ⊨ c" := (holds ρ c) (at level 70).
Notation "¬ c" := (negation c) (at level 35, right associativity).
Infix "∧" := conjunction (at level 40, left associativity).
Infix "∨" := disjunction (at level 50, left associativity).

Ltac unfold_holds :=
  repeat (rewrite holds_conjunction || rewrite holds_disjunction
          || rewrite holds_negation || rewrite holds_constant).

Section Compile.
  Context `{Conditions}.

  (** Go: Space.Compile. *)
  Fixpoint compile (f : formula) : cond :=
    match f with
    | Constant value => constant value
    | Feature name => feature name
    | Not f => ¬ compile f
    | And f g => compile f ∧ compile g
    | Or f g => compile f ∨ compile g
    end.

  Lemma holds_compile ρ f : ρ ⊨ compile f <-> eval ρ f = true.
  Proof.
    induction f; simpl; unfold_holds.
    - reflexivity.
    - apply holds_feature.
    - now rewrite IHf, negb_true_iff, not_true_iff_false.
    - now rewrite IHf1, IHf2, andb_true_iff.
    - now rewrite IHf1, IHf2, orb_true_iff.
  Qed.
End Compile.
