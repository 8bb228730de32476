(** Specification, part 1: the product that a revision has in one configuration.
    This is the paper's L|ρ. Go: derive, in internal/single. *)

From Gsnia Require Export Model.

Record product := {
  system : set;
  content : id -> nat;
  pieces : id -> option set;
  dependsOn : relation;

  case : set;
  says : id -> wording;
  supportedBy : relation;
  cites : relation;
  traces : relation (* from case elements to system elements *)
}.

(** The members of a list whose own conditions hold. *)
Definition selected (ρ : configuration) (l : links) : set :=
  fun y => exists f, In (y, f) l /\ eval ρ f = true.

(** A link is in force where its own condition holds and both ends are present. *)
Definition in_force ρ (sources : set) (written : id -> links) (targets : set) : relation :=
  fun x y => sources x /\ targets y /\ selected ρ (written x) y.

Definition derive (m : revision) (ρ : configuration) : product :=
  let system : set := fun x => eval ρ (element_when (element_of m x)) = true in
  let case : set := fun x => eval ρ (node_when (node_of m x)) = true in
  {| system := system;
     content x := element_content (element_of m x);
     pieces x := option_map (selected ρ) (element_pieces (element_of m x));
     dependsOn := in_force ρ system (fun x => element_dependsOn (element_of m x)) system;

     case := case;
     says x := node_wording (node_of m x);
     supportedBy := in_force ρ case (fun x => node_supportedBy (node_of m x)) case;
     cites := in_force ρ case (fun x => node_contexts (node_of m x)) case;
     traces := in_force ρ case (fun x => node_traces (node_of m x)) system |}.

Definition goals (p : product) : set :=
  case p ∩ such_that (fun x => is_goal (type (says p x)) = true).

Definition strategies (p : product) : set :=
  case p ∩ such_that (fun x => is_strategy (type (says p x)) = true).
