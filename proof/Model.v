(** The input: one revision of a product line. Go: package impact/model.
    Every name and text is a number here, as all that counts is which are equal. *)

From Gsnia Require Export Sets.

(** A configuration says which features are selected. *)
Definition configuration := nat -> bool.

(** A presence condition as it is written. *)
Inductive formula :=
| Constant (value : bool)
| Feature (name : nat)
| Not (f : formula)
| And (f g : formula)
| Or (f g : formula).

Fixpoint eval (ρ : configuration) (f : formula) : bool :=
  match f with
  | Constant value => value
  | Feature name => ρ name
  | Not f => negb (eval ρ f)
  | And f g => eval ρ f && eval ρ g
  | Or f g => eval ρ f || eval ρ g
  end.

(** The targets of links, or the keys of pieces, each with its own condition. *)
Definition links := list (id * formula).

Record element := {
  element_when : formula;
  element_content : nat;
  element_pieces : option links; (* content that varies by configuration *)
  element_dependsOn : links
}.

Inductive node_type :=
  Goal | Strategy | Solution | Context | Assumption | Justification | CounterGoal | CounterSolution.

Definition is_goal type := match type with Goal | CounterGoal => true | _ => false end.
Definition is_strategy type := match type with Strategy => true | _ => false end.

Record wording := { type : node_type; text : nat; details : nat }.

Record node := {
  node_when : formula;
  node_wording : wording;
  node_supportedBy : links;
  node_inContextOf : links;
  node_challengedBy : links;
  node_traces : links
}.

(** A challenge counts as a context. *)
Definition node_contexts n := node_inContextOf n ++ node_challengedBy n.

Record revision := { elements : list (id * element); nodes : list (id * node) }.

Fixpoint lookup {A} (absent : A) (table : list (id * A)) (x : id) : A :=
  match table with
  | [] => absent
  | (y, item) :: rest => if y =? x then item else lookup absent rest x
  end.

(** An id that a revision lacks is present in no configuration. *)
Definition no_element := Build_element (Constant false) 0 None [].
Definition no_node := Build_node (Constant false) (Build_wording Goal 0 0) [] [] [] [].
Definition element_of (m : revision) : id -> element := lookup no_element (elements m).
Definition node_of (m : revision) : id -> node := lookup no_node (nodes m).

(** How a finding spreads: the setting [propagate]. *)
Inductive propagation := Evidence | Claims | Both.

Lemma lookup_listed {A} (P : A -> Prop) absent table x :
  ~ P absent -> P (lookup absent table x) -> In x (map fst table).
Proof.
  induction table as [| [y item] rest]; simpl; [tauto |].
  destruct (Nat.eqb_spec y x); auto.
Qed.
