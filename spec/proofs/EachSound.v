(** The pass down a graph gives the count with a variable true: spec section 19.

    The *share* of a node is the part of its weight that is in paths with the literal x. What
    flows into a node, times its share, is what it and the nodes below it add to with(x). *)

From Coq Require Import PeanoNat Lia.
From CountCert Require Export GraphSound.

(** If a sum with no negative term is 0, so is each term. *)
Lemma sum_of_zero {A} (l : list A) f x :
  (forall y, In y l -> 0 <= f y) -> sum l f = 0 -> In x l -> f x = 0.
Proof.
  intros H Z (l1 & l2 & ->)%in_split. rewrite sum_app, sum_cons in Z.
  assert (0 <= sum l1 f /\ 0 <= f x /\ 0 <= sum l2 f) as (? & ? & ?)
    by (repeat split; try apply sum_nonneg; auto 6 with datatypes).
  assert (sum l1 f + (f x + sum l2 f) <= 0) by now rewrite Z.
  apply Qcle_antisym; [clear Z; qlra | easy].
Qed.

Section Flows.
  Context {P w ds g} (WF : well_formed P w ds g) (Signs : nonnegative_on P w).
  Context (x : literal) (Counted : In (var x) P) (Undefined : ~ In (var x) (map defined ds)).
  Let t := tallies P w g.
  Let acyclic_g := is_acyclic _ _ _ _ WF.

  (** The weight, over [vs], of those of the paths that have x. *)
  Definition weight_with (vs : list variable) (ps : list path) : Qc :=
    sum ps (fun p => bit (has x (lits p)) * cube P w vs (lits p)).

  Definition share (i : nat) : Qc := weight_with (scope (t i)) (paths g i) / mass (t i).

  Definition branch_share (b : branch) : Qc :=
    bit (has x (decision b ++ implied b)) + sum (children b) share.

  Lemma cube_nonneg vs xs : 0 <= cube P w vs xs.
  Proof.
    apply product_nonneg. intros v Hv%of_distinct. destruct mem; [|easy].
    pose proof (Signs (Pos v) Hv). pose proof (Signs (Neg v) Hv).
    unfold factor, allowed. do 2 destruct has; qlra.
  Qed.

  (** This is where signs matter: if a node weighs 0, so does each of its paths. *)
  Lemma share_of_mass i : weight_with (scope (t i)) (paths g i) = mass (t i) * share i.
  Proof.
    unfold share. destruct (Qc_eq_dec (mass (t i)) 0) as [Z|]; [|now rewrite Qcmult_div_r].
    rewrite Z, Qcmult_0_l. unfold t in Z. rewrite (weighs _ _ _ _ (describes_node P w WF i)) in Z.
    apply sum_zero. intros p Hp.
    apply (sum_of_zero _ _ p) in Z; auto using cube_nonneg. unfold t. rewrite Z. ring.
  Qed.

  (** Shares add up over parts with no variable in common, since x is in at most one. *)
  Lemma shares_add s s' ps qs k k' : describes P w s ps -> describes P w s' qs ->
    (forall v, In v (scope s) -> ~ In v (scope s')) ->
    weight_with (scope s) ps = mass s * k -> weight_with (scope s') qs = mass s' * k' ->
    weight_with (scope (join s s')) (cross ps qs) = mass (join s s') * (k + k').
  Proof.
    intros [_ I M] [_ I' M'] D K K'. cbn [join scope mass].
    transitivity (mass s * k * mass s' + mass s * (mass s' * k')); [|ring].
    rewrite <- K, <- K', M, M'. unfold weight_with, cross.
    rewrite sum_flat_map, <- !sum_scale_r, <- sum_plus. apply sum_ext. intros p Hp.
    rewrite sum_map, <- !sum_scale, <- sum_plus. apply sum_ext. intros q Hq.
    rewrite map_app, cube_app, has_app by auto.
    destruct (has_spec x (lits p)), (has_spec x (lits q)); cbn [orb bit]; try ring.
    destruct (D (var x)); [apply (I p) | apply (I' q)]; auto using in_map.
  Qed.

  (** As x is counted and not defined, it is neither chosen nor idle. *)
  Lemma has_mentions i b :
    In b (node_at g i) -> has x (mentions b) = has x (decision b ++ implied b).
  Proof.
    intros Hb. unfold mentions, literals. apply eq_true_iff_eq. rewrite !has_In, !in_app_iff.
    pose proof (chosen_hidden _ _ _ _ WF i b x Hb). enough (~ In x (map Pos (idle b))) by tauto.
    rewrite in_map_iff. intros (v & E & Hv). apply Undefined. rewrite <- E.
    now apply (idle_defined _ _ _ _ WF i b).
  Qed.

  (** A branch's share is 1 if it has x, and otherwise the sum of its children's. *)
  Lemma branch_share_of_mass i b : In b (node_at g i) ->
    weight_with (scope (tally_of P w t b)) (paths_of g b)
    = mass (tally_of P w t b) * branch_share b.
  Proof.
    intros Hb. pose proof (disjoint _ _ _ _ WF i b Hb) as N. apply NoDup_app in N as (Own & N & D).
    pose proof (describes_node P w WF) as Nodes.
    apply (shares_add (own_tally P w b) (join_all _)); auto using describes_own, describes_all.
    - unfold weight_with. step. rewrite lits_items, (has_mentions i) by easy.
      cbn [own_tally scope mass]. rewrite cube_own by easy. ring.
    - clear D. induction (children b) as [|c cs IH].
      + unfold weight_with. cbn [map cross_all fold_right]. step. cbn [map has existsb bit]. ring.
      + apply NoDup_app in N as (_ & N & D).
        apply (shares_add (t c) (join_all (map t cs))); auto using share_of_mass.
        now apply describes_all.
  Qed.

  (** The variables that a tally lacks do not change its share. *)
  Lemma weight_with_widened s ps k vs : describes P w s ps ->
    (forall v, In v P -> In v (scope s) -> In v vs) ->
    weight_with (scope s) ps = mass s * k -> weight_with vs ps = widened P w vs s * k.
  Proof.
    intros [_ I _] S K. unfold widened.
    rewrite <- Qcmult_assoc, (Qcmult_comm _ k), Qcmult_assoc, <- K.
    unfold weight_with. rewrite <- sum_scale_r. apply sum_ext. intros p Hp.
    rewrite (cube_widened P w s vs) by auto. apply Qcmult_assoc.
  Qed.

  (** A node's share is the mean of its branches', by their weights. *)
  Lemma share_equation i : share i = sum (node_at g i)
    (fun b => widened P w (scope (t i)) (tally_of P w t b) / mass (t i) * branch_share b).
  Proof.
    unfold share at 1, weight_with, Qcdiv.
    rewrite paths_equation, sum_flat_map, <- sum_scale_r by easy. apply sum_ext. intros b Hb.
    fold (weight_with (scope (t i)) (paths_of g b)).
    rewrite (weight_with_widened (tally_of P w t b) _ (branch_share b)); [ring | | |].
    - apply (describes_branch P w WF i b Hb). intros. apply (describes_node P w WF).
    - intros v _. now apply (branch_within P w WF).
    - now apply (branch_share_of_mass i).
  Qed.

  (** What the flows that were sent to the first [n] nodes will add to with(x). *)
  Definition pending (n : nat) (sent : list (nat * Qc)) : Qc :=
    sum sent (fun s => if Nat.ltb (fst s) n then snd s * share (fst s) else 0).

  Lemma pending_next n sent :
    pending (S n) sent = sum (sent_to n sent) (fun f => f) * share n + pending n sent.
  Proof.
    unfold pending, sent_to. induction sent as [|[i f] sent IH]; cbn [filter]; step; [ring|].
    rewrite IH. cbn [fst snd].
    destruct (Nat.eqb_spec i n), (Nat.ltb_spec i (S n)), (Nat.ltb_spec i n);
      try lia; subst; step; cbn [snd]; ring.
  Qed.

  (** Each node passes on what it does not add itself, so the pass collects all that is pending. *)
  Lemma flow_with_pending n : forall sent,
    flow_with (downwards (flows_at P w g t) (fun _ flow => flow) n sent) x = pending n sent.
  Proof.
    unfold flow_with. induction n as [|n IH]; intros sent; [symmetry; now apply sum_zero|].
    cbn [downwards]. rewrite sum_app, IH, pending_next. unfold pending at 1.
    rewrite sum_app, Qcplus_assoc. f_equal. unfold send, flows_at.
    rewrite sum_flat_map, !sum_map, share_equation, <- sum_scale, <- sum_plus.
    apply sum_ext. intros b Hb. rewrite sum_map. cbn [fst snd].
    erewrite (sum_ext (children b)), (sum_scale (children b) _ share).
    2: { intros c Hc. now rewrite (proj2 (Nat.ltb_lt c n)) by eauto. }
    unfold branch_share, Qcdiv. destruct has; cbn [bit]; ring.
  Qed.

  (** with(x) is the weight of the root's paths that have x. *)
  Theorem flow_with_paths : flow_with (flows P w g) x = weight_with P (paths g (root g)).
  Proof.
    unfold flows. rewrite flow_with_pending.
    rewrite (weight_with_widened (t (root g)) _ (share (root g)));
      [|apply (describes_node P w WF) | easy | apply share_of_mass].
    fold (graph_weight P w g). unfold pending. step. cbn [fst snd].
    destruct (Nat.ltb_spec (root g) (length g)); [unfold graph_weight, t; ring|].
    rewrite share_equation. unfold node_at. rewrite nth_overflow by easy. step. ring.
  Qed.
End Flows.

(** * The count with v true *)

Section Row.
  Variables (P : list variable) (w : literal -> Qc) (v : variable).
  Hypothesis Counted : In v P.

  Definition only_true (x : literal) : Qc := if literal_eqb x (Neg v) then 0 else w x.

  Lemma only_true_other x : var x <> v -> only_true x = w x.
  Proof. unfold only_true. now destruct (literal_eqb_spec x (Neg v)) as [->|]. Qed.

  (** To assume v is to let -v weigh nothing. *)
  Lemma assume_as_weights F : weighted_count ([Pos v] :: F) P w = weighted_count F P only_true.
  Proof.
    apply sum_ext. intros a _.
    assert (E : extends ([Pos v] :: F) P a = a v && extends F P a).
    { apply eq_true_iff_eq. rewrite andb_true_iff, !extends_spec. cbn.
      setoid_rewrite orb_false_r. setoid_rewrite andb_true_iff. split.
      - intros (m & [? ?] & A). rewrite <- A; eauto.
      - intros (? & m & ? & A). exists m. now rewrite A. }
    rewrite E. destruct (extends F P a), (a v) eqn:A; try easy; cbn [andb].
    - apply product_ext. intros u _. unfold only_true. destruct (a u) eqn:U; [easy|].
      cbn. destruct (Pos.eqb_spec u v); congruence.
    - unfold weight_of. rewrite (product_take v), mem_distinct, (proj2 (mem_In v P)), A
        by auto using NoDup_distinct.
      unfold only_true at 1. cbn [literal_eqb]. rewrite Pos.eqb_refl. ring.
  Qed.

  (** That changes only the factor of v in the weight of a path. *)
  Lemma cube_take xs : exists others,
    cube P w P xs = factor w xs v * others /\
    cube P only_true P xs = factor only_true xs v * others.
  Proof.
    eexists. unfold cube. split; rewrite (product_take v) by apply NoDup_distinct;
      rewrite mem_distinct, (proj2 (mem_In v P) Counted); [reflexivity|].
    f_equal. apply product_ext. intros u _. destruct (Pos.eqb_spec v u); [easy|].
    unfold factor, allowed. now rewrite !only_true_other by auto.
  Qed.

  (** A path with v keeps its weight, one with -v loses it, and any other keeps a fraction. *)
  Lemma cube_only_true xs : nonnegative_on P w ->
    cube P only_true P xs
    = part_true w (cube P w P xs) (fun x => bit (has x xs) * cube P w P xs) v.
  Proof.
    intros Signs. unfold part_true. destruct (cube_take xs) as (others & -> & ->).
    unfold factor, allowed, only_true. cbn [neg literal_eqb]. rewrite Pos.eqb_refl.
    destruct (has (Pos v) xs), (has (Neg v) xs); cbn [bit]; try ring.
    assert (E : (w (Pos v) + w (Neg v)) * (w (Pos v) / (w (Pos v) + w (Neg v))) = w (Pos v)).
    { destruct (Qc_eq_dec (w (Pos v) + w (Neg v)) 0) as [Z|]; [|now apply Qcmult_div_r].
      rewrite Z, Qcmult_0_l. symmetry. apply (sum_of_zero [Pos v; Neg v]); [| |now left].
      - intros x [<-|[<-|[]]]; now apply Signs.
      - step. now rewrite Qcplus_0_r. }
    rewrite <- E at 1. ring.
  Qed.
End Row.

(** Section 19: the row of a counted variable that is not defined. *)
Theorem part_true_sound F P w ds g n v :
  check_exact F P w ds g = Accepted n -> nonnegative_on P w -> In v P -> ~ In v (map defined ds) ->
  weighted_count ([Pos v] :: F) P w = part_true w n (flow_with (flows P w g)) v.
Proof.
  intros (WD & Even & WF & Below & Above & ->)%check_exact_passed Signs Counted Undefined.
  rewrite assume_as_weights, (count_paths WD WF); try easy.
  2: { intros d Hd Hv. assert (defined d <> v) by (intros <-; now apply Undefined, in_map, in_rev).
       rewrite !only_true_other; auto. }
  unfold part_true. rewrite !(flow_with_paths WF), (graph_weight_paths P w WF) by easy.
  unfold weight_with.
  induction (paths g (root g)) as [|p ps IH]; step; [ring|].
  rewrite IH, cube_only_true by easy. unfold part_true. ring.
Qed.
