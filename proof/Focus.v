(** Before it lifts two revisions, Go drops the system elements that cannot matter
    to the change. This shows that its rule for what to keep alters no result.
    Go: lifted.Focus. The rule ignores conditions, so it is stated in plain sets. *)

From Gsnia Require Export Correct.

Definition focus (keep : id -> bool) (m : revision) : revision :=
  {| elements := filter (fun entry => keep (fst entry)) (elements m); nodes := nodes m |}.

Section Rule.
  Variables base head : revision.

  Definition equivalent (f g : formula) := forall ρ, eval ρ f = eval ρ g.
  Definition same_presence x := equivalent (element_when (element_of base x)) (element_when (element_of head x)).
  Definition same_link (a b : id * formula) := fst a = fst b /\ equivalent (snd a) (snd b).

  Definition written (l : revision -> id -> links) : relation :=
    fun x y => exists f, In (y, f) (l base x) \/ In (y, f) (l head x).
  Definition dependencies := written (fun m x => element_dependsOn (element_of m x)).
  Definition traced : set := domain (inverse (written (fun m g => node_traces (node_of m g)))).

  (** What Go checks before it leaves an element unmarked. Go: graph.edited. *)
  Definition untouched (x : id) : Prop :=
    let a := element_of base x in
    let b := element_of head x in
    same_presence x /\ dependencies x ⊆ same_presence /\
    (a = b \/ element_content a = element_content b /\ element_pieces a = None /\ element_pieces b = None /\
              Forall2 same_link (element_dependsOn a) (element_dependsOn b)).

  Definition keeps_enough (edited : set) (keep : id -> bool) : Prop :=
    (forall x, edited x \/ untouched x) /\
    edited ∪ traced ∪ closure (inverse dependencies) edited ∩ closure dependencies traced ∪ image dependencies edited
    ⊆ such_that (fun x => keep x = true).
End Rule.

Lemma selected_same ρ a b : Forall2 same_link a b -> selected ρ a ≡ selected ρ b.
Proof.
  intros pairs y; induction pairs as [| [x f] [z g] a b [target condition] _ IH]; [reflexivity |].
  assert (first : forall x f l, selected ρ ((x, f) :: l) y <-> x = y /\ eval ρ f = true \/ selected ρ l y).
  { unfold selected; simpl; split; [intros (? & [[= -> ->] |] & ?) | intros [[-> ?] | (? & ? & ?)]]; eauto. }
  simpl in *; now rewrite !first, IH, target, (condition ρ).
Qed.

