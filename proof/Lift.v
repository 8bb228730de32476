(** Every product of a revision at once. Go: lifted.Lift. *)

From Gsnia Require Export Product LiftedRelation.

Section Lift.
  Context `{Conditions}.

  Record product' := {
    model : revision;
    system' : set';
    dependsOn' : relation';
    case' : set';
    goals' : set';
    strategies' : set';
    supportedBy' : relation';
    cites' : relation';
    traces' : relation'
  }.

  Definition selected' (l : links) : set' := map (fun '(y, f) => (y, compile f)) l.

  Definition present' {A} (table : list (id * A)) (condition : id -> formula) : set' :=
    collect (selected' (map (fun '(x, _) => (x, condition x)) table)).

  Definition in_force' (sources : set') (written : id -> links) (targets : set') : relation' :=
    flat_map (fun '(x, source) =>
      map (fun '(y, c) => (x, y, source ∧ c)) (selected' (written x) ∩' targets)) sources.

  Definition lift (m : revision) : product' :=
    let system := present' (elements m) (fun x => element_when (element_of m x)) in
    let case := present' (nodes m) (fun x => node_when (node_of m x)) in
    let of_type test := narrow case (fun x => constant (test (type (node_wording (node_of m x))))) in
    {| model := m;
       system' := system;
       dependsOn' := in_force' system (fun x => element_dependsOn (element_of m x)) system;
       case' := case;
       goals' := of_type is_goal;
       strategies' := of_type is_strategy;
       supportedBy' := in_force' case (fun x => node_supportedBy (node_of m x)) case;
       cites' := in_force' case (fun x => node_contexts (node_of m x)) case;
       traces' := in_force' case (fun x => node_traces (node_of m x)) system |}.

  Variable ρ : configuration.

  Lemma selected_lifts l : selected' l ∣ ρ ≡ selected ρ l.
  Proof.
    intro y; split.
    - intros (c & ([x f] & [= -> <-] & ?)%in_map_iff & ?%holds_compile); red; eauto.
    - intros (f & ? & ?%holds_compile); exists (compile f); split; [| assumption].
      apply in_map_iff; now exists (y, f).
  Qed.

  Lemma present_lifts {A} (absent : A) table (condition : A -> formula) :
    condition absent = Constant false ->
    present' table (fun x => condition (lookup absent table x)) ∣ ρ
    ≡ fun x => eval ρ (condition (lookup absent table x)) = true.
  Proof.
    intros never x; unfold present'; rewrite index_collect, (selected_lifts _ x); split.
    - now intros (f & ([y item] & [= -> <-] & _)%in_map_iff & ?).
    - intro present; eexists; split; [| exact present].
      apply (lookup_listed (fun item => eval ρ (condition item) = true)) in present; [| now rewrite never].
      apply in_map_iff in present as ([y item] & <- & ?); apply in_map_iff; now exists (y, item).
  Qed.

  Lemma in_force_lifts s written t X Y :
    s ∣ ρ ≡ X -> t ∣ ρ ≡ Y -> in_force' s written t ∥ ρ ≣ in_force ρ X written Y.
  Proof.
    intros sX tY x y; unfold in_force.
    rewrite <- (sX x), <- (tY y), <- (selected_lifts _ y), (and_comm ((t ∣ ρ) y)), <- index_intersect; split.
    - intros (c & ([a source] & ? & ([b d] & [= -> -> <-] & ?)%in_map_iff)%in_flat_map & []%holds_conjunction).
      split; red; eauto.
    - intros [(source & ? & ?) (c & ? & ?)]; exists (source ∧ c); split; [| now apply holds_conjunction].
      apply in_flat_map; exists (x, source); split; [| apply in_map_iff; exists (y, c)]; easy.
  Qed.

  Variable m : revision.

  Lemma system_lifts : system' (lift m) ∣ ρ ≡ system (derive m ρ).
  Proof. now apply (present_lifts _ _ element_when). Qed.

  Lemma case_lifts : case' (lift m) ∣ ρ ≡ case (derive m ρ).
  Proof. now apply (present_lifts _ _ node_when). Qed.

  Lemma goals_lifts : goals' (lift m) ∣ ρ ≡ goals (derive m ρ).
  Proof. apply narrow_lifts; [exact case_lifts | intro; apply holds_constant]. Qed.

  Lemma strategies_lifts : strategies' (lift m) ∣ ρ ≡ strategies (derive m ρ).
  Proof. apply narrow_lifts; [exact case_lifts | intro; apply holds_constant]. Qed.

  Lemma dependsOn_lifts : dependsOn' (lift m) ∥ ρ ≣ dependsOn (derive m ρ).
  Proof. exact (in_force_lifts _ _ _ _ _ system_lifts system_lifts). Qed.

  Lemma supportedBy_lifts : supportedBy' (lift m) ∥ ρ ≣ supportedBy (derive m ρ).
  Proof. exact (in_force_lifts _ _ _ _ _ case_lifts case_lifts). Qed.

  Lemma cites_lifts : cites' (lift m) ∥ ρ ≣ cites (derive m ρ).
  Proof. exact (in_force_lifts _ _ _ _ _ case_lifts case_lifts). Qed.

  Lemma traces_lifts : traces' (lift m) ∥ ρ ≣ traces (derive m ρ).
  Proof. exact (in_force_lifts _ _ _ _ _ case_lifts system_lifts). Qed.
End Lift.

#[export] Hint Resolve selected_lifts system_lifts case_lifts goals_lifts strategies_lifts
  dependsOn_lifts supportedBy_lifts cites_lifts traces_lifts : lifting.
