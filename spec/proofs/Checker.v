(** The whole verdict on a certificate: the reduction, the witness, the scale and the claim
    (spec sections 7 and 14.4), and the table of [--each] (section 19). *)

From CountCert Require Export Graph Reduction Hashing.
Local Open Scope Qc_scope.

Inductive kind :=
| Exact (ds : list definition) (g : graph)
| Bounds (ds : list definition) (below above : graph)
| Hashes (h : hashing).

Record certificate := {
  weighted : bool;                     (* whether the count is weighted, by section 14.2 *)
  reduction : list step;
  witness : kind;
  hinted : list (list variable);       (* what the hints name: each step's, then the witness's *)
  lower : Qc; estimate : Qc; upper : Qc
}.

Definition none_negative (p : problem) : bool :=
  nonnegative (multiplier p) && no_negative_weight (projection p) (weight p).

Definition all_weigh_one (p : problem) : bool :=
  forallb (fun v => Qc_eq_bool (weight p (Pos v)) 1 && Qc_eq_bool (weight p (Neg v)) 1)
          (projection p).

Definition check_kind (p : problem) (c : certificate) : verdict unit :=
  match witness c with
  | Exact _ _ => Accepted tt
  | Bounds _ _ _ => require "negative-kind" (none_negative p)
  | Hashes _ => require "weighted-kind" (negb (weighted c) && none_negative p)
  end.

(** Only the form of a hint matters (section 5). No proof rests on this check. *)
Fixpoint check_hints (p : problem) (steps : list step) (hinted : list (list variable)) :=
  check_names (clauses p) (hd [] hinted) ;;
  match steps with
  | [] => Accepted tt
  | s :: steps => q <- check_step (settle p) s ;; check_hints q steps (tl hinted)
  end.

(** L and U, for the problem that the reduction leaves. *)
Definition check_witness (q : problem) (w : kind) : verdict (Qc * Qc) :=
  match w with
  | Exact ds g => n <- check_exact (clauses q) (projection q) (weight q) ds g ;; Accepted (n, n)
  | Bounds ds below above => check_bounds (clauses q) (projection q) (weight q) ds below above
  | Hashes h =>
      (* A count that is not weighted has no weights. That is checked here, and not assumed. *)
      require "weighted-kind" (all_weigh_one q) ;;
      b <- check_hashing (clauses q) (projection q) h ;;
      Accepted (rational (fst b), rational (snd b))
  end.

(** The derived bounds, times the scale: the tightest claim that this witness shows. *)
Definition derive (p : problem) (c : certificate) : verdict (Qc * Qc) :=
  check_kind p c ;;
  check_hints p (reduction c) (hinted c) ;;
  q <- reduce p (reduction c) ;;
  b <- check_witness q (witness c) ;;
  Accepted (multiplier q * fst b, multiplier q * snd b).

Definition ordered (x y : Qc) : bool := nonnegative (y - x).

(** The verdict. Its bounds are the claim's. *)
Definition check (p : problem) (c : certificate) : verdict (Qc * Qc) :=
  b <- derive p c ;;
  require "claim" (ordered (lower c) (estimate c) && ordered (estimate c) (upper c)) ;;
  require "claim" (ordered (lower c) (fst b) && ordered (snd b) (upper c)) ;;
  Accepted (lower c, upper c).

(** * Every variable at once (section 19) *)

Fixpoint check_all {A B} (f : A -> verdict B) (l : list A) : verdict (list B) :=
  match l with
  | [] => Accepted []
  | x :: l => y <- f x ;; ys <- check_all f l ;; Accepted (y :: ys)
  end.

(** The count with [v] true. The steps turn [p] into [q], whose graph weighs [n]. *)
Definition count_true p steps q ds (n : Qc) (with_ : literal -> Qc) (v : variable) : verdict Qc :=
  require "each-counted" (mem v (projection p)) ;;
  match fate_of v p steps with
  | Lost => Rejected "each-kept"
  | Share part => Accepted (part * (multiplier q * n))
  | Stays => require "each-kept" (negb (mem v (map defined ds))) ;;
             Accepted (multiplier q * part_true (weight q) n with_ v)
  end.

Definition check_each (p : problem) (asked : list variable) (c : certificate) : verdict (list Qc) :=
  check p c ;;
  require "each-negative" (none_negative p) ;;
  match witness c with
  | Exact ds g =>
      q <- reduce p (reduction c) ;;
      n <- check_exact (clauses q) (projection q) (weight q) ds g ;;
      let with_ := flow_with (flows (projection q) (weight q) g) in
      check_all (count_true p (reduction c) q ds n with_) asked
  | _ => Rejected "each-kind"
  end.
