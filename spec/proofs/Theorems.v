(** The theorems, in the words of Statement.v. No other file is imported, so none can give
    those words another meaning. build.sh fails unless each is closed: it rests on no axiom. *)

From CountCert Require Import Statement.
From CountCert Require CheckerSound ReplaySound.

(** The count lies within the bounds that are derived from a reduction and a witness. *)
Theorem derived_bounds_hold : bounds_sound Checker.derive.
Proof. exact CheckerSound.derive_sound. Qed.
Print Assumptions derived_bounds_hold.

(** The count lies within the bounds of an accepted claim. *)
Theorem accepted_claims_hold : bounds_sound Checker.check.
Proof. exact CheckerSound.check_sound. Qed.
Print Assumptions accepted_claims_hold.

(** Each row of the table is the count with its variable true. *)
Theorem each_row_holds : each_sound Checker.check_each.
Proof. exact CheckerSound.check_each_sound. Qed.
Print Assumptions each_row_holds.

(** The lemmas of a hinted proof that passes are entailed by the given clauses. *)
Theorem replayed_lemmas_hold : replay_sound Replay.replay.
Proof. exact ReplaySound.replay_is_sound. Qed.
Print Assumptions replayed_lemmas_hold.
