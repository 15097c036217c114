(** The whole verdict is sound, since the reduction and each kind of witness are. *)

From CountCert Require Import EachSound ReductionSound HashingSound.
From CountCert Require Export Checker.
Local Open Scope Qc_scope.

(** The tests on the weights mean what they say. *)
Lemma none_negative_sound p :
  none_negative p = true -> 0 <= multiplier p /\ nonnegative_on (projection p) (weight p).
Proof. now intros [?%nonnegative_spec ?%no_negative_weight_sound]%andb_prop. Qed.

Lemma all_weigh_one_sound p x :
  all_weigh_one p = true -> In (var x) (projection p) -> weight p x = 1.
Proof.
  unfold all_weigh_one. rewrite forallb_forall. intros H [? ?]%H%andb_prop.
  destruct x; now apply Qc_eq_bool_correct.
Qed.

(** Each kind of witness bounds N. *)
Lemma check_witness_sound q w L U : check_witness q w = Accepted (L, U) ->
  L <= weighted_count (clauses q) (projection q) (weight q) <= U.
Proof.
  destruct w as [ds g|ds below above|h]; intros H; cbn [check_witness] in H.
  - passed H as Exact. injection H as <- <-. apply check_exact_sound in Exact as ->.
    split; apply Qcle_refl.
  - now apply check_bounds_sound in H.
  - passed H as Ones. apply bind_accepted in H as ([l u] & Hashes & [= <- <-]).
    rewrite (weighted_count_ext _ _ (projection q) _ (fun _ => 1));
      [now apply (check_hashing_sound _ _ h) | easy | intros; now apply all_weigh_one_sound].
Qed.

(** The scale keeps the order of the bounds: they are equal, or it is not negative. *)
Lemma equal_or_nonnegative p c u q L U : check_kind p c = Accepted u ->
  reduce p (reduction c) = Accepted q -> check_witness q (witness c) = Accepted (L, U) ->
  L = U \/ 0 <= multiplier q.
Proof.
  unfold check_kind. intros Kind Reduced H. destruct (witness c); cbn [check_witness] in H.
  1: passed H as Exact; left; congruence.
  all: right; apply require_accepted in Kind.
  2: apply andb_prop in Kind as [_ Kind].
  all: apply none_negative_sound in Kind as [? ?]; now apply (reduce_nonnegative _ _ _ Reduced).
Qed.

(** The reduction keeps the count, which is then the scale times N. *)
Lemma derive_sound : bounds_sound derive.
Proof.
  intros p c lower upper H. passed H as Kind. passed H as Hints.
  apply bind_accepted in H as (q & Reduced & H).
  apply bind_accepted in H as ([L U] & Witness & [= <- <-]).
  rewrite <- (reduce_sound _ _ _ Reduced). unfold count.
  destruct (check_witness_sound _ _ _ _ Witness) as [Above Below].
  destruct (equal_or_nonnegative _ _ _ _ _ _ Kind Reduced Witness) as [<-|Sign].
  - rewrite <- (Qcle_antisym _ _ Above Below). split; apply Qcle_refl.
  - rewrite !(Qcmult_comm (multiplier q)). split; now apply Qcmult_le_compat_r.
Qed.

Lemma ordered_sound x y : ordered x y = true -> x <= y.
Proof. intros H%nonnegative_spec. now apply Qcle_minus_iff. Qed.

(** An accepted claim is no tighter than the derived bounds. *)
Lemma check_sound : bounds_sound check.
Proof.
  intros p c lower upper H. apply bind_accepted in H as ([L U] & [Lo Hi]%derive_sound & H).
  passed H as Estimate. passed H as Shown. injection H as <- <-.
  apply andb_prop in Shown as [?%ordered_sound ?%ordered_sound]. eauto using Qcle_trans.
Qed.

(** * Every variable at once *)

(** If each row is right, so is the table. *)
Lemma check_all_map {A B} (f : A -> verdict B) (g : A -> B) :
  (forall x y, f x = Accepted y -> y = g x) ->
  forall l ys, check_all f l = Accepted ys -> ys = map g l.
Proof.
  intros E. induction l as [|x l IH]; intros ys H; cbn [check_all] in H; [now injection H|].
  passed H as First. passed H as Rest. injection H as <-. cbn. f_equal; auto.
Qed.

(** A variable has left P with a known share of the count, or the graph's flows give it. *)
Lemma check_each_sound : each_sound check_each.
Proof.
  intros p asked c rows H. passed H as Verdict. passed H as Signs.
  apply none_negative_sound in Signs as [Scale Signs]. destruct (witness c) as [ds g| |]; try easy.
  apply bind_accepted in H as (q & Reduced & H). apply bind_accepted in H as (n & Exact & H).
  revert H. apply check_all_map. intros v row H. passed H as Counted. apply mem_In in Counted.
  pose proof (fate_sound _ _ _ v Reduced Counted Signs) as Fate.
  destruct fate_of; [| |easy].
  - passed H as Undefined. injection H as <-. destruct Fate as [Kept ->].
    destruct (mem_spec v (map defined ds)); [easy|].
    rewrite <- (part_true_sound _ _ _ _ _ _ _ Exact); try easy.
    now apply (reduce_nonnegative _ _ _ Reduced).
  - injection H as <-.
    now rewrite Fate, <- (reduce_sound _ _ _ Reduced), <- (check_exact_sound _ _ _ _ _ _ Exact).
Qed.
