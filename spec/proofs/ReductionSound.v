(** A reduction keeps the count, and the count with a variable true (spec sections 12, 14.5). *)

From Coq Require Import Field.
From CountCert Require Export Counting SupportSound Clauses.

(** * Problems whose counted models match *)

(** Each model of [p] is one of [q], with the same scaled weight, and so the counted models of
    the two match one to one. *)
Record matches (p q : problem) : Prop := {
  same_models : simplifies (projection q) (clauses p) (clauses q);
  same_classes : forall a b, satisfies a (clauses p) = true -> satisfies b (clauses p) = true ->
    agree (projection p) a b <-> agree (projection q) a b;
  same_weights : forall a, satisfies a (clauses p) = true ->
    multiplier p * weight_of (projection p) (weight p) a
    = multiplier q * weight_of (projection q) (weight q) a
}.

(** One list of models serves to count both. *)
Lemma matches_count p q : matches p q -> count p = count q.
Proof.
  intros [[forth back] classes weights].
  destruct (lists_exists (clauses p) (projection p)) as [ms L].
  unfold count. rewrite !(weighted_count_list _ _ _ ms), <- !sum_scale; try easy;
    destruct L as [S once all]; [apply sum_ext; auto | split; [auto| |]].
  - apply (told_apart (projection p)); [|easy]. intros a b ? ? E.
    apply classes; auto. exact (ext_in_map E).
  - intros b (a & Sa & A)%back. destruct (all a Sa) as (m & Hm & M%classes); auto.
    exists m. split; [easy|]. intros v Hv. now rewrite M, A.
Qed.

Lemma satisfies_assume a x p :
  satisfies a (clauses (assume x p)) = true <-> holds a x = true /\ satisfies a (clauses p) = true.
Proof. cbn. now rewrite orb_false_r, andb_true_iff. Qed.

(** [q] has the count of [p], also with any of its counted literals assumed. *)
Definition keeps (p q : problem) :=
  count p = count q /\
  forall x, In (var x) (projection q) -> count (assume x p) = count (assume x q).

(** The models still match when both problems assume the same literal. *)
Lemma matches_keeps p q : matches p q -> keeps p q.
Proof.
  intros M. split; [now apply matches_count|]. intros x Hx. apply matches_count.
  destruct M as [[forth back] classes weights].
  split; [split|..]; setoid_rewrite satisfies_assume; try now intuition auto.
  - intros b [X (a & ? & A)%back]. exists a. now rewrite (holds_agree a b) by auto.
  - intros a b [_ ?] [_ ?]. now apply classes.
Qed.

(** * Weights *)

Lemma In_within v us vs : In v (within us vs) <-> In v vs /\ In v us.
Proof. unfold within. now rewrite filter_In, In_distinct, mem_In. Qed.

Lemma In_without v us vs : In v (without us vs) <-> In v vs /\ ~ In v us.
Proof. unfold without. rewrite filter_In, In_distinct. now destruct (mem_spec v us). Qed.

Lemma NoDup_without us vs : NoDup (without us vs).
Proof. apply NoDup_filter, NoDup_distinct. Qed.

Lemma weight_in_P_same p x : In (var x) (projection p) -> weight_in_P p x = weight p x.
Proof. unfold weight_in_P. now intros ->%mem_In. Qed.

Lemma weight_of_counted p Q a :
  incl Q (projection p) -> weight_of Q (weight_in_P p) a = weight_of Q (weight p) a.
Proof.
  intros I. apply product_ext. intros v ?%of_distinct%I.
  apply weight_in_P_same. now destruct (a v).
Qed.

Lemma product_partition {A} test (l : list A) f :
  product l f = product (filter test l) f * product (filter (fun x => negb (test x)) l) f.
Proof.
  induction l as [|x l IH]; cbn [filter]; [|destruct (test x); cbn [negb]]; step; rewrite ?IH; ring.
Qed.

(** A weight is that of any variables [us], times that of the rest of P. *)
Lemma weight_of_split p us a : weight_of (projection p) (weight p) a =
  weight_of us (weight_in_P p) a *
  product (without us (projection p)) (fun v => weight p (if a v then Pos v else Neg v)).
