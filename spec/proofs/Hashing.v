(** The paper's audits: [af], [equal-cells] and [stock] (spec sections 5.2 to 5.4, 6.1 to 6.3).
    Each returns bounds on N, the number of counted models. *)

From Coq Require Export Arith NArith ZArith.
From Coq Require Import FMapPositive.
From CountCert Require Export Support.
Local Open Scope N_scope.

Definition row := list literal.
Inductive hash := Affine (rows : list row) | Polynomial (modulus : N) (coefficients : list N).
Inductive audit := Structure | Listing (support : list variable).

(** The two lists of added rows are read only in an audit by structure. *)
Inductive hashing :=
| Af (copies c_high c_low : nat) (isolating covering : list hash) (how : audit)
| EqualCells (m : nat) (l u : N) (h : hash) (how : audit) (covering_rows isolating_rows : list row)
| Stock (copies m : nat) (isolating : list hash) (how : audit).

(** * Cells *)

Notation bits := (list bool).
Definition size {A} (l : list A) : N := N.of_nat (length l).
Definition two_to (m : nat) : N := 2 ^ N.of_nat m.

(** Any [k] of the strings, one after another. *)
Fixpoint tuples (strings : list bits) (k : nat) : list bits :=
  match k with
  | O => [[]]
  | S k => map (fun '(s, t) => s ++ t) (list_prod strings (tuples strings k))
  end.

Definition all_cells : nat -> list bits := tuples [[true]; [false]].

(** [forallb test (all_cells m)], but for stopping at the first cell that fails. *)
Fixpoint every_cell (m : nat) (test : bits -> bool) : bool :=
  match m with
  | O => test []
  | S m => every_cell m (fun c => test (true :: c)) && every_cell m (fun c => test (false :: c))
  end.

(** [times (census cells) c] is how often [c] is in the list. *)
Definition times (table : PositiveMap.t N) (c : bits) : N :=
  match PositiveMap.find (encode c) table with Some n => n | None => 0 end.

Definition census : list bits -> PositiveMap.t N :=
  fold_right (fun c table => PositiveMap.add (encode c) (N.succ (times table c)) table)
             (PositiveMap.empty N).

(** Each cell of [m] bits is in the list at least [l] times. *)
Definition at_least (l : N) (m : nat) (cells : list bits) : bool :=
  let table := census cells in (l =? 0) || every_cell m (fun c => l <=? times table c).

(** No cell is in the list more than [u] times. *)
Definition at_most (u : N) (cells : list bits) : bool :=
  let table := census cells in forallb (fun c => times table c <=? u) cells.

Definition cell_of (rows : list row) (a : assignment) : bits := map (row_value a) rows.

(** The cell of each model. *)
Definition model_cells (F : formula) (rows : list row) : list bits :=
  map (cell_of rows) (models F (variables rows)).

(** The cells that hold a model, once each. *)
Definition occupied (F : formula) (rows : list row) : list bits :=
  let table := census (model_cells F rows) in
  filter (fun c => 1 <=? times table c) (all_cells (length rows)).

Definition check_rows (m : nat) (rows : list row) : verdict unit :=
  require "rows" ((length rows =? m)%nat && forallb (fun r => 0 <? size r) rows).

(** * Audit by structure (section 5.3) *)

Definition one_affine (copies : nat) (hashes : list hash) : verdict (list row) :=
  match copies, hashes with
  | 1%nat, [Affine rows] => Accepted rows
  | _, _ => Rejected "structure"
  end.

Definition rows_isolate (tag : string) F P (m : nat) (rows : list row) : verdict unit :=
  check_names F (variables rows) ;;
  check_rows m rows ;;
  require tag (determines F rows P).

Definition rows_cover (tag : string) F P (m : nat) (rows : list row) : verdict unit :=
  check_names F (variables rows) ;;
  check_rows m rows ;;
  require "counted-rows" (variables_determine F P (variables rows)) ;;
  require tag (at_least 1 m (model_cells F rows)).

(** * Audit by listing (section 5.4) *)

Definition list_points F P (support : list variable) (copies : nat) : verdict (list bits) :=
  require "schema" (0 <? copies)%nat ;;
  check_support F P support ;;
  Accepted (tuples (occupied F (units (map Pos support))) copies).

(** [value] times the point [x] over GF(2), reduced by the modulus: Horner's rule on [x]. *)
Definition multiply (modulus value : N) (x : bits) : N :=
  let degree := N.log2 modulus in
  let shift t := if N.testbit (2 * t) degree then N.lxor (2 * t) modulus else 2 * t in
  fold_right (fun (b : bool) total => N.lxor (shift total) (if b then value else 0)) 0 x.

Fixpoint low_bits (m : nat) (n : N) : bits :=
  match m with O => [] | S m => N.odd n :: low_bits m (N.div2 n) end.

Definition evaluate (m : nat) (h : hash) (x : bits) : bits :=
  match h with
  | Affine rows => cell_of rows (fun position => nth (Pos.to_nat position) (false :: x) false)
  | Polynomial modulus coefficients =>
      low_bits m (fold_left (fun value => N.lxor (multiply modulus value x)) coefficients 0)
  end.

(** Each hash is well formed, with [m] bits, for points of [width] bits. *)
Fixpoint check_hashes (width m : nat) (hashes : list hash) : verdict unit :=
  match hashes with
  | [] => Accepted tt
  | Affine rows :: hashes =>
      check_rows m rows ;;
      require "positions" (forallb (fun v => N.pos v <=? N.of_nat width) (variables rows)) ;;
      check_hashes width m hashes
  | Polynomial modulus coefficients :: hashes =>
      require "modulus" (forallb (fun needed => needed <=? N.log2 modulus)
                           ([1; N.of_nat width; N.of_nat m] ++ map N.size coefficients)) ;;
      check_hashes width m hashes
  end.

(** Whether a point is the only one in its cell. *)
Definition alone (points : list bits) (f : bits -> bits) : bits -> bool :=
  let table := census (map f points) in fun x => times table (f x) <=? 1.

Definition points_isolate (tag : string) (points : list bits) width m hashes : verdict unit :=
  check_hashes width m hashes ;;
  let tests := map (fun h => alone points (evaluate m h)) hashes in
  require tag (forallb (fun x => existsb (fun test => test x) tests) points).

(** With no hash there is nothing to show, and no lower bound follows. *)
Definition points_cover (tag : string) (points : list bits) width m hashes : verdict unit :=
  check_hashes width m hashes ;;
  require tag ((size hashes =? 0) ||
               at_least 1 m (map (fun '(h, x) => evaluate m h x) (list_prod hashes points))).

(** The greatest r with r^k <= n, found bit by bit from the highest. *)
Fixpoint root_from (k n : N) (places : nat) (r : N) : N :=
  match places with
  | O => r
  | S i => root_from k n i (if (r + two_to i) ^ k <=? n then r + two_to i else r)
  end.

Definition kth_root (k n : N) : N := root_from k n (S (N.to_nat (N.size n / k))) 0.

(** Bounds on N, from [A <= N^copies <= B]. *)
Definition one_copy (copies : nat) (A B : N) : N * N :=
  let k := N.of_nat copies in (if A =? 0 then 0 else kth_root k (A - 1) + 1, kth_root k B).

(** * [af] (section 6.1) *)

Definition check_af F P copies c_high c_low isolating covering how : verdict (N * N) :=
  match how with
  | Structure =>
      high <- one_affine copies isolating ;;
      rows_isolate "af-isolate" F P c_high high ;;
      low <- one_affine copies covering ;;
      rows_cover "af-cover" F P c_low low ;;
      Accepted (two_to c_low, two_to c_high)
  | Listing support =>
      let width := (copies * length support)%nat in
      let s := size covering in
      points <- list_points F P support copies ;;
      points_isolate "af-isolate" points width c_high isolating ;;
      points_cover "af-cover" points width c_low covering ;;
      Accepted (one_copy copies (if s =? 0 then 0 else (two_to c_low + s - 1) / s)
                                (size isolating * two_to c_high))
  end.

(** * [equal-cells] (section 6.2) *)

Definition check_equal_cells F P m l u h how covering_rows isolating_rows : verdict (N * N) :=
  match how with
  | Structure =>
      let a := length covering_rows in
      let b := length isolating_rows in
      rows <- one_affine 1 [h] ;;
      check_rows m rows ;;
      rows_isolate "cells-rows" F P (m + b) (rows ++ isolating_rows) ;;
      rows_cover "cells-rows" F P (m + a) (rows ++ covering_rows) ;;
      require "cells-size" ((l <=? two_to a) && (two_to b <=? u))
  | Listing support =>
      points <- list_points F P support 1 ;;
      check_hashes (length support) m [h] ;;
      let cells := map (evaluate m h) points in
      require "cells-size" (at_least l m cells && at_most u cells)
  end ;;
  Accepted (l * two_to m, u * two_to m).

(** * [stock] (section 6.3) *)

Definition moduli : list N :=
  [0x2; 0x7; 0xb; 0x13; 0x25; 0x43; 0x83; 0x11b; 0x203; 0x409; 0x805; 0x1009].

(** Whether at most [picks] of the sets cover all the points. A set has one bit for each point.
    One that has the first point must be picked, and leaves the points that it lacks. *)
Fixpoint can_cover (picks points : nat) (sets : list bits) : bool :=
  let members s := length (filter (fun b : bool => b) s) in
  let outside s t := map snd (filter (fun p => negb (fst p)) (combine s t)) in
  match picks with
  | O => (points =? 0)%nat
  | S fewer =>
      (points =? 0)%nat ||
      (points <=? picks * list_max (map members sets))%nat &&
      existsb (fun s => hd false s && can_cover fewer (points - members s) (map (outside s) sets))
              (nodup (list_eq_dec bool_dec) sets)
  end.

(** Whether some [r] of the hashes a * x, of [r] bits, isolate. No proof rests on this. *)
Definition family_isolates (points : list bits) (w r : nat) : bool :=
  let member a := Polynomial (nth (w - 1) moduli 0) [N.of_nat a; 0] in
  can_cover r (length points)
    (map (fun a => map (alone points (evaluate r (member a))) points) (seq 0 (2 ^ w))).

(** That [stock-smallest] gives the lower bound is proved in the spec's prose alone. So the last
    check, which is not the spec's, holds that bound to the listing. By the prose it never fails. *)
Definition check_stock F P copies m isolating how : verdict (N * N) :=
  match how with
  | Structure =>
      rows <- one_affine copies isolating ;;
      rows_isolate "stock-cube" F P m rows ;;
      rows_cover "stock-cube" F P m rows ;;
      Accepted (two_to m, two_to m)
  | Listing support =>
      let width := (copies * length support)%nat in
      let w := list_max [width; m - 1; 1]%nat in
      let lower := if (m =? 0)%nat then 0 else two_to m / 8 + 1 in
      require "stock-count" (length isolating <=? m)%nat ;;
      require "stock-width" (w <=? length moduli)%nat ;;
      points <- list_points F P support copies ;;
      points_isolate "stock-isolate" points width m isolating ;;
      require "stock-smallest" ((m =? 0)%nat || negb (family_isolates points w (m - 1))) ;;
      require "stock-lower-bound" (lower <=? size points) ;;
      Accepted (one_copy copies lower (size isolating * two_to m))
  end.

Definition check_hashing (F : formula) (P : list variable) (witness : hashing) : verdict (N * N) :=
  match witness with
  | Af k c_high c_low isolating covering how => check_af F P k c_high c_low isolating covering how
  | EqualCells m l u h how covering isolating =>
      check_equal_cells F P m l u h how covering isolating
  | Stock k m isolating how => check_stock F P k m isolating how
  end.

Definition rational (n : N) : Qc := Q2Qc (QArith_base.inject_Z (Z.of_N n)).
