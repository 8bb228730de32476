(** What the single-product result promises. Correct.v carries this over to the lifted one. *)

From Gsnia Require Export Single.
From Coq Require Import Bool.

Lemma selected_decidable ρ l : decidable (selected ρ l).
Proof.
  intro y; set (chosen := fun link => (fst link =? y) && eval ρ (snd link)).
  assert (selected ρ l y <-> existsb chosen l = true) as ->; [| destruct (existsb _ _); auto].
  rewrite existsb_exists; unfold chosen; split.
  - intros (f & ? & ?); exists (y, f); simpl; now rewrite Nat.eqb_refl.
  - intros ([x f] & ? & [<-%Nat.eqb_eq ?]%andb_true_iff); now exists f.
Qed.

Lemma trace_union base head X Y : trace base head (X ∪ Y) ≡ trace base head X ∪ trace base head Y.
Proof.
  intro g; split.
  - intros (? & x & [] & ?); [left | right]; split; try assumption; now exists x.
  - intros [(? & x & ? & ?) | (? & x & ? & ?)]; split; try assumption; exists x; unfold union; auto.
Qed.

Lemma sliceV_same p way X Y : X ≡ Y -> sliceV p way X ≡ sliceV p way Y.
Proof. destruct way; unfold sliceV; auto 7 with sets. Qed.

Lemma sliceR_same p way X X' Y Y' : X ≡ X' -> X ∪ Y ≡ X' ∪ Y' -> sliceR p way X Y ≡ sliceR p way X' Y'.
Proof. destruct way; unfold sliceR; auto with sets. Qed.

Section Guarantees.
  Variables (base head : revision) (ρ : configuration).
  Notation before := (derive base ρ).
  Notation after := (derive head ρ).

  Lemma system_decidable m : decidable (system (derive m ρ)).
  Proof. intro; simpl; destruct (eval _ _); auto. Qed.

  Lemma dependsOn_decidable m x : decidable (dependsOn (derive m ρ) x).
  Proof.
    intro y; generalize (system_decidable m x), (system_decidable m y).
    generalize (selected_decidable ρ (element_dependsOn (element_of m x)) y).
    simpl; unfold in_force; tauto.
  Qed.

  (** All that depends on a change, by any chain of dependencies from either revision. *)
  Definition impacted : set :=
    closure (inverse (either (dependsOn before) (dependsOn after))) (delta before after).

  (** A dependency that only head has makes its source a member of the delta. *)
  Lemma impacted_in_base : impacted ⊆ C1dm before after ∪ added before after.
  Proof.
    apply closure_least.
    - intros x [? | ?]; [left; now constructor | now right].
    - intros x (y & reached & link); destruct (dependsOn_decidable base x y) as [old | new].
      + left; apply (closure_step _ _ y); [| exact old].
        destruct reached as [| [_ []]]; [assumption | apply old].
      + destruct link as [| link]; [contradiction |].
        destruct (system_decidable base x); [left; constructor; right | right]; repeat split; try assumption; try apply link.
        right; intro unchanged; now apply new, unchanged.
  Qed.

  Lemma slices_impacted : C1dm before after ∪ C1am before after ⊆ impacted.
  Proof.
    intros x [member | member]; revert x member; apply closure_least;
      try (intros x ?; constructor; unfold delta, union in *; tauto);
      intros x (y & ? & link); apply (closure_step _ _ y); try assumption; [now left | now right].
  Qed.

  Lemma impacted_traced : trace before after impacted ⊆ C2recheck before after.
  Proof.
    intros g (present & x & [| new]%impacted_in_base & link); [left | right]; split; try assumption; exists x.
    - easy.
    - repeat split; [constructor; now left | now right | assumption].
  Qed.

  (* gsnia:begin restriction-loses-nothing *)
  (** The paper traces C1am through R restricted to the delta. All of R gives no more. *)
  Theorem restriction_loses_nothing :
    C2recheck before after ≡ trace before after (C1dm before after ∪ C1am before after).
  Proof.
    intro g; split.
    - intros [(? & x & ? & ?) | (? & x & [] & ?)]; split; try assumption; exists x; unfold union; auto.
    - intros (? & x & ?%slices_impacted & ?); apply impacted_traced; split; [| exists x]; easy.
  Qed.
  (* gsnia:end *)

  Lemma sliceR_keeps p way X relinked : X ⊆ sliceR p way X relinked.
  Proof. intros x ?; destruct way; [now constructor | now left]. Qed.

  Lemma doubted_not_reused rule g :
    (C2recheck before after ∪ reworded before after ∪ retraced before after ∪ relinked before after) g ->
    ~ reuse before after rule g.
  Proof.
    intros doubted [_ clear].
    assert (forall way, recheck_going before after way g).
    { split; [| intro; apply clear; now left].
      destruct doubted; [right; apply sliceR_keeps |]; now left. }
    apply clear; right; destruct rule; simpl; unfold union; auto.
  Qed.

  Lemma reuse_untouched rule g x : reuse before after rule g -> R before after x g -> ~ impacted x.
  Proof.
    intros reused link ?; apply (doubted_not_reused rule g); [| assumption].
    do 3 left; apply impacted_traced; split; [apply reused | now exists x].
  Qed.

  Lemma sliceV_present way X : sliceV after way X ⊆ case after.
  Proof.
    destruct way; intro g.
    - intros (? & _ & [link | link]); apply link.
    - intros [[[(? & _ & link) | (? & _ & link)] | (? & _ & link)] | [? (? & _ & link) | ? ? _ link]]; apply link.
  Qed.

  Lemma sliceR_present way X relinked : X ⊆ case after -> sliceR after way X relinked ⊆ case after.
  Proof.
    intro present; destruct way; intro g.
    - intros [| ? ? _ [link | link]]; [auto | apply link ..].
    - intros [| (_ & ? & _)]; auto.
  Qed.

  Lemma recheck_present rule : recheck before after rule ⊆ case after ∖ revise before after.
  Proof.
    assert (forall way, recheck_going before after way ⊆ case after ∖ revise before after) as each.
    { intros way g [[[] | sliced] ?]; split; try assumption; revert sliced; apply sliceR_present.
      intros x [[[[[] | []] | [[] | []]] | []] | ?%sliceV_present]; assumption. }
    destruct rule; [apply each .. | intros g [? | ?]; eapply each; eassumption].
  Qed.
End Guarantees.
