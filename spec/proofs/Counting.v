(** Sums over assignments, and what the count does and does not depend on. *)

From CountCert Require Export Sums Oracle.

(** * Sums over assignments *)

(** The sum of [f] over the assignments to [P]. *)
Definition total (P : list variable) (f : assignment -> Qc) : Qc :=
  sum (assignments (distinct P)) f.

(** [f] looks at an assignment through its values alone. *)
Definition extensional (f : assignment -> Qc) := forall a b, (forall v, a v = b v) -> f a = f b.

Definition same_set (P Q : list variable) := forall v, In v P <-> In v Q.

Lemma of_distinct v P : In v (distinct P) -> In v P.
Proof. apply In_distinct. Qed.

Lemma distinct_permutation P Q : same_set P Q -> Permutation (distinct P) (distinct Q).
Proof.
  intros H. apply NoDup_Permutation; try apply NoDup_distinct. intros v. now rewrite !In_distinct.
Qed.

Lemma distinct_cons v P : ~ In v P -> distinct (v :: P) = v :: distinct P.
Proof. cbn. now destruct in_dec. Qed.

Lemma sum_assignments_cons v vs f :
  sum (assignments (v :: vs)) f
  = sum (assignments vs) (fun a => f (set v true a) + f (set v false a)).
Proof. cbn [assignments]. now rewrite sum_app, !sum_map, sum_plus. Qed.