Proof.
  unfold weight_of. rewrite (product_partition (fun v => mem v us)). f_equal.
  rewrite (product_partition (fun v => mem v (projection p)) (distinct us)).
  fold (within us (projection p)) (within (projection p) us) (without (projection p) us).
  rewrite (product_one (without _ _)), Qcmult_1_r.
  - rewrite (product_permutation _ (within (projection p) us)).
    + apply product_ext. intros v []%In_within. symmetry. apply weight_in_P_same.
      now destruct (a v).
    + apply NoDup_Permutation; try apply NoDup_filter, NoDup_distinct.
      intros v. rewrite !In_within. tauto.
  - intros v []%In_without. unfold weight_in_P.
    destruct (a v); cbn [var]; now destruct (mem_spec v (projection p)).
Qed.

(** Only the assignments with no literal of weight 0 matter. *)
Lemma no_zero_count p F G :
  (forall a, forallb (holds a) (no_zero p) = true -> satisfies a F = satisfies a G) ->
  weighted_count F (projection p) (weight p) = weighted_count G (projection p) (weight p).
Proof.
  intros H. apply sum_ext. intros a _.
  destruct (Qc_eq_dec (weight_of (projection p) (weight p) a) 0) as [->|nonzero].
  { now do 2 destruct extends. }
  enough (E : forall m, agree (projection p) m a -> satisfies m F = satisfies m G).
  { replace (extends F _ a) with (extends G (projection p) a); [easy|]. apply eq_true_iff_eq.
    rewrite !extends_spec. split; intros (m & S & A); exists m; now rewrite <- S, E. }
  intros m A. apply H, forallb_forall. intros x [Hx Z%Qc_eq_bool_correct]%filter_In.
  assert (V : In (var x) (projection p)).
  { now apply in_app_or in Hx as [(v & <- & ?)%in_map_iff | (v & <- & ?)%in_map_iff]. }
  rewrite (holds_agree m a) by auto. apply not_false_is_true. intros X. apply nonzero.
  unfold weight_of. rewrite (product_take (var x)) by apply NoDup_distinct.
  apply In_distinct, mem_In in V as ->.
  replace (if a (var x) then _ else _) with (neg x) by (destruct x; cbn in *; now destruct (a v)).
  rewrite Z. ring.
Qed.

(** * Free variables *)

(** Each variable of P that does not occur gives a factor w(v) + w(-v). *)
Lemma free_variables_count F occurring P w : incl (variables F) occurring ->
  weighted_count F P w = product (without occurring P) (fun v => w (Pos v) + w (Neg v))
                         * weighted_count F (within occurring P) w.
Proof.
  intros I. rewrite (weighted_count_ext F P (without occurring P ++ within occurring P) w w);
    [| |easy].
  2: { intros v. rewrite in_app_iff, In_within, In_without.
       destruct (mem_spec v occurring); tauto. }
  assert (free : forall v, In v (without occurring P) -> ~ In v occurring)
    by now intros v []%In_without.
  induction (NoDup_without occurring P) as [|v vs N _ IH]; step; [ring|].
  rewrite weighted_count_free, IH; [ring | auto with datatypes | ..];
    specialize (free v (in_eq _ _)); rewrite ?in_app_iff, ?In_within; intuition.
Qed.

(** Moving the free variables into the scale changes no count. *)
Lemma settle_keeps p : keeps p (settle p).
Proof.
  assert (E : forall F, incl (variables F) (variables (clauses p)) ->
            multiplier p * weighted_count F (projection p) (weight p) =
            multiplier (settle p) * weighted_count F (projection (settle p)) (weight (settle p))).
  { intros F I. rewrite (free_variables_count _ _ _ _ I), Qcmult_assoc. f_equal.
    apply weighted_count_ext; [easy|]. intros x []%In_within. symmetry.
    now apply weight_in_P_same. }
  split; [now apply E|]. intros x [_ Hx]%In_within. apply E.
  intros v (c & y & [<-|] & Hy & <-)%In_variables; [now destruct Hy as [<-|] |].
  apply In_variables. eauto.
Qed.

(** * The steps *)

(** The case of [eliminate] and [drop]: P stays, and so do the counted models. *)
Lemma simplifies_keeps p G :
  simplifies (projection p) (clauses p) G -> keeps p (next p G (projection p) 1).
