(* Runs the extracted checkers for tools/comparison, which writes this input in encoding.py.

   The input is words. A list is its length and then its items. A variable or a length is in
   decimal, and a number of any size in binary. Each request gets one line of output. *)

open Proved

(* Reading. OCaml does not fix the order in which it evaluates arguments, hence all the lets. *)

let word () = Scanf.scanf " %s" (fun text -> text)
let int () = int_of_string (word ())

let list item () =
  let rec items n = if n = 0 then [] else let first = item () in first :: items (n - 1) in
  items (int ())

let nat () = let rec unary n = if n = 0 then O else S (unary (n - 1)) in unary (int ())

let rec positive n =
  if n = 1 then XH else if n mod 2 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))

let variable () = positive (int ())
let literal () = let x = int () in if x > 0 then Pos (positive x) else Neg (positive (-x))
let formula = list (list literal)

let natural () =
  let append n digit = match n, digit with
    | N0, '1' -> Npos XH
    | N0, _ -> N0
    | Npos p, '1' -> Npos (XI p)
    | Npos p, _ -> Npos (XO p) in
  Seq.fold_left append N0 (Stdlib.String.to_seq (word ()))

let fraction () =
  let sign = word () in
  let above = natural () in
  match above, natural () with
  | _, N0 -> failwith "a denominator is 0"
  | N0, Npos qden -> q2Qc { qnum = Z0; qden }
  | Npos p, Npos qden -> q2Qc { qnum = (if sign = "-" then Zneg p else Zpos p); qden }

let problem () =
  let clauses = formula () in
  let projection = list variable () in
  let weights = list (fun () -> let x = literal () in x, fraction ()) () in
  let one = q2Qc { qnum = Zpos XH; qden = XH } in
  let weight x = Option.value (Stdlib.List.assoc_opt x weights) ~default:one in
  { clauses; projection; weight; multiplier = fraction () }

let step () = match word () with
  | "units" -> Units (list literal ())
  | "count" -> Count (list variable ())
  | "eliminate" -> Eliminate (list variable ())
  | "drop" -> Drop (formula ())
  | other -> failwith other

let definition () = let defined = variable () in { defined; defining = formula () }

let branch () =
  let decision = list literal () in
  let implied = list literal () in
  let chosen = list literal () in
  let children = list nat () in
  { decision; implied; chosen; children; idle = list variable () }

let graph = list (list branch)

let hash () = match word () with
  | "affine" -> Affine (formula ())
  | "polynomial" -> let modulus = natural () in Polynomial (modulus, list natural ())
  | other -> failwith other

let audit () = match word () with
  | "structure" -> Structure
  | "listing" -> Listing (list variable ())
  | other -> failwith other

let kind () = match word () with
  | "exact" -> let ds = list definition () in Exact (ds, graph ())
  | "bounds" -> let ds = list definition () in let below = graph () in Bounds (ds, below, graph ())
  | "af" ->
      let copies = nat () in let c_high = nat () in let c_low = nat () in
      let isolating = list hash () in let covering = list hash () in
      Hashes (Af (copies, c_high, c_low, isolating, covering, audit ()))
  | "equal-cells" ->
      let m = nat () in let l = natural () in let u = natural () in
      let h = hash () in let how = audit () in let covering = formula () in
      Hashes (EqualCells (m, l, u, h, how, covering, formula ()))
  | "stock" ->
      let copies = nat () in let m = nat () in let isolating = list hash () in
      Hashes (Stock (copies, m, isolating, audit ()))
  | other -> failwith other

let certificate () =
  let weighted = int () = 1 in
  let reduction = list step () in
  let witness = kind () in
  let hinted = list (list variable) () in
  let lower = fraction () in
  let estimate = fraction () in
  { weighted; reduction; witness; hinted; lower; estimate; upper = fraction () }

let proof_line () =
  let name = natural () in
  let lemma = list literal () in
  { name; lemma; hints = list natural () }

(* Writing. A verdict is "accepted" and its numbers, or "rejected" and a tag. *)

let rec print_binary = function
  | XH -> print_char '1'
  | XO p -> print_binary p; print_char '0'
  | XI p -> print_binary p; print_char '1'

let print_fraction { qnum; qden } =
  print_char ' ';
  (match qnum with
   | Z0 -> print_char '0'
   | Zpos p -> print_binary p
   | Zneg p -> print_char '-'; print_binary p);
  print_char '/';
  print_binary qden

let print numbers = function
  | Accepted x -> print_string "accepted"; Stdlib.List.iter print_fraction (numbers x)
  | Rejected tag -> Printf.printf "rejected %s" tag

let pair (x, y) = [x; y]
let nothing _ = []

let answer = function
  | "derive" -> let p = problem () in print pair (derive p (certificate ()))
  | "check" -> let p = problem () in print pair (check p (certificate ()))
  | "each" ->
      let p = problem () in let asked = list variable () in
      print Fun.id (check_each p asked (certificate ()))
  | "reduce" -> let p = problem () in print nothing (reduce p (list step ()))
  | "replay" -> let given = formula () in print nothing (replay given (list proof_line ()))
  | other -> failwith other

let rec serve () = match word () with
  | "" -> ()
  | request -> answer request; print_newline (); serve ()

let () = serve ()