Section Focus.
  Variables (base head : revision) (edited : set) (keep : id -> bool).
  Hypothesis enough : keeps_enough base head edited keep.
  Variable ρ : configuration.

  Notation whole m := (derive m ρ).
  Notation focused m := (derive (focus keep m) ρ).
  Notation agree f := (f (focused base) (focused head) ≡ f (whole base) (whole head)).

  Lemma element_focus m x : element_of (focus keep m) x = if keep x then element_of m x else no_element.
  Proof.
    unfold element_of; simpl; induction (elements m) as [| [y a] rest IH]; simpl; [now destruct (keep x) |].
    destruct (keep y) eqn:kept; simpl; destruct (Nat.eqb_spec y x) as [-> |]; now rewrite ?IH, ?kept.
  Qed.

  Lemma system_focus m x : system (focused m) x <-> keep x = true /\ system (whole m) x.
  Proof. simpl; rewrite element_focus; now destruct (keep x). Qed.

  Lemma dependsOn_focus m x y :
    dependsOn (focused m) x y <-> keep x = true /\ keep y = true /\ dependsOn (whole m) x y.
  Proof. simpl; unfold in_force; rewrite !element_focus; destruct (keep x), (keep y); simpl; easy. Qed.

  Lemma dependsOn_written m x y : m = base \/ m = head -> dependsOn (whole m) x y -> dependencies base head x y.
  Proof. intros [-> | ->] (_ & _ & f & ? & _); exists f; auto. Qed.

  Lemma traces_written m g x : m = base \/ m = head -> traces (whole m) g x -> traced base head x.
  Proof. intros [-> | ->] (_ & _ & f & ? & _); exists g, f; auto. Qed.

  Lemma edited_kept x : edited x -> keep x = true.
  Proof. intro; apply enough; unfold union; auto. Qed.

  Lemma traces_focus m g : m = base \/ m = head -> traces (focused m) g ≡ traces (whole m) g.
  Proof.
    intros which x; assert (traces (whole m) g x -> keep x = true) as kept.
    { intros ?%traces_written; [apply enough; unfold union |]; auto. }
    pose proof (system_focus m x) as present; revert kept present; unfold derive, in_force; cbn [traces system].
    change (node_of (focus keep m)) with (node_of m); tauto.
  Qed.

  (** * The delta is the same *)

  Lemma untouched_links x : untouched base head x -> dependsOn (whole base) x ≡ dependsOn (whole head) x.
  Proof.
    intros (source & targets & rest) y.
    assert (selected ρ (element_dependsOn (element_of base x)) ≡ selected ρ (element_dependsOn (element_of head x))) as own
      by (destruct rest as [-> | ?]; [apply same_refl | now apply selected_same]).
    split; intro link; assert (same_presence base head y) as target by eauto using dependsOn_written;
      revert link; simpl; unfold in_force; now rewrite (source ρ), (target ρ), (own y).
  Qed.

  Lemma delta_edited : delta (whole base) (whole head) ⊆ edited.
  Proof.
    intros x changed; destruct (proj1 enough x) as [| quiet]; [assumption | exfalso].
    pose proof (untouched_links x quiet); destruct quiet as (presence & _ & rest); specialize (presence ρ).
    destruct changed as [[[] | [_ [differs | differs]]] | []]; try (simpl in *; congruence); [| now apply differs].
    unfold content_differs in differs; simpl in differs; destruct rest as [equal | (? & none & _)].
    - rewrite equal in differs; destruct (option_map _ _); now apply differs.
    - now rewrite none in differs.
  Qed.

  Lemma deleted_focus : agree deleted.
  Proof.
    intro x; generalize (edited_kept x), (delta_edited x); unfold delta, deleted, union, minus.
    rewrite !system_focus; tauto.
  Qed.

  Lemma added_focus : agree added.
  Proof.
    intro x; generalize (edited_kept x), (delta_edited x); unfold delta, added, union, minus.
    rewrite !system_focus; tauto.
  Qed.

  Lemma modified_focus : agree modified.
  Proof.
    intro x; assert (same_content : keep x = true ->
      content_differs (focused base) (focused head) x <-> content_differs (whole base) (whole head) x).
    { intro kept; unfold content_differs; simpl; now rewrite !element_focus, kept. }
    split.
    - intros [[[kept ?]%system_focus []%system_focus] differs]; split; [easy |].
      destruct differs as [| differs]; [left; now apply same_content | right].
      intro equal; apply differs; intro y; now rewrite !dependsOn_focus, (equal y).
    - intro changed; assert (edited x) by (apply delta_edited; left; now right).
      assert (kept : keep x = true) by now apply edited_kept.
      destruct changed as [[] differs]; split; [split; now apply system_focus |].
      destruct differs as [| differs]; [left; now apply same_content | right].
      intro equal; apply differs; intro y; specialize (equal y); rewrite !dependsOn_focus in equal.
      assert (dependencies base head x y -> keep y = true) by (intro; apply enough; right; now exists x).
      generalize (dependsOn_written base x y), (dependsOn_written head x y); tauto.
  Qed.

  Lemma retraced_focus : agree retraced.
  Proof.
    apply intersect_same; [apply same_refl |]; intro g; apply not_iff_compat.
    split; intros equal x; generalize (equal x), (traces_focus base g (or_introl eq_refl) x),
      (traces_focus head g (or_intror eq_refl) x); tauto.
  Qed.

  (** * Every way from a change to a trace is kept *)

  Lemma slice_focus m X x : m = base \/ m = head -> X ⊆ edited ->
    closure (dependencies base head) (traced base head) x -> slice (focused m) X x <-> slice (whole m) X x.
  Proof.
    intros which marked covered; split; intro path.
    - clear covered; induction path as [| ? ? _ ? link%dependsOn_focus]; [now constructor |].
      eapply closure_step; [eassumption | apply link].
    - enough (closure (inverse (dependencies base head)) edited x /\ slice (focused m) X x) by tauto.
      induction path as [| y x _ IH link]; [split; constructor; auto |].
      pose proof (dependsOn_written m x y which link) as listed.
      pose proof (closure_step _ _ _ _ covered listed) as covered_y; destruct (IH covered_y) as [affected_y ?].
      pose proof (closure_step _ _ _ x affected_y listed); split; [assumption |].
      apply (closure_step _ _ y), dependsOn_focus; [assumption |].
      split; [| split; [| assumption]]; apply enough; left; now right.
  Qed.

  Lemma trace_focus X Y : (forall x, traced base head x -> X x <-> Y x) ->
    trace (focused base) (focused head) X ≡ trace (whole base) (whole head) Y.
  Proof.
    intros XY g; apply and_iff_compat_l.
    assert (forall x, X x /\ R (focused base) (focused head) x g <-> Y x /\ R (whole base) (whole head) x g) as each.
    { intro x; generalize (XY x), (traces_written base g x), (traces_written head g x); unfold R, inverse, either.
      rewrite (traces_focus base g (or_introl eq_refl) x), (traces_focus head g (or_intror eq_refl) x); tauto. }
    split; intros [x ?%each]; now exists x.
  Qed.

  Lemma trace_slices_focus X X' Y Y' : X' ≡ X -> Y' ≡ Y -> X ∪ Y ⊆ edited ->
    trace (focused base) (focused head) (slice (focused base) X' ∪ slice (focused head) Y')
    ≡ trace (whole base) (whole head) (slice (whole base) X ∪ slice (whole head) Y).
  Proof.
    intros XX YY marked; apply trace_focus; intros x ?; unfold union in *.
    rewrite <- (slice_focus base X), <- (slice_focus head Y); unfold subset; auto using closure_start.
    apply (union_same (slice _ _) (slice _ _) (slice _ _) (slice _ _)); unfold slice; auto with sets.
  Qed.

  (** * So the annotations are the same *)

  Lemma revise_focus : agree revise.
  Proof. apply trace_focus; intros x _; apply deleted_focus. Qed.

  Lemma C2recheck_focus : agree C2recheck.
  Proof.
    intro g; rewrite !(restriction_loses_nothing _ _ _ g).
    apply trace_slices_focus; auto using union_same, deleted_focus, added_focus, modified_focus.
    intros x ?; apply delta_edited; unfold delta, union in *; tauto.
  Qed.

  Lemma recheck_focus rule : recheck (focused base) (focused head) rule ≡ recheck (whole base) (whole head) rule.
  Proof.
    enough (forall way, recheck_going (focused base) (focused head) way ≡ recheck_going (whole base) (whole head) way)
      by (destruct rule; unfold recheck; auto using union_same).
    intro way; apply minus_same; [apply union_same; [apply same_refl |] | apply revise_focus].
    pose proof (fun X Y XY => union_same X Y _ _ XY (same_refl (reworded (whole base) (whole head)))) as with_reworded.
    pose proof (sliceV_same (whole head) way _ _ (with_reworded _ _ revise_focus)) as direct.
    pose proof (union_same _ _ _ _ (union_same _ _ _ _ (with_reworded _ _ C2recheck_focus) retraced_focus) direct) as doubted.
    exact (sliceR_same (whole head) way _ _ _ _ doubted (union_same _ _ _ _ doubted (same_refl _))).
  Qed.

  Lemma untraced_focus : agree untraced.
  Proof.
    assert (changed : agree delta) by (unfold delta; auto using union_same, deleted_focus, added_focus, modified_focus).
    intro e; unfold untraced, intersect, such_that; rewrite (changed e).
    assert (marked : delta (whole base) (whole head) e -> only e ∪ only e ⊆ edited)
      by (intros ? ? [-> | ->]; now apply delta_edited).
    split; intros [member none]; (split; [assumption |]); intros g reached; apply (none g);
      now apply (trace_slices_focus _ _ _ _ (same_refl _) (same_refl _) (marked member) g).
  Qed.

  (* gsnia:begin focus-correct *)
  (** Given [enough], the lifted result of the focused revisions is the
      single-product result of the whole ones, and has their delta. *)
  Theorem focus_correct `{Conditions} rule :
    let result := assess (focus keep base) (focus keep head) rule in
    let d := changes' result in
    let before := derive base ρ in
    let after := derive head ρ in
    (deleted' d ∣ ρ ≡ deleted before after /\
     modified' d ∣ ρ ≡ modified before after /\
     added' d ∣ ρ ≡ added before after /\
     reworded' d ∣ ρ ≡ reworded before after /\
     retraced' d ∣ ρ ≡ case before ∩ retraced before after /\
     relinked' d ∣ ρ ≡ case before ∩ relinked before after) /\
    (revise' result ∣ ρ ≡ revise before after /\
     recheck' result ∣ ρ ≡ recheck before after rule /\
     reuse' result ∣ ρ ≡ reuse before after rule /\
     atRisk' result ∣ ρ ≡ atRisk before after rule /\
     removed' result ∣ ρ ≡ removed before after /\
     untraced' result ∣ ρ ≡ untraced before after).
  Proof.
    pose proof (union_same _ _ _ _ revise_focus (recheck_focus rule)) as affected.
    pose proof (minus_same _ _ _ _ (same_refl (case (whole head))) affected) as reused.
    destruct (delta_correct (focus keep base) (focus keep head) ρ) as (D1 & D2 & D3 & D4 & D5 & D6).
    destruct (assess_correct (focus keep base) (focus keep head) rule ρ) as (A1 & A2 & A3 & A4 & A5 & A6).
    repeat apply conj.
    - exact (same_trans _ _ _ D1 deleted_focus).
    - exact (same_trans _ _ _ D2 modified_focus).
    - exact (same_trans _ _ _ D3 added_focus).
    - exact D4.
    - exact (same_trans _ _ _ D5 (intersect_same _ _ _ _ (same_refl _) retraced_focus)).
    - exact D6.
    - exact (same_trans _ _ _ A1 revise_focus).
    - exact (same_trans _ _ _ A2 (recheck_focus rule)).
    - exact (same_trans _ _ _ A3 reused).
    - exact (same_trans _ _ _ A4 (intersect_same _ _ _ _ reused (closure_same _ _ _ _ (same_links_refl _) affected))).
    - exact A5.
    - exact (same_trans _ _ _ A6 untraced_focus).
  Qed.
  (* gsnia:end *)
End Focus.

(** The rule can be met, so the theorem is not empty: keeping everything meets it. *)
Lemma keeping_all_is_enough base head : keeps_enough base head (fun _ => True) (fun _ => true).
Proof. split; [now left | now intros x _]. Qed.