Proof.
  intros H. apply matches_keeps. split; [easy..|]. intros a _.
  cbn [next multiplier projection weight]. rewrite weight_of_counted by easy. ring.
Qed.

(** The variables that leave P give each counted model the same product. *)
Lemma count_keeps p support q : check_count p support = Accepted q -> keeps p q.
Proof.
  intros H. passed H as is_support. passed H as even. injection H as <-. apply matches_keeps.
  split; [apply simplifies_refl | eapply check_support_sound, is_support |].
  intros a _. cbn [next multiplier projection weight].
  rewrite (weight_of_split p support), (product_ext _ _ (fun v => weight p (Pos v))); [ring|].
  intros v E%(proj1 (forallb_forall _ _) even)%Qc_eq_bool_correct. now destruct (a v).
Qed.

(** The case of [units] in which every model has them. *)
Lemma entailed_units_match p xs F : NoDup (map var xs) ->
  simplifies (without (map var xs) (projection p)) (clauses p) F ->
  (forall a x, satisfies a (clauses p) = true -> In x xs -> holds a x = true) ->
  matches p (next p F (without (map var xs) (projection p)) (product xs (weight_in_P p))).
Proof.
  intros N simpler U. split; [easy|..]; cbn [next multiplier projection weight].
  - intros a b Sa Sb. unfold agree. setoid_rewrite In_without. split; [now intuition|].
    intros A v Hv. destruct (mem_spec v (map var xs)) as [(x & <- & Hx)%in_map_iff|]; [|auto].
    generalize (U a x Sa Hx), (U b x Sb Hx). destruct x as [v|v]; cbn; now destruct (a v), (b v).
  - intros a Sa. rewrite (weight_of_split p (map var xs)), <- Qcmult_assoc.
    rewrite (weight_of_counted p (without _ _)) by now intros v []%In_without.
    unfold weight_of, distinct. rewrite !nodup_fixed_point, product_map by auto using NoDup_without.
    do 2 f_equal. apply product_ext. intros x X%(U a _ Sa).
    destruct x; cbn in *; now destruct (a v).
Qed.

(** [units-implied]: a model with no literal of weight 0 has each unit. *)
Lemma units_implied p xs q a x : check_units p xs = Accepted q -> In x xs ->
  forallb (holds a) (no_zero p) = true -> satisfies a (clauses p) = true -> holds a x = true.
Proof.
  intros H Hx Z S. passed H as names. passed H as once. passed H as implied.
  apply (proj1 (forallb_forall _ _) implied), (entails_sound _ _ a) in Hx.
  - cbn in Hx. now rewrite orb_false_r in Hx.
  - now rewrite satisfies_app, satisfies_units, Z.
Qed.

(** Assume the units. That loses only models that weigh 0, and then every model has them. *)
Lemma units_keeps p xs q : check_units p xs = Accepted q -> keeps p q.
Proof.
  intros H. assert (implied := fun a x => units_implied p xs q a x H).
  passed H as names. passed H as once. apply no_repeats_NoDup in once. passed H as K.
  set (assumed := {| clauses := units xs ++ clauses p; projection := projection p;
                     weight := weight p; multiplier := multiplier p |}).
  assert (its_models : forall a, satisfies a (clauses assumed) = true <->
            (forall x, In x xs -> holds a x = true) /\ satisfies a (clauses p) = true).
  { intros a. cbn [assumed clauses].
    now rewrite satisfies_app, satisfies_units, andb_true_iff, forallb_forall. }
  assert (same : forall G, weighted_count (G ++ clauses p) (projection p) (weight p)
                           = weighted_count (G ++ clauses assumed) (projection p) (weight p)).
  { intros G. apply no_zero_count. intros a Z. rewrite 2 (satisfies_app a G). f_equal.
    apply eq_true_iff_eq. rewrite its_models. intuition. }
  assert (keeps assumed q) as [whole parts].
  { injection H as <-. apply matches_keeps, (entailed_units_match assumed); [easy | split |].
    - intros a [U S]%its_models. now apply assign_spec.
    - intros b (a & ? & ? & A)%assign_back; [|easy]. exists a. rewrite its_models.
      repeat split; auto. intros v []%In_without. auto.
    - intros a y [U _]%its_models. apply U. }
  split; [rewrite <- whole | intros y Hy; rewrite <- parts by easy]; unfold count; f_equal.
  - apply (same []).
  - apply (same [[y]]).
