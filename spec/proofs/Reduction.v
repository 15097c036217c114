(** The steps of a reduction, all but [echelon] (spec sections 12.2 to 12.5, and 14.5).
    Each turns a problem into another, whose [multiplier] is the spec's scale. *)

From CountCert Require Export Support.

Inductive step :=
| Units (literals : list literal)
| Count (support : list variable)
| Eliminate (hidden : list variable)
| Drop (dropped : list clause).

Definition within (us vs : list variable) := filter (fun v => mem v us) (distinct vs).
Definition without (us vs : list variable) := filter (fun v => negb (mem v us)) (distinct vs).

(** The spec's w: a literal whose variable is not in P weighs 1. *)
Definition weight_in_P (p : problem) (x : literal) : Qc :=
  if mem (var x) (projection p) then weight p x else 1.

(** New clauses and a new P, with the scale multiplied by [factor].
    A variable that enters P weighs 1 both ways. *)
Definition next (p : problem) (F : formula) (P : list variable) (factor : Qc) : problem :=
  {| clauses := F; projection := P; weight := weight_in_P p;
     multiplier := multiplier p * factor |}.

(** At first, and after each step, the free variables leave P and go into the scale. *)
Definition settle (p : problem) : problem :=
  let occurring := variables (clauses p) in
  next p (clauses p) (within occurring (projection p))
    (product (without occurring (projection p)) (fun v => weight p (Pos v) + weight p (Neg v))).

(** * [units] (section 12.2) *)

Definition assign (xs : list literal) (F : formula) : formula :=
  map (filter (fun y => negb (has (neg y) xs)))
      (filter (fun c => negb (existsb (fun y => has y xs) c)) F).

(** The negations of the literals over P that weigh 0. *)
Definition no_zero (p : problem) : list literal :=
  filter (fun x => Qc_eq_bool (weight p (neg x)) 0)
         (map Pos (projection p) ++ map Neg (projection p)).

Definition check_units (p : problem) (xs : list literal) : verdict problem :=
  check_names (clauses p) (map var xs) ;;
  require "units-distinct" (no_repeats (map var xs)) ;;
  require "units-implied" (forallb (fun x => entails (units (no_zero p) ++ clauses p) [x]) xs) ;;
  Accepted (next p (assign xs (clauses p)) (without (map var xs) (projection p))
                 (product xs (weight_in_P p))).

(** * [count] (section 12.3) *)

Definition check_count (p : problem) (support : list variable) : verdict problem :=
  let leaving := without support (projection p) in
  check_support (clauses p) (projection p) support ;;  (* [count-support] *)
  require "weight-leaves"
    (forallb (fun v => Qc_eq_bool (weight p (Pos v)) (weight p (Neg v))) leaving) ;;
  Accepted (next p (clauses p) support (product leaving (fun v => weight p (Pos v)))).

(** * [eliminate] (section 12.4) *)

Definition tautology (c : clause) : bool := existsb (fun x => has (neg x) c) c.

(** The clauses that have [x], less [x]. The test for [neg x] changes nothing in a file that
    is read by section 2.3, and spares the theorem an assumption. *)
Definition rests (x : literal) (F : formula) : list clause :=
  map (filter (fun y => negb (literal_eqb y x)))
      (filter (fun c => has x c && negb (has (neg x) c)) F).

Definition union (c d : clause) : clause := c ++ filter (fun x => negb (has x c)) d.

(** The clauses of which no other is a proper subset, once each. *)
Fixpoint minimal (F : formula) : formula :=
  match F with
  | [] => []
  | c :: F => let kept := minimal F in
              if existsb (fun d => subclause d c) kept then kept
              else c :: filter (fun d => negb (subclause c d)) kept
  end.

Definition resolvents (v : variable) (F : formula) : formula :=
  map (fun '(c, d) => union c d) (list_prod (rests (Pos v) F) (rests (Neg v) F)).

Definition eliminate (F : formula) (v : variable) : formula :=
  filter (fun c => negb (has (Pos v) c || has (Neg v) c)) F
  ++ minimal (filter (fun c => negb (tautology c)) (resolvents v F)).

Definition check_eliminate (p : problem) (vs : list variable) : verdict problem :=
  check_names (clauses p) vs ;;
  require "eliminate-hidden" (forallb (fun v => negb (mem v (projection p))) vs) ;;
  Accepted (next p (fold_left eliminate vs (clauses p)) (projection p) 1).

(** * [drop] (section 12.5) *)

Definition check_drop (p : problem) (dropped : list clause) : verdict problem :=
  let kept := filter (fun c => negb (existsb (same_clause c) dropped)) (clauses p) in
  check_names (clauses p) (variables dropped) ;;
  require "drop-implied" (forallb (entails kept) dropped) ;;
  Accepted (next p kept (projection p) 1).

(** * A whole reduction *)

(** One step, before the variables that it frees have left P. *)
Definition check_step (p : problem) (s : step) : verdict problem :=
  match s with
  | Units xs => check_units p xs
  | Count support => check_count p support
  | Eliminate vs => check_eliminate p vs
  | Drop dropped => check_drop p dropped
  end.

(** The problem that the witness is about. *)
Fixpoint reduce (p : problem) (steps : list step) : verdict problem :=
  match steps with
  | [] => Accepted (settle p)
  | s :: steps => q <- check_step (settle p) s ;; reduce q steps
  end.

(** * What becomes of a variable of P, for [--each] *)

Inductive fate :=
| Stays              (* it is in P throughout *)
| Share (part : Qc)  (* it is a unit or free, and true in this part of the count *)
| Lost.              (* a [count] step takes it out of P, or a step is rejected *)

Fixpoint fate_of (v : variable) (p : problem) (steps : list step) : fate :=
  if negb (mem v (variables (clauses p)))
  then Share (weight p (Pos v) / (weight p (Pos v) + weight p (Neg v)))
  else match steps with
       | [] => Stays
       | s :: steps =>
           match check_step (settle p) s, s with
           | Rejected _, _ => Lost
           | Accepted q, Units xs =>
               if has (Pos v) xs then Share 1 else if has (Neg v) xs then Share 0
               else fate_of v q steps
           | Accepted q, _ => if mem v (projection q) then fate_of v q steps else Lost
           end
       end.
