(** The checker of decision graphs: spec sections 6.4, 14.4, 16, 17 and 19. *)

From CountCert Require Export Counting.

Record branch := {
  decision : list literal;
  implied : list literal;
  chosen : list literal;
  children : list nat;
  idle : list variable
}.
Definition node := list branch.
Definition graph := list node.

(** A record of [definitions]: a variable v, and the clauses D(v). *)
Record definition := { defined : variable; defining : list clause }.

Definition literals (b : branch) : list literal := decision b ++ implied b ++ chosen b.

(** An idle variable counts among the variables, and weighs, as its positive literal does. *)
Definition mentions (b : branch) : list literal := literals b ++ map Pos (idle b).

(** Past the last node there is one with no branch. It is the root of the empty graph. *)
Definition node_at (g : graph) (i : nat) : node := nth i g [].
Definition root (g : graph) : nat := pred (length g).

(** * The two passes over a graph *)

(** From the leaves up: a branch's value comes from its children's, a node's from its branches'. *)
Section Upwards.
  Context {A B : Type} (on_branch : branch -> list A -> B) (on_node : list B -> A).

  Definition look_up (table : list A) (i : nat) : A := nth i table (on_node []).

  Definition add_node (table : list A) (n : node) : list A :=
    table ++ [on_node (map (fun b => on_branch b (map (look_up table) (children b))) n)].

  Definition upwards (g : graph) : nat -> A := look_up (fold_left add_node g []).
End Upwards.

