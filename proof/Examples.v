(** The paper's two examples, by running the lifted algorithm. The elements, their
    conditions and the traces are those of its figure of inputs. Its text does not
    list the other links; they are those of examples/lms. *)

From Gsnia Require Import Assess Trees.

Definition always := Constant true.
Definition LDWS := Feature 0.
Definition Audio := Feature 1.
Definition Visual := Feature 2.

Definition userInterface := 0. Definition alarm := 1. Definition audio := 2.
Definition visual := 3. Definition laneDepartureWarningSystem := 4.

Definition G5 := 0. Definition Sn3 := 1. Definition S8 := 2. Definition G18 := 3. Definition G19 := 4.
Definition G20 := 5. Definition Sn4 := 6. Definition Sn11 := 7. Definition Sn12 := 8. Definition Sn18 := 9.

Definition to (targets : list id) : links := map (fun x => (x, always)) targets.

(** The Lane Management System, with new content in the classes that are [edited]. *)
Definition lms (edited : list id) : revision :=
  let class x condition uses := (x, Build_element condition (count_occ Nat.eq_dec edited x) None (to uses)) in
  let gsn x type condition children traces :=
    (x, Build_node condition (Build_wording type 0 0) (to children) [] [] traces) in
  {| elements :=
       [ class userInterface always [];
         class alarm always [userInterface];
         class audio Audio [alarm];
         class visual Visual [alarm];
         class laneDepartureWarningSystem LDWS [alarm] ];
     nodes :=
       [ gsn G5 Goal always [S8; Sn3] [];
         gsn Sn3 Solution always [] [];
         gsn S8 Strategy always [G18; G19; G20] [];
         gsn G18 Goal Audio [Sn12] [(audio, Audio)];
         gsn G19 Goal Visual [Sn11] [(visual, Visual)];
         gsn G20 Goal always [Sn4; Sn18] [(visual, Visual); (audio, Audio)];
         gsn Sn4 Solution always [] [];
         gsn Sn11 Solution Visual [] [];
         gsn Sn12 Solution Audio [] [];
         gsn Sn18 Solution always [] [] ] |}.

(** In every configuration, [s] has just the members that are listed for it. *)
Definition reads (s : set') (listed : links) : Prop := forall ρ, s ∣ ρ ≡ selected ρ listed.

Lemma by_computation s listed : is_false (differ s (selected' listed)) = true -> reads s listed.
Proof.
  intros nowhere ρ x; apply is_false_spec with (ρ := ρ) in nowhere.
  rewrite (differ_lifts ρ _ _ _ _ (same_refl _) (same_refl _)) in nowhere.
  rewrite <- (selected_lifts ρ listed x).
  destruct (index_decidable ρ s x), (index_decidable ρ (selected' listed) x); try tauto;
    destruct nowhere; intro equal; specialize (equal x); tauto.
Qed.

Ltac run := repeat apply conj; apply by_computation; vm_compute; reflexivity.

(* gsnia:begin paper-example-1 *)
Example feature_specific_modification :
  let result := assess (lms []) (lms [visual]) Evidence in
  reads (modified' (changes' result)) [(visual, Visual)] /\
  reads (revise' result) [] /\
  reads (recheck' result) [(G19, Visual); (G20, Visual); (Sn11, Visual); (Sn4, Visual); (Sn18, Visual)].
Proof. run. Qed.
(* gsnia:end *)

(* gsnia:begin paper-example-2 *)
Example base_system_modification :
  let result := assess (lms []) (lms [alarm]) Evidence in
  reads (modified' (changes' result)) [(alarm, always)] /\
  reads (revise' result) [] /\
  reads (recheck' result)
    [(G18, Audio); (G19, Visual); (G20, Or Visual Audio); (Sn11, Visual); (Sn12, Audio);
     (Sn4, Or Visual Audio); (Sn18, Or Visual Audio)].
Proof. run. Qed.
(* gsnia:end *)
