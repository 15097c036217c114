(** What is proved. This is the one file that a reader of the proofs has to trust: it defines
    the count of spec sections 1 and 14, and says what it is for a checker to be sound.
    It imports Coq's standard library alone. [Qc] is the rational numbers. *)

From Coq Require Export String Bool List PArith Qcanon.
Export ListNotations.

(** * Formulas *)

Definition variable := positive.
Inductive literal := Pos (v : variable) | Neg (v : variable).
Definition clause := list literal.
Definition formula := list clause.

Definition var (x : literal) : variable := match x with Pos v | Neg v => v end.
Definition distinct : list variable -> list variable := nodup Pos.eq_dec.

(** The variables that occur in a formula. *)
Definition variables (F : formula) : list variable := distinct (map var (concat F)).

Definition assignment := variable -> bool.

Definition holds (a : assignment) (x : literal) : bool :=
  match x with Pos v => a v | Neg v => negb (a v) end.

(** [a] is a model of [F]: each clause has a literal that holds. *)
Definition satisfies (a : assignment) (F : formula) : bool := forallb (existsb (holds a)) F.

(** * The count *)

Definition sum {A} (l : list A) (f : A -> Qc) : Qc := fold_right (fun x s => f x + s) 0 l.
Definition product {A} (l : list A) (f : A -> Qc) : Qc := fold_right (fun x p => f x * p) 1 l.

Definition set (v : variable) (b : bool) (a : assignment) : assignment :=
  fun u => if Pos.eqb u v then b else a u.

(** The 2^n assignments to n distinct variables. Every other variable is false in them. *)
Fixpoint assignments (vs : list variable) : list assignment :=
  match vs with
  | [] => [fun _ => false]
  | v :: vs => map (set v true) (assignments vs) ++ map (set v false) (assignments vs)
  end.

(** Some model of [F] gives the variables of [P] the values that [a] does. *)
Definition extends (F : formula) (P : list variable) (a : assignment) : bool :=
  existsb (fun m => satisfies m F && forallb (fun v => Bool.eqb (m v) (a v)) P)
          (assignments (distinct (P ++ variables F))).

(** The product of the weights of the literals over [P] that hold in [a]. *)
Definition weight_of (P : list variable) (w : literal -> Qc) (a : assignment) : Qc :=
  product (distinct P) (fun v => w (if a v then Pos v else Neg v)).

(** The sum, over the assignments to [P] that extend to a model, of their weights.
    Where every literal weighs 1, this is the number of those assignments. *)
Definition weighted_count (F : formula) (P : list variable) (w : literal -> Qc) : Qc :=
  sum (assignments (distinct P)) (fun a => if extends F P a then weight_of P w a else 0).

(** A file, once it has been read. Nothing is assumed of it: the projection may repeat a
    variable or have one that does not occur, and a number may be zero or negative. *)
Record problem := {
  clauses : formula;
  projection : list variable;
  weight : literal -> Qc;
  multiplier : Qc
}.

Definition count (p : problem) : Qc :=
  multiplier p * weighted_count (clauses p) (projection p) (weight p).

(** The same problem, with one more clause, which says that [x] holds. *)
Definition assume (x : literal) (p : problem) : problem :=
  {| clauses := [x] :: clauses p;
     projection := projection p; weight := weight p; multiplier := multiplier p |}.

(** * Soundness

    Each statement is about every input, and about any type of certificate. None says that a
    checker accepts anything: the comparison with the Python verifier shows that. *)

(** A checker gives a result, or the spec's tag of a rule that is broken. *)
Inductive verdict (A : Type) := Accepted (result : A) | Rejected (tag : string).
Arguments Accepted {A}.
Arguments Rejected {A}.

(** Whenever the checker returns bounds, the count lies within them. *)
Definition bounds_sound {certificate} (check : problem -> certificate -> verdict (Qc * Qc)) :=
  forall p c lower upper, check p c = Accepted (lower, upper) -> lower <= count p <= upper.

(** Section 19: there is a row for each asked variable, the count with that variable true. *)
Definition each_sound {certificate}
    (check : problem -> list variable -> certificate -> verdict (list Qc)) :=
  forall p asked c rows,
    check p asked c = Accepted rows -> rows = map (fun v => count (assume (Pos v) p)) asked.

(** Section 10: every model of the given clauses satisfies the lemmas that pass. *)
Definition replay_sound {proof} (replay : formula -> proof -> verdict (list clause)) :=
  forall given steps lemmas, replay given steps = Accepted lemmas ->
    forall a, satisfies a given = true -> satisfies a lemmas = true.