(** From the root down: a node gives each of its branches a value, from what was sent to it, and
    each branch sends something on to its children. The result is the branches' values. *)
Section Downwards.
  Context {A : Type} (on_node : nat -> list A -> list (branch * A)) (pass_on : branch -> A -> A).

  Definition sent_to (i : nat) (sent : list (nat * A)) : list A :=
    map snd (filter (fun s => Nat.eqb (fst s) i) sent).

  Definition send (values : list (branch * A)) : list (nat * A) :=
    flat_map (fun '(b, x) => map (fun child => (child, pass_on b x)) (children b)) values.

  Fixpoint downwards (nodes : nat) (sent : list (nat * A)) : list (branch * A) :=
    match nodes with
    | O => []
    | S i => let values := on_node i (sent_to i sent) in values ++ downwards i (send values ++ sent)
    end.
End Downwards.

Section Checker.
  Variables (F : formula) (P : list variable) (w : literal -> Qc).

  Definition all_occur (vs : list variable) : bool := subset vs (variables F).

  (** * Idle definitions (section 16) *)

  Definition variables_of (d : definition) : list variable := defined d :: variables (defining d).

  (** A clause without the literals of [v]. *)
  Definition rest (v : variable) (c : clause) : clause :=
    filter (fun x => negb (Pos.eqb (var x) v)) c.

  (** Some variable is positive in one clause and negative in the other. *)
  Definition clash (c c' : clause) : bool := existsb (fun x => has (neg x) c') c.

  (** The rules on one record, given those before it. *)
  Definition check_definition (d : definition) (earlier : list definition) : verdict unit :=
    let v := defined d in
    let D := defining d in
    require "names" (all_occur (variables_of d)) ;;
    (* No clause of F has both v and -v. That is checked here, and not assumed. *)
    require "idle-clauses"
      (forallb (fun c => existsb (same_clause c) F && xorb (has (Pos v) c) (has (Neg v) c)) D) ;;
    require "idle-order" (negb (mem v (flat_map variables_of earlier))) ;;
    require "idle-solvable"
      (forallb (fun c => forallb (fun c' => clash (rest v c) (rest v c')) (filter (has (Neg v)) D))
               (filter (has (Pos v)) D)) ;;
    if mem v P then
      require "idle-counted" (subset (variables D) P && Qc_eq_bool (w (Pos v)) (w (Neg v))) ;;
      require "idle-determined" (negb (satisfiable (map (rest v) D)))
    else Accepted tt.

  (** The list has the last record first. *)
  Fixpoint check_definitions (latest_first : list definition) : verdict unit :=
    match latest_first with
    | [] => Accepted tt
    | d :: earlier => check_definitions earlier ;; check_definition d earlier
    end.

  (** * Variables and weights (sections 6.4 and 14.4) *)

  (** Of a branch or a node: its variables, and its weight over those of them that are in [P]. *)
  Record tally := { scope : list variable; mass : Qc }.

  Definition counted_weight (x : literal) : Qc := if mem (var x) P then w x else 1.

  Definition branch_tally (b : branch) (below : list tally) : tally :=
    {| scope := map var (mentions b) ++ flat_map scope below;
       mass := product (mentions b) counted_weight * product below mass |}.

  (** The weight, times w(v) + w(-v) for each counted variable of [vs] that the tally lacks. *)
  Definition widened (vs : list variable) (t : tally) : Qc :=
    mass t * product (distinct P)
               (fun v => if mem v vs && negb (mem v (scope t)) then w (Pos v) + w (Neg v) else 1).

  Definition node_tally (branches : list tally) : tally :=
    let vs := distinct (flat_map scope branches) in
    {| scope := vs; mass := sum branches (widened vs) |}.

  Definition tallies : graph -> nat -> tally := upwards branch_tally node_tally.

  Definition tally_of (tallies : nat -> tally) (b : branch) : tally :=
    branch_tally b (map tallies (children b)).

  (** The root's weight, with the variables of [P] that it lacks. *)
  Definition graph_weight (g : graph) : Qc := widened P (tallies g (root g)).

  (** * The rules for every node, reached or not *)

  (** [graph-layout] *)
  Definition children_earlier (g : graph) : bool :=
    forallb (fun i => forallb (fun child => Nat.ltb child i) (flat_map children (node_at g i)))
            (seq 0 (length g)).

  (** [graph-decision] *)
  Definition decides (n : node) : bool :=
    match map decision n with
    | [[]] => true
    | [[x]; [y]] => literal_eqb y (neg x) && mem (var x) P
    | _ => false
    end.

  Definition check_nodes (ds : list definition) (g : graph) : verdict unit :=
    let branches := concat g in
    require "names" (all_occur (map var (flat_map literals branches))) ;;
    require "graph-layout" (children_earlier g) ;;
    require "idle-field" (forallb (fun b => subset (idle b) (map defined ds)) branches) ;;
    require "graph-decision" (forallb decides g) ;;
    require "graph-chosen"
      (forallb (fun b => forallb (fun x => negb (mem (var x) P)) (chosen b)) branches) ;;
    let t := tallies g in
    require "graph-disjoint" (forallb (fun b => no_repeats (scope (tally_of t b))) branches).

  (** * The graph holds only models *)

  (** The clause [c] is in D(v). *)
  Definition idles (ds : list definition) (c : clause) (v : variable) : bool :=
    existsb (fun d => Pos.eqb (defined d) v && existsb (same_clause c) (defining d)) ds.

  Definition branch_satisfies (ds : list definition) (c : clause) (b : branch) below : bool :=
    existsb (fun x => has x c) (literals b)
    || existsb (idles ds c) (idle b)
    || existsb (fun s => s) below.

  Definition node_satisfies (ds : list definition) (c : clause) : graph -> nat -> bool :=
    upwards (branch_satisfies ds c) (forallb (fun s => s)).

  (** [graph-models] and [bounds-below] *)
  Definition only_models (ds : list definition) (g : graph) : bool :=
    forallb (fun c => node_satisfies ds c g (root g)) F.

  (** * The graph holds every model *)

  (** A node that the root reaches knows what all that have it as a child pass on. *)
  Definition known_at (g : graph) (i : nat) (passed : list (list literal)) :=
    match passed with
    | [] => []
    | first :: others =>
        let known := filter (fun x => forallb (has x) others) first in
        map (fun b => (b, known)) (node_at g i)
    end.

  Definition passes_on (b : branch) (known : list literal) := decision b ++ implied b ++ known.

  (** The formula, what is known and the decision entail each implied literal. *)
  Definition follows '((b, known) : branch * list literal) : bool :=
    forallb (fun x => entails F (x :: map neg (decision b ++ known))) (implied b).

  (** [graph-empty], [graph-implied] and [bounds-above] *)
  Definition every_model (g : graph) : bool :=
    match g with
    | [] => negb (satisfiable F)
    | _ => forallb follows (downwards (known_at g) passes_on (length g) [(root g, [])])
    end.

  (** * The two kinds *)

  (** [exact] (section 6.4). The result is N. *)
  Definition check_exact (ds : list definition) (g : graph) : verdict Qc :=
    check_definitions (rev ds) ;;
    check_nodes ds g ;;
    require "graph-models" (only_models ds g) ;;
    require (if g then "graph-empty" else "graph-implied") (every_model g) ;;
    Accepted (graph_weight g).

  (** [bounds] (section 17). The result is L and U. *)
  Definition check_bounds (ds : list definition) (below above : graph) : verdict (Qc * Qc) :=
    require "negative-kind" (no_negative_weight P w) ;;
    check_definitions (rev ds) ;;
    check_nodes ds below ;;
    check_nodes ds above ;;
    require "bounds-below" (only_models ds below) ;;
    require "bounds-above" (every_model above) ;;
    Accepted (graph_weight below, graph_weight above).

  (** * Every variable at once (section 19). In [Qc], a division by 0 gives 0. *)

  (** A node's flow is divided among its branches by their weights. *)
  Definition flows_at (g : graph) (t : nat -> tally) (i : nat) (inflows : list Qc) :=
    let flow := sum inflows (fun f => f) in
    map (fun b => (b, flow * widened (scope (t i)) (tally_of t b) / mass (t i))) (node_at g i).

  (** The flow of each branch. *)
  Definition flows (g : graph) : list (branch * Qc) :=
    downwards (flows_at g (tallies g)) (fun _ flow => flow) (length g) [(root g, graph_weight g)].

  (** The spec's with(x). *)
  Definition flow_with (flows : list (branch * Qc)) (x : literal) : Qc :=
    sum flows (fun '(b, flow) => if has x (decision b ++ implied b) then flow else 0).

  (** The part of [n] in which [v] is true, where [with_] is the part that has each literal. *)
  Definition part_true (n : Qc) (with_ : literal -> Qc) (v : variable) : Qc :=
    with_ (Pos v) + (n - with_ (Pos v) - with_ (Neg v)) * (w (Pos v) / (w (Pos v) + w (Neg v))).
End Checker.