(** The order of the variables does not matter. *)
Lemma total_same_set P Q f : same_set P Q -> extensional f -> total P f = total Q f.
Proof.
  intros H%distinct_permutation. unfold total. revert f.
  induction H as [|v vs us _ IH|u v vs|? ? ? _ IH _ IH']; intros f E; rewrite ?sum_assignments_cons.
  - easy.
  - apply IH. intros a b Eab. f_equal; apply E; intros u; unfold set; now rewrite Eab.
  - destruct (Pos.eq_dec u v) as [->|N]; [easy|]. apply sum_ext. intros a _.
    assert (swap : forall b c, f (set u b (set v c a)) = f (set v c (set u b a))).
    { intros b c. apply E. intros t. unfold set.
      destruct (Pos.eqb_spec t u), (Pos.eqb_spec t v); congruence. }
    rewrite !swap. ring.
  - now rewrite IH, IH'.
Qed.

Lemma same_set_remove v P : In v P -> same_set P (v :: remove Pos.eq_dec v P).
Proof.
  intros H u. split; [destruct (Pos.eq_dec v u); cbn; auto using in_in_remove|].
  now intros [<-|[? _]%in_remove].
Qed.

(** Any one variable can be summed over first. *)
Lemma total_split v P f : In v P -> extensional f ->
  total P f = total (remove Pos.eq_dec v P) (fun a => f (set v true a) + f (set v false a)).
Proof.
  intros H%same_set_remove E. rewrite (total_same_set _ _ f H E). unfold total.
  rewrite distinct_cons by apply remove_In. apply sum_assignments_cons.
Qed.

(** Distributivity: a sum of products, with a factor for each variable, is a product of sums. *)
Lemma total_product P (h : variable -> bool -> Qc) :
  total P (fun a => product (distinct P) (fun v => h v (a v)))
  = product (distinct P) (fun v => h v true + h v false).
Proof.
  unfold total. induction (NoDup_distinct P) as [|v vs N _ IH]; [cbn [assignments]; step; ring|].
  rewrite sum_assignments_cons, product_cons, <- IH, <- sum_scale. apply sum_ext. intros a _.
  assert (E : forall b, product vs (fun u => h u (set v b a u)) = product vs (fun u => h u (a u))).
  { intros b. apply product_ext. intros u Hu. rewrite set_other; congruence. }
  step. rewrite !set_same, !E. ring.
Qed.

(** * Weights *)

Definition nonnegative_on (P : list variable) (w : literal -> Qc) :=
  forall x, In (var x) P -> 0 <= w x.

Definition no_negative_weight (P : list variable) (w : literal -> Qc) : bool :=
  forallb (fun v => nonnegative (w (Pos v)) && nonnegative (w (Neg v))) P.

Lemma no_negative_weight_sound P w : no_negative_weight P w = true -> nonnegative_on P w.
Proof.
  unfold no_negative_weight. rewrite forallb_forall. intros H x Hx.
  apply H, andb_prop in Hx as [? ?]. destruct x; now apply nonnegative_spec.
Qed.

Lemma weight_of_agree P w a b : agree P a b -> weight_of P w a = weight_of P w b.
Proof. intros E. apply product_ext. intros v Hv%of_distinct. now rewrite E. Qed.

Lemma weight_of_nonneg P w a : nonnegative_on P w -> 0 <= weight_of P w a.
Proof. intros H. apply product_nonneg. intros v Hv%of_distinct. apply H. now destruct (a v). Qed.

(** * The count *)

Lemma weighted_count_total F P w :
  weighted_count F P w = total P (fun a => bit (extends F P a) * weight_of P w a).
Proof. apply sum_ext. intros a _. destruct extends; cbn [bit]; ring. Qed.

Lemma extends_agree F P a b : agree P a b -> extends F P a = extends F P b.
Proof.
  intros E. apply eq_true_iff_eq. rewrite !extends_spec.
  split; intros (m & S & A); exists m; (split; [easy|]); intros v Hv; now rewrite A, ?E.
Qed.

(** Only the set of the projection's variables matters, and only their weights. *)
Lemma weighted_count_ext F P Q w w' : same_set P Q -> (forall x, In (var x) P -> w x = w' x) ->
  weighted_count F P w = weighted_count F Q w'.
Proof.
  intros H W. rewrite !weighted_count_total, (total_same_set P Q _ H).
  - apply sum_ext. intros a _. f_equal.
    + f_equal. apply eq_true_iff_eq. rewrite !extends_spec. unfold agree. now setoid_rewrite (H _).
    + unfold weight_of. rewrite <- (product_permutation _ _ _ (distinct_permutation P Q H)).
      apply product_ext. intros v Hv%of_distinct. apply W. now destruct (a v).
  - intros a b E. now rewrite (extends_agree F P a b), (weight_of_agree P w a b).
Qed.

(** The count splits by the value of one variable. *)
Lemma weighted_count_split F v P w : ~ In v P ->
  weighted_count F (v :: P) w = w (Pos v) * weighted_count ([Pos v] :: F) P w
                                + w (Neg v) * weighted_count ([Neg v] :: F) P w.
Proof.
  intros N. rewrite !weighted_count_total. unfold total.
  rewrite distinct_cons, sum_assignments_cons, <- !sum_scale, <- sum_plus by easy.
  apply sum_ext. intros a _.
  assert (A : forall b, agree P (set v b a) a) by (intros b u ?; apply set_other; congruence).
  assert (W : forall b, weight_of (v :: P) w (set v b a)
                        = w (if b then Pos v else Neg v) * weight_of P w a).
  { intros b. rewrite <- (weight_of_agree P w _ _ (A b)). unfold weight_of.
    now rewrite distinct_cons, product_cons, set_same. }
  assert (E : forall b, extends F (v :: P) (set v b a)
                        = extends ([if b then Pos v else Neg v] :: F) P a).
  { intros b. rewrite <- (extends_agree _ P _ _ (A b)). apply eq_true_iff_eq.
    rewrite !extends_spec. split; intros (m & S & M); exists m; unfold agree in *; cbn in *.
    - specialize (M v) as V. rewrite set_same in V. split; [|auto].
      destruct b; cbn; rewrite V; auto.
    - apply andb_prop in S as [V S]. split; [easy|]. intros u [<-|]; [|auto].
      rewrite set_same. destruct b; cbn in V; now destruct (m v). }
  rewrite !W, !E. ring.
Qed.

(** A variable that does not occur multiplies the count by the sum of its weights. *)
Lemma weighted_count_free F v P w : ~ In v P -> ~ In v (variables F) ->
  weighted_count F (v :: P) w = (w (Pos v) + w (Neg v)) * weighted_count F P w.
Proof.
  intros NP NF. rewrite weighted_count_split by easy.
  enough (E : forall x, var x = v -> weighted_count ([x] :: F) P w = weighted_count F P w)
    by (rewrite !E by easy; ring).
  intros x V. apply sum_ext. intros a _. replace (extends _ P a) with (extends F P a); [easy|].
  apply eq_true_iff_eq. rewrite !extends_spec. split; intros (m & S & A).
  - exists (set v (if x then true else false) m). split.
    + apply andb_true_intro. split; [destruct x; cbn in *; now rewrite V, set_same|].
      etransitivity; [apply satisfies_agree|exact S]. intros u Hu. apply set_other. congruence.
    + intros u Hu. rewrite set_other; [auto|congruence].
  - apply andb_prop in S as [_ S]. eauto.
Qed.

(** [ms] has one model of [F] for each counted model. *)
Record lists (F : formula) (P : list variable) (ms : list assignment) : Prop := {
  listed_satisfy : forall m, In m ms -> satisfies m F = true;
  listed_once : NoDup (map (fun m => map m P) ms);
  listed_all : forall a, satisfies a F = true -> exists m, In m ms /\ agree P m a
}.

(** [agree], as a test. *)
Definition agrees (P : list variable) (m a : assignment) : bool :=
  forallb (fun v => Bool.eqb (m v) (a v)) (distinct P).

Lemma agrees_spec P m a : agrees P m a = true <-> agree P m a.
Proof.
  unfold agrees. rewrite forallb_forall. setoid_rewrite In_distinct.
  now setoid_rewrite eqb_true_iff.
Qed.

(** Just one of the assignments to [P] agrees with a given one. *)
Lemma total_agrees P m : total P (fun a => bit (agrees P m a)) = 1.
Proof.
  unfold total, agrees. rewrite (sum_ext _ _ _ (fun a _ => bit_forallb _ _)).
  etransitivity; [apply (total_product P (fun v b => bit (Bool.eqb (m v) b)))|].
  apply product_one. intros v _. destruct (m v); cbn [Bool.eqb bit]; ring.
Qed.

(** The count is the sum over any list of the counted models. *)
Theorem weighted_count_list F P w ms :
  lists F P ms -> weighted_count F P w = sum ms (weight_of P w).
Proof.
  intros [S N C]. rewrite weighted_count_total.
  transitivity (total P (fun a => sum ms (fun m => bit (agrees P m a) * weight_of P w m))).
  2: { unfold total. rewrite sum_swap. apply sum_ext. intros m _. rewrite sum_scale_r.
       fold (total P (fun a => bit (agrees P m a))). rewrite total_agrees. ring. }
  apply sum_ext. intros a _.
  replace (extends F P a) with (existsb (fun m => agrees P m a) ms).
  - clear S C. induction ms as [|m ms IH]; step; cbn [existsb]; [cbn [bit]; ring|].
    inversion_clear N as [|? ? new N']. rewrite <- IH by easy.
    destruct (agrees P m a) eqn:A; cbn [orb bit]; [apply agrees_spec in A | ring].
    rewrite (weight_of_agree P w m a A). destruct existsb eqn:X; cbn [bit]; [|ring].
    apply existsb_exists in X as (m' & ? & A'%agrees_spec). destruct new.
    apply in_map_iff. exists m'. split; [|easy]. apply map_ext_in. intros v Hv. now rewrite A, A'.
  - apply eq_true_iff_eq. rewrite existsb_exists, extends_spec. setoid_rewrite agrees_spec.
    split; [intros (m & ? & ?); eauto|]. intros (b & (m & ? & A)%C & A').
    exists m. split; [easy|]. intros v Hv. now rewrite A, A'.
Qed.

(** There is such a list. *)
Lemma lists_exists F P : exists ms, lists F P ms.
Proof.
  assert (thin : forall all : list assignment, exists ms, incl ms all /\
            NoDup (map (fun m => map m P) ms) /\
            forall a, In a all -> In (map a P) (map (fun m => map m P) ms)).
  { induction all as [|a all (ms & I & N & C)]; [exists []; now repeat constructor|].
    destruct (in_dec (list_eq_dec bool_dec) (map a P) (map (fun m => map m P) ms)).
    - exists ms. repeat split; auto with datatypes. intros b [<-|]; auto.
    - exists (a :: ms). repeat split; [auto with datatypes | now constructor |].
      intros b [<-|]; cbn; auto. }
  destruct (thin (models F P)) as (ms & I & N & C). exists ms. split; eauto using models_sound.
  intros a (b & (m & E & ?)%C%in_map_iff & A)%(models_complete F P).
  exists m. split; [easy|]. intros v Hv. rewrite (ext_in_map E); auto using in_or_app.
Qed.
