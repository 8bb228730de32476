(** How the Go test in tie/ asks the proved algorithm a question: as a list of
    numbers. A list is its length and then its items; a record is its fields in
    order; a choice is its position and then its arguments. *)

From Gsnia Require Import Assess Trees.

Definition reader A := list nat -> option (A * list nat).

Definition give {A} (value : A) : reader A := fun input => Some (value, input).
Definition refuse {A} : reader A := fun _ => None.
Definition bind {A B} (first : reader A) (next : A -> reader B) : reader B :=
  fun input => match first input with Some (value, rest) => next value rest | None => None end.

Notation "x <- first ;; next" := (bind first (fun x => next)) (at level 61, first at next level, right associativity).

Definition number : reader nat := fun input => match input with n :: rest => Some (n, rest) | [] => None end.
Definition one_of {A} (choices : list (reader A)) : reader A := n <- number;; nth n choices refuse.

Fixpoint times {A} (n : nat) (item : reader A) : reader (list A) :=
  match n with
  | 0 => give []
  | S n => first <- item;; rest <- times n item;; give (first :: rest)
  end.

Definition many {A} (item : reader A) : reader (list A) := n <- number;; times n item.
Definition table {A} (item : reader A) : reader (list (id * A)) := many (x <- number;; a <- item;; give (x, a)).

Fixpoint formula_within (depth : nat) : reader formula :=
  match depth with
  | 0 => refuse
  | S depth => n <- number;;
      let operand := formula_within depth in
      match n with
      | 0 => give (Constant false)
      | 1 => give (Constant true)
      | 2 => name <- number;; give (Feature name)
      | 3 => f <- operand;; give (Not f)
      | 4 => f <- operand;; g <- operand;; give (And f g)
      | 5 => f <- operand;; g <- operand;; give (Or f g)
      | _ => refuse
      end
  end.

Definition read_formula := formula_within 100.
Definition read_links : reader links := table read_formula.

Definition read_element : reader element :=
  condition <- read_formula;; content <- number;;
  pieces <- one_of [give None; keys <- read_links;; give (Some keys)];;
  dependsOn <- read_links;;
  give (Build_element condition content pieces dependsOn).

Definition read_node : reader node :=
  condition <- read_formula;;
  type <- one_of (map give [Goal; Strategy; Solution; Context; Assumption; Justification; CounterGoal; CounterSolution]);;
  text <- number;; details <- number;;
  supportedBy <- read_links;; inContextOf <- read_links;; challengedBy <- read_links;; traces <- read_links;;
  give (Build_node condition (Build_wording type text details) supportedBy inContextOf challengedBy traces).

Definition read_revision : reader revision :=
  elements <- table read_element;; nodes <- table read_node;; give (Build_revision elements nodes).

(** A configuration is the list of its selected features. *)
Definition read_configuration : reader configuration :=
  features <- many number;; give (fun name => existsb (Nat.eqb name) features).

Definition members (ρ : configuration) (s : set') : list id := map fst (filter (fun '(_, c) => decide ρ c) s).

Theorem members_correct ρ s x : In x (members ρ s) <-> (s ∣ ρ) x.
Proof.
  unfold members; rewrite in_map_iff; setoid_rewrite filter_In; split.
  - intros ([y c] & <- & ?); now exists c.
  - intros (c & ?); now exists (x, c).
Qed.

Definition sets (r : result) : list set' :=
  let d := changes' r in
  [deleted' d; modified' d; added' d; reworded' d; retraced' d; relinked' d;
   revise' r; recheck' r; reuse' r; atRisk' r; removed' r; untraced' r].

(** Runs [assess] once, and lists the members of each set in each configuration asked for. *)
Definition question : reader (list (list id)) :=
  base <- read_revision;; head <- read_revision;;
  rule <- one_of (map give [Evidence; Claims; Both]);;
  configurations <- many read_configuration;;
  let lifted := sets (assess base head rule) in
  give (flat_map (fun ρ => map (members ρ) lifted) configurations).

Definition answer (input : list nat) : option (list (list id)) :=
  match question input with Some (lines, []) => Some lines | _ => None end.
