(** The three lifted slicers, which the paper assumes correct. Go: impact/slicers.go. *)

From Gsnia Require Export Single Lift Closure.

Section Slicers.
  Context `{Conditions}.
  Variable p : product'.

  Definition dependents' := inverse' (dependsOn' p).
  Definition parents' := inverse' (supportedBy' p).
  Definition citedBy' := inverse' (cites' p).
  Definition downwards' := either' (supportedBy' p) citedBy'.
  Definition upwards' := either' parents' citedBy'.

  Definition slice' (s : set') : set' := closure' dependents' s.

  Definition sliceV' (way : direction) (s : set') : set' :=
    match way with
    | TowardsEvidence => image' downwards' s
    | TowardsClaims =>
        image' parents' s ∪' image' (supportedBy' p) s
        ∪' image' (cites' p) (s ∩' strategies' p)
        ∪' closure' (supportedBy' p) (image' citedBy' s)
    end.

  Definition sliceR' (way : direction) (s relinked : set') : set' :=
    match way with
    | TowardsEvidence => closure' downwards' s
    | TowardsClaims => s ∪' closure' upwards' (s ∪' relinked) ∩' goals' p
    end.
End Slicers.

Section Laws.
  Context `{Conditions}.
  Variables (m : revision) (ρ : configuration).

  Lemma slice_lifts s X : s ∣ ρ ≡ X -> slice' (lift m) s ∣ ρ ≡ slice (derive m ρ) X.
  Proof. unfold slice', dependents', slice; auto with lifting. Qed.

  Lemma sliceV_lifts way s X : s ∣ ρ ≡ X -> sliceV' (lift m) way s ∣ ρ ≡ sliceV (derive m ρ) way X.
  Proof.
    destruct way; unfold sliceV', sliceV, downwards', downwards, parents', parents, citedBy', citedBy;
      auto 8 with lifting.
  Qed.

  Lemma sliceR_lifts way s t X Y :
    s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> sliceR' (lift m) way s t ∣ ρ ≡ sliceR (derive m ρ) way X Y.
  Proof.
    destruct way; unfold sliceR', sliceR, downwards', downwards, upwards', upwards, parents', parents, citedBy', citedBy;
      auto 8 with lifting.
  Qed.
End Laws.

#[export] Hint Resolve slice_lifts sliceV_lifts sliceR_lifts : lifting.

(* gsnia:begin slicers-correct *)
Theorem slicers_correct `{Conditions} (m : revision) way (s relinked : set') ρ :
  slice' (lift m) s ∣ ρ ≡ slice (derive m ρ) (s ∣ ρ) /\
  sliceV' (lift m) way s ∣ ρ ≡ sliceV (derive m ρ) way (s ∣ ρ) /\
  sliceR' (lift m) way s relinked ∣ ρ ≡ sliceR (derive m ρ) way (s ∣ ρ) (relinked ∣ ρ).
Proof. auto with lifting. Qed.
(* gsnia:end *)