Qed.

Lemma check_step_keeps p s q : check_step p s = Accepted q -> keeps p q.
Proof.
  destruct s; [apply units_keeps | apply count_keeps | ..];
    intros H; passed H as names; passed H as K; injection H as <-; apply simplifies_keeps.
  - apply eliminate_all_simplifies. intros v N%(proj1 (forallb_forall _ _) K) Hv%mem_In.
    now rewrite Hv in N.
  - now apply drop_simplifies.
Qed.

(** What a reduction leaves has the file's count, its scale included. *)
Theorem reduce_sound p steps q : reduce p steps = Accepted q -> count q = count p.
Proof.
  revert p. induction steps as [|s steps IH]; intros p H; rewrite (proj1 (settle_keeps p)).
  - now injection H as <-.
  - cbn [reduce] in H. passed H as K. apply check_step_keeps in K as [-> _]. auto.
Qed.

(** * With no negative weight, the scale keeps its sign, so bounds stay bounds *)

Definition keeps_signs (p q : problem) := nonnegative_on (projection p) (weight p) ->
  nonnegative_on (projection q) (weight q) /\ (0 <= multiplier p -> 0 <= multiplier q).

Lemma weight_in_P_nonneg p x :
  nonnegative_on (projection p) (weight p) -> 0 <= weight_in_P p x.
Proof. intros W. unfold weight_in_P. destruct (mem_spec (var x) (projection p)); now auto. Qed.

Lemma next_signs p F P factor :
  (nonnegative_on (projection p) (weight p) -> 0 <= factor) -> keeps_signs p (next p F P factor).
Proof.
  intros K W. split; [intros x _; now apply weight_in_P_nonneg|].
  cbn [next multiplier]. intros M. apply K in W. qlra.
Qed.

Lemma settle_signs p : keeps_signs p (settle p).
Proof.
  apply next_signs. intros W. apply product_nonneg. intros v [Hv _]%In_without.
  assert (0 <= weight p (Pos v) /\ 0 <= weight p (Neg v)) as [] by auto. qlra.
Qed.

Lemma check_step_signs p s q : check_step p s = Accepted q -> keeps_signs p q.
Proof.
  destruct s; intros H; repeat (apply bind_accepted in H as (_ & _ & H));
    injection H as <-; apply next_signs; intros W; try easy; apply product_nonneg.
  - intros x _. now apply weight_in_P_nonneg.
  - intros v []%In_without. auto.
Qed.

Theorem reduce_nonnegative p steps q : reduce p steps = Accepted q ->
  nonnegative_on (projection p) (weight p) -> 0 <= multiplier p ->
  nonnegative_on (projection q) (weight q) /\ 0 <= multiplier q.
Proof.
  revert p. induction steps as [|s steps IH]; intros p H [W M]%settle_signs ?%M.
  - now injection H as <-.
  - cbn [reduce] in H. passed H as K. destruct (check_step_signs _ _ _ K W). eauto.
Qed.

(** * The count with one variable true *)

(** A unit is true in all of the count, and its negation in none of it. *)
Lemma unit_share p xs q x : check_units p xs = Accepted q -> In x xs ->
  count (assume x p) = 1 * count p /\ count (assume (neg x) p) = 0 * count p.
Proof.
  intros H Hx. assert (implied := fun a => units_implied p xs q a x H Hx).
  unfold count. cbn [assume clauses projection weight multiplier].
  rewrite (no_zero_count p ([x] :: _) (clauses p)), (no_zero_count p ([neg x] :: _) [[]]).
  - replace (weighted_count [[]] _ _) with 0; [split; ring|]. symmetry. apply sum_zero. intros a _.
    destruct extends eqn:E; [now apply extends_spec in E as (? & ? & _) | easy].
  - intros a Z. apply not_true_is_false. intros [X S]%(satisfies_assume a (neg x) p).
    now rewrite holds_neg, implied in X.
  - intros a Z. apply eq_true_iff_eq. rewrite (satisfies_assume a x p). intuition.
Qed.

(** A free variable is true in the share of its weight. Where both weights are 0, so is the
    count, and the quotient does not matter. *)
Lemma free_share p v : In v (projection p) -> ~ In v (variables (clauses p)) ->
  nonnegative_on (projection p) (weight p) ->
  count (assume (Pos v) p) = weight p (Pos v) / (weight p (Pos v) + weight p (Neg v)) * count p.
Proof.
  intros Hv free W. set (rest := without [v] (projection p)).
  assert (In_rest : forall u, In u rest <-> In u (projection p) /\ v <> u).
  { intros u. unfold rest. rewrite In_without. cbn. tauto. }
  assert (M : matches (assume (Pos v) p) (next p (clauses p) rest (weight_in_P p (Pos v) * 1))).
  { apply (entailed_units_match (assume (Pos v) p) [Pos v]); [now repeat constructor | split |].
    - now intros a []%satisfies_assume.
    - intros b S. exists (set v true b). rewrite satisfies_assume. repeat split.
      + apply set_same.
      + rewrite <- S. apply satisfies_agree. intros u Hu. apply set_other. congruence.
      + intros u []%In_rest. now apply set_other, not_eq_sym.
    - now intros a x []%satisfies_assume [<-|]. }
  rewrite (matches_count _ _ M). unfold count. cbn [next clauses projection weight multiplier].
  rewrite (weighted_count_ext _ (projection p) (v :: rest) _ (weight_in_P p)).
  - rewrite weighted_count_free, !weight_in_P_same by (rewrite ?In_rest; tauto).
    assert (0 <= weight p (Pos v) /\ 0 <= weight p (Neg v)) as [? ?] by auto.
    destruct (Qc_eq_dec (weight p (Pos v) + weight p (Neg v)) 0) as [Z|]; [|now field].
    assert (weight p (Pos v) + weight p (Neg v) <= 0) by now rewrite Z.
    replace (weight p (Pos v)) with 0 by (apply Qcle_antisym; qlra). unfold Qcdiv. ring.
  - intros u. cbn [In]. rewrite In_rest. destruct (Pos.eq_dec v u); intuition congruence.
  - intros x Hx. now rewrite weight_in_P_same.
Qed.

(** What [fate_of] says of a variable is true of the count with that variable true. *)
Theorem fate_sound p steps q v : reduce p steps = Accepted q ->
  In v (projection p) -> nonnegative_on (projection p) (weight p) ->
  match fate_of v p steps with
  | Stays => In v (projection q) /\ count (assume (Pos v) p) = count (assume (Pos v) q)
  | Share part => count (assume (Pos v) p) = part * count p
  | Lost => True
  end.
Proof.
  revert p. induction steps as [|s steps IH]; intros p H Hv W; cbn [fate_of reduce] in *.
  all: destruct (mem_spec v (variables (clauses p))); cbn [negb]; [|now apply free_share].
  all: assert (stays : In v (projection (settle p))) by now apply In_within.
  all: destruct (settle_keeps p) as [settled parts]; rewrite ?settled, (parts (Pos v) stays).
  { now injection H as <-. }
  apply bind_accepted in H as (r & K & H). rewrite K.
  destruct (check_step_keeps _ _ _ K) as [whole parts'].
  apply settle_signs, proj1, (check_step_signs _ _ _ K), proj1 in W.
  specialize (fun Hr => IH r H Hr W). rewrite <- whole in IH.
  destruct s as [xs| | |].
  2-4: destruct (mem_spec v (projection r)); [rewrite parts' by easy; now apply IH | easy].
  destruct (has_spec (Pos v) xs) as [U|]; [exact (proj1 (unit_share _ _ _ _ K U))|].
  destruct (has_spec (Neg v) xs) as [U|]; [exact (proj2 (unit_share _ _ _ _ K U))|].
  enough (In v (projection r)) by (rewrite parts' by easy; now apply IH).
  repeat (apply bind_accepted in K as (_ & _ & K)). injection K as <-.
  apply In_without. split; [easy|]. now intros ([u|u] & <- & ?)%in_map_iff.
Qed.
