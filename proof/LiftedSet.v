(** Lifted sets: the paper's Listings 1 and 2. Go: internal/lifted/set.go.
    As in the paper, a primed name is the lifted twin of the plain one. *)

From Gsnia Require Export Conditions.

Definition set' `{Conditions} := list (id * cond).

Section Operations.
  Context `{Conditions}.

  (** The paper's [index]: what a lifted set holds in one configuration. *)
  Definition index (s : set') (ρ : configuration) : set :=
    fun x => exists c, In (x, c) s /\ ρ ⊨ c.

  Fixpoint when (s : set') (x : id) : cond :=
    match s with
    | [] => constant false
    | (y, c) :: rest => if y =? x then c ∨ when rest x else when rest x
    end.

  Fixpoint add (s : set') (x : id) (c : cond) : set' :=
    match s with
    | [] => [(x, c)]
    | (y, d) :: rest => if y =? x then (y, d ∨ c) :: rest else (y, d) :: add rest x c
    end.

  (** Merges the entries of each id, and drops those that hold nowhere. *)
  Definition collect (entries : set') : set' :=
    fold_right (fun '(x, c) s => if is_false c then s else add s x c) [] entries.

  (** The members of [s], each where [keep] says. *)
  Definition narrow (s : set') (keep : id -> cond) : set' :=
    collect (map (fun '(x, c) => (x, c ∧ keep x)) s).

  Definition union' (s t : set') : set' := collect (s ++ t).
  Definition intersect' (s t : set') : set' := narrow s (when t).
  Definition minus' (s t : set') : set' := narrow s (fun x => ¬ when t x).

  (** Where [s] has any member. *)
  Definition inhabited (s : set') : cond := fold_right (fun '(_, c) => disjunction c) (constant false) s.

  (** Where two sets differ. Go: lifted.Differ. *)
  Definition differ (s t : set') : cond := inhabited (union' (minus' s t) (minus' t s)).
End Operations.

Notation "s ∣ ρ" := (index s ρ) (at level 30, no associativity).
Infix "∩'" := intersect' (at level 40, left associativity).
Infix "∪'" := union' (at level 50, left associativity).
Infix "∖'" := minus' (at level 50, left associativity).

(** The lemmas named [_lifts] all have one form: if the arguments are right in ρ,
    so is the result. [auto with lifting] chains them along a definition. *)
Create HintDb lifting discriminated.
#[export] Hint Constants Opaque : lifting.
#[export] Hint Resolve same_refl same_links_refl : lifting.

Section Laws.
  Context `{Conditions}.
  Variable ρ : configuration.

  Lemma index_nil x : ([] ∣ ρ) x <-> False.
  Proof. split; [intros (c & [] & _) | tauto]. Qed.

  Lemma index_cons y c s x : (((y, c) :: s) ∣ ρ) x <-> y = x /\ ρ ⊨ c \/ (s ∣ ρ) x.
  Proof.
    unfold index; simpl; split.
    - intros (d & [[= -> ->] | ?] & ?); eauto.
    - intros [[-> ?] | (d & ? & ?)]; eauto.
  Qed.

  Lemma index_app s t x : ((s ++ t) ∣ ρ) x <-> (s ∣ ρ) x \/ (t ∣ ρ) x.
  Proof. induction s as [| [y c] s IH]; simpl; rewrite ?index_nil, ?index_cons, ?IH; tauto. Qed.

  Lemma holds_when s x : ρ ⊨ when s x <-> (s ∣ ρ) x.
  Proof.
    induction s as [| [y c] s IH]; simpl.
    - rewrite index_nil, holds_constant; easy.
    - rewrite index_cons; destruct (Nat.eqb_spec y x); unfold_holds; tauto.
  Qed.

  Lemma index_decidable s : decidable (s ∣ ρ).
  Proof. intro x; rewrite <- holds_when; apply holds_or_not. Qed.

  Lemma lifted_decidable s X : s ∣ ρ ≡ X -> decidable X.
  Proof. intros sX x; rewrite <- (sX x); apply index_decidable. Qed.

  Lemma index_add s y c x : (add s y c ∣ ρ) x <-> (s ∣ ρ) x \/ y = x /\ ρ ⊨ c.
  Proof.
    induction s as [| [z d] s IH]; simpl; [| destruct (Nat.eqb_spec z y) as [-> |]];
      rewrite !index_cons; unfold_holds; tauto.
  Qed.

  Lemma index_collect s x : (collect s ∣ ρ) x <-> (s ∣ ρ) x.
  Proof.
    induction s as [| [y c] s IH]; simpl; [reflexivity |].
    rewrite index_cons; destruct (is_false c) eqn:nowhere.
    - pose proof (proj1 (is_false_spec c) nowhere ρ); tauto.
    - rewrite index_add; tauto.
  Qed.

  Lemma index_narrow s keep x : (narrow s keep ∣ ρ) x <-> (s ∣ ρ) x /\ ρ ⊨ keep x.
  Proof.
    unfold narrow; rewrite index_collect; induction s as [| [y c] s IH]; simpl.
    - rewrite index_nil; tauto.
    - rewrite !index_cons, IH; unfold_holds; intuition (subst; auto).
  Qed.

  Lemma index_union s t x : ((s ∪' t) ∣ ρ) x <-> (s ∣ ρ) x \/ (t ∣ ρ) x.
  Proof. unfold union'; now rewrite index_collect, index_app. Qed.

  Lemma index_intersect s t x : ((s ∩' t) ∣ ρ) x <-> (s ∣ ρ) x /\ (t ∣ ρ) x.
  Proof. unfold intersect'; now rewrite index_narrow, holds_when. Qed.

  Lemma index_minus s t x : ((s ∖' t) ∣ ρ) x <-> (s ∣ ρ) x /\ ~ (t ∣ ρ) x.
  Proof. unfold minus'; now rewrite index_narrow, holds_negation, holds_when. Qed.

  Lemma holds_inhabited s : ρ ⊨ inhabited s <-> exists x, (s ∣ ρ) x.
  Proof.
    induction s as [| [y c] s IH]; simpl; unfold_holds.
    - split; [easy | now intros [x []%index_nil]].
    - rewrite IH; setoid_rewrite index_cons; split.
      + intros [? | [x ?]]; eauto.
      + intros [x [[] | ?]]; eauto.
  Qed.

  Lemma subset_or_witness s t : s ∣ ρ ⊆ t ∣ ρ \/ exists x, (s ∣ ρ) x /\ ~ (t ∣ ρ) x.
  Proof.
    destruct (holds_or_not ρ (inhabited (s ∖' t))) as [some | none]; rewrite holds_inhabited in *.
    - destruct some as [x ?%index_minus]; eauto.
    - left; intros x ?; destruct (index_decidable t x); [assumption |].
      destruct none; exists x; now apply index_minus.
  Qed.

  Lemma union_lifts s t X Y : s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> (s ∪' t) ∣ ρ ≡ X ∪ Y.
  Proof. intros sX tY x; now rewrite index_union, (sX x), (tY x). Qed.

  Lemma intersect_lifts s t X Y : s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> (s ∩' t) ∣ ρ ≡ X ∩ Y.
  Proof. intros sX tY x; now rewrite index_intersect, (sX x), (tY x). Qed.

  Lemma minus_lifts s t X Y : s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> (s ∖' t) ∣ ρ ≡ X ∖ Y.
  Proof. intros sX tY x; now rewrite index_minus, (sX x), (tY x). Qed.

  Lemma narrow_lifts s keep X (P : set) :
    s ∣ ρ ≡ X -> (forall x, ρ ⊨ keep x <-> P x) -> narrow s keep ∣ ρ ≡ X ∩ P.
  Proof. intros sX keepP x; now rewrite index_narrow, (sX x), keepP. Qed.

  Lemma differ_lifts s t X Y : s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> ρ ⊨ differ s t <-> ~ X ≡ Y.
  Proof.
    intros sX tY; unfold differ; rewrite holds_inhabited.
    setoid_rewrite index_union; setoid_rewrite index_minus; split.
    - intros [x only_one] XY; rewrite (sX x), (tY x), (XY x) in only_one; tauto.
    - destruct (subset_or_witness s t) as [st | [x ?]], (subset_or_witness t s) as [ts | [y ?]]; eauto.
      intros []; intro x; rewrite <- (sX x), <- (tY x); split; auto.
  Qed.
End Laws.

#[export] Hint Resolve union_lifts intersect_lifts minus_lifts narrow_lifts differ_lifts : lifting.

(* gsnia:begin sets-commute *)
Theorem sets_commute `{Conditions} (s t : set') ρ :
  (s ∪' t) ∣ ρ ≡ s ∣ ρ ∪ t ∣ ρ /\
  (s ∩' t) ∣ ρ ≡ s ∣ ρ ∩ t ∣ ρ /\
  (s ∖' t) ∣ ρ ≡ s ∣ ρ ∖ t ∣ ρ /\
  (ρ ⊨ differ s t <-> ~ s ∣ ρ ≡ t ∣ ρ).
Proof. auto 6 with lifting. Qed.
(* gsnia:end *)

(* gsnia:begin liftings-compose *)
(** The paper's commuting square. It writes [f' s ∣ ρ = f (s ∣ ρ)]; to say it of
    every [X] with the same members needs no axiom of extensionality. *)
Definition lifts `{Conditions} (f' : set' -> set') (f : set -> set) : Prop :=
  forall ρ s X, s ∣ ρ ≡ X -> f' s ∣ ρ ≡ f X.

Theorem liftings_compose `{Conditions} f' f g' g :
  lifts f' f -> lifts g' g -> lifts (fun s => g' (f' s)) (fun X => g (f X)).
Proof. unfold lifts; auto. Qed.
(* gsnia:end *)
