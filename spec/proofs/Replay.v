(** The replay of a proof with hints (spec section 10), after the verifier's [kernel/proof.py]. *)

From Coq Require Export NArith.
From CountCert Require Export Basics.

(** A line [i] or [l] of the proof. The hints are the names of earlier lines. *)
Record proof_line := { name : N; lemma : clause; hints : list N }.

Fixpoint hinted_by (hint : N) (proved : list proof_line) : option clause :=
  match proved with
  | [] => None
  | line :: proved => if N.eqb (name line) hint then Some (lemma line) else hinted_by hint proved
  end.

(** Suppose the literals of [falsified] false. Each hint forces a literal, until one has none
    left. No hint is needed where a variable would have to be false both ways. *)
Fixpoint propagates (proved : list proof_line) (falsified : clause) (hints : list N) : bool :=
  match hints with
  | [] => existsb (fun x => has (neg x) falsified) falsified
  | hint :: hints =>
      match option_map (filter (fun x => negb (has x falsified))) (hinted_by hint proved) with
      | None => false
      | Some [] => true
      | Some (forced :: others) =>
          forallb (literal_eqb forced) others && propagates proved (neg forced :: falsified) hints
      end
  end.

Fixpoint identical (c d : clause) : bool :=
  match c, d with
  | [], [] => true
  | x :: c, y :: d => literal_eqb x y && identical c d
  | _, _ => false
  end.

(** Each line is a given clause, or follows from the lines before it. *)
Fixpoint replay_from (given : formula) (proved lines : list proof_line) : verdict unit :=
  match lines with
  | [] => Accepted tt
  | line :: lines =>
      require "proof" (existsb (identical (lemma line)) given
                       || propagates proved (lemma line) (hints line)) ;;
      replay_from given (line :: proved) lines
  end.

Definition replay (given : formula) (lines : list proof_line) : verdict (list clause) :=
  replay_from given [] lines ;; Accepted (map lemma lines).
