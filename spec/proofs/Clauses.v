(** What [units], [eliminate] and [drop] do to the models (spec sections 12.2, 12.4, 12.5). *)

From CountCert Require Export Reduction.

Lemma negb_has x c : negb (has x c) = true <-> ~ In x c.
Proof. now destruct (has_spec x c). Qed.

Lemma neg_neg x : neg (neg x) = x.
Proof. now destruct x. Qed.

Lemma same_variable x y : var x = var y -> x = y \/ x = neg y.
Proof. destruct x, y; cbn; intros ->; auto. Qed.

Lemma satisfies_incl a F G : incl G F -> satisfies a F = true -> satisfies a G = true.
Proof. rewrite !satisfies_spec. auto. Qed.

(** [G] has the models of [F], as far as the variables of [P] can tell. *)
Definition simplifies (P : list variable) (F G : formula) :=
  (forall a, satisfies a F = true -> satisfies a G = true) /\
  (forall b, satisfies b G = true -> exists a, satisfies a F = true /\ agree P a b).

Lemma simplifies_refl P F : simplifies P F F.
Proof. split; [easy|]. intros b S. now exists b. Qed.

Lemma simplifies_trans P F G H : simplifies P F G -> simplifies P G H -> simplifies P F H.
Proof.
  intros [FG GF] [GH HG]. split; [auto|]. intros c (b & (a & ? & A)%GF & B)%HG.
  exists a. split; [easy|]. intros v Hv. now rewrite A, B.
Qed.

(** * [units] *)

(** Where the units hold, what they leave of a formula says the same as the formula. *)
Lemma assign_spec xs F a : (forall x, In x xs -> holds a x = true) ->
  satisfies a (assign xs F) = true <-> satisfies a F = true.
Proof.
  intros U. rewrite !satisfies_spec. unfold assign. split.
  - intros S c Hc. destruct (existsb (fun y => has y xs) c) eqn:E.
    + apply existsb_exists in E as (x & ? & ?%has_In). eauto.
    + edestruct S as (x & Hx & ?); [apply in_map, filter_In; now rewrite E|].
      apply filter_In in Hx as [? _]. eauto.
  - intros S ? (c & <- & [(x & ? & X)%S _]%filter_In)%in_map_iff. exists x.
    rewrite filter_In, negb_has. repeat split; auto. intros Y%U. now rewrite holds_neg, X in Y.
Qed.

(** The variable of a unit no longer occurs. *)
Lemma assign_variables xs F x : In x xs -> ~ In (var x) (variables (assign xs F)).
Proof.
  intros Hx (? & y & (c & <- & [_ E]%filter_In)%in_map_iff & Hy & V)%In_variables.
  apply filter_In in Hy as [Hy N%negb_has]. apply same_variable in V as [-> | ->].
  - rewrite (proj2 (existsb_exists _ _)) in E; [easy|]. exists x. now rewrite has_In.
  - now rewrite neg_neg in N.
Qed.

(** Literals of distinct variables can be made to hold, with no other change. *)
Lemma impose xs b : NoDup (map var xs) ->
  exists a, (forall x, In x xs -> holds a x = true) /\ forall v, ~ In v (map var xs) -> a v = b v.
Proof.
  induction xs as [|x xs IH]; [now exists b|]. intros [N (a & U & A)%IH]%NoDup_cons_iff.
  exists (set (var x) (if x then true else false) a). split.
  - intros y [<-|Hy]; [destruct x; cbn; now rewrite set_same|]. rewrite <- (U y Hy).
    apply holds_agree, set_other. intros E. apply N. rewrite <- E. now apply in_map.
  - intros v Hv. cbn in Hv. rewrite set_other; auto.
Qed.

(** A model of what the units leave becomes one of the formula, once they are imposed. *)
Lemma assign_back xs F b : NoDup (map var xs) -> satisfies b (assign xs F) = true ->
  exists a, satisfies a F = true /\ (forall x, In x xs -> holds a x = true) /\
            forall v, ~ In v (map var xs) -> a v = b v.
Proof.
  intros (a & U & A)%(impose xs b) S. exists a. split; [|easy].
  apply (assign_spec xs F a U). rewrite <- S. apply satisfies_agree. intros v Hv. apply A.
  intros (x & <- & Hx)%in_map_iff. now apply (assign_variables xs F x).
Qed.

(** * [eliminate] *)

(** A clause holds wherever a subset of it does. *)
Lemma minimal_spec a F : satisfies a (minimal F) = true <-> satisfies a F = true.
Proof.
  assert (grows : forall c d, subclause c d = true ->
            existsb (holds a) c = true -> existsb (holds a) d = true).
  { intros c d ?%subclause_incl. rewrite !existsb_exists. firstorder. }
  induction F as [|c F IH]; [easy|]. unfold satisfies in *. cbn.
  rewrite andb_true_iff, <- IH. destruct (existsb _ (minimal F)) eqn:E; cbn.
  - apply existsb_exists in E as (d & ? & ?). rewrite forallb_forall. intuition eauto.
  - rewrite andb_true_iff, !forallb_forall. setoid_rewrite filter_In.
    split; intros [C S]; (split; [easy|]); [|firstorder].
    intros d Hd. destruct (subclause c d) eqn:Sub; [eauto|]. apply S. now rewrite Sub.
Qed.

Lemma tautology_holds a c : tautology c = true -> exists x, In x c /\ holds a x = true.
Proof.
  intros (x & ? & ?%has_In)%existsb_exists. destruct (holds a x) eqn:X; [eauto|].
  exists (neg x). now rewrite holds_neg, X.
Qed.

Lemma In_union x c d : In x (union c d) <-> In x c \/ In x d.
Proof. unfold union. rewrite in_app_iff, filter_In, negb_has. destruct (has_spec x c); tauto. Qed.

Lemma In_rests x F r : In r (rests x F) <->
  exists c, filter (fun y => negb (literal_eqb y x)) c = r /\ In c F /\ In x c /\ ~ In (neg x) c.
Proof.
  unfold rests. rewrite in_map_iff. setoid_rewrite filter_In. setoid_rewrite andb_true_iff.
  setoid_rewrite negb_has. now setoid_rewrite has_In.
Qed.

(** All the resolvents hold just if the rests of one side all do. *)
Lemma resolvents_spec a v F : satisfies a (resolvents v F) = true <->
  satisfies a (rests (Pos v) F) = true \/ satisfies a (rests (Neg v) F) = true.
Proof.
  unfold resolvents. generalize (rests (Pos v) F), (rests (Neg v) F). intros cs ds. split.
  - induction cs as [|c cs IH]; [now left|]. cbn [list_prod]. rewrite map_app, satisfies_app.
    intros [S [C|]%IH]%andb_prop; [|now right].
    destruct (existsb (holds a) c) eqn:E; [left; now apply andb_true_intro | right].
    rewrite map_map, satisfies_spec in S. apply satisfies_spec. intros d Hd.
    destruct (S _ (in_map _ _ _ Hd)) as (x & [|]%In_union & ?); [|eauto].
    now rewrite (proj2 (existsb_exists _ _)) in E by eauto.
  - rewrite !satisfies_spec. intros S ? ([c d] & <- & [Hc Hd]%in_prod_iff)%in_map_iff.
    setoid_rewrite In_union. destruct S as [S|S]; [destruct (S c Hc) | destruct (S d Hd)];
      eexists; intuition eauto.
Qed.

(** So dropping tautologies and supersets from them changes nothing. *)
Lemma eliminate_spec a F v : satisfies a (eliminate F v) = true <->
  satisfies a (filter (fun c => negb (has (Pos v) c || has (Neg v) c)) F) = true /\
  exists x, var x = v /\ satisfies a (rests x F) = true.
Proof.
  unfold eliminate. rewrite satisfies_app, andb_true_iff, minimal_spec. apply and_iff_compat_l.
  transitivity (satisfies a (resolvents v F) = true).
  - split; [|apply satisfies_incl, incl_filter]. rewrite !satisfies_spec. intros S c Hc.
    destruct (tautology c) eqn:T; [now apply tautology_holds|]. apply S, filter_In. now rewrite T.
  - rewrite resolvents_spec. split; [intros [S|S] | intros ([u|u] & <- & S)]; eauto.
    all: eexists; now split; [|exact S].
Qed.

(** A model satisfies the rests of the literal of [v] that is false in it. Conversely, where
    the rests of a literal hold, making that literal false gives a model. *)
Lemma eliminate_simplifies P F v : ~ In v P -> simplifies P F (eliminate F v).
Proof.
  intros hidden. split; intros a; rewrite eliminate_spec.
  - intros S. split; [revert S; apply satisfies_incl, incl_filter|].
    assert (exists x, var x = v /\ holds a x = false) as (x & V & X).
    { destruct (a v) eqn:E; [exists (Neg v) | exists (Pos v)]; cbn; now rewrite E. }
    exists x. split; [easy|]. rewrite satisfies_spec in *.
    intros ? (c & <- & (y & ? & ?)%S & _)%In_rests. exists y.
    rewrite filter_In. destruct (literal_eqb_spec y x); [congruence | easy].
  - intros (others & x & <- & R). rewrite satisfies_spec in others, R.
    set (m := set (var x) (if x then false else true) a).
    exists m. split; [|intros u Hu; apply set_other; congruence].
    assert (stays : forall c y, ~ In (neg x) c -> In y c -> y <> x -> holds m y = holds a y).
    { intros c y ? ? ?. apply holds_agree, set_other. now intros [| ->]%same_variable. }
    apply satisfies_spec. intros c Hc. destruct (has_spec (neg x) c) as [|N].
    { exists (neg x). split; [easy|]. destruct x; cbn; unfold m; now rewrite set_same. }
    destruct (has_spec x c) as [Y|Y].
    + edestruct R as (y & Hy & ?); [apply In_rests; eauto|]. apply filter_In in Hy as [Hy D].
      exists y. destruct (literal_eqb_spec y x); [easy | now rewrite (stays c)].
    + destruct (others c) as (y & ? & ?); [|exists y; rewrite (stays c); auto; congruence].
      apply filter_In. rewrite negb_orb, andb_true_iff, !negb_has. now destruct x.
Qed.

Lemma eliminate_all_simplifies P vs : (forall v, In v vs -> ~ In v P) ->
  forall F, simplifies P F (fold_left eliminate vs F).
Proof.
  induction vs as [|v vs IH]; intros hidden F; [apply simplifies_refl|].
  apply simplifies_trans with (eliminate F v); [apply eliminate_simplifies | apply IH];
    auto with datatypes.
Qed.

(** * [drop] *)

(** The kept clauses entail the formula, and are part of it. *)
Lemma drop_simplifies P F dropped :
  let kept := filter (fun c => negb (existsb (same_clause c) dropped)) F in
  forallb (entails kept) dropped = true -> simplifies P F kept.
Proof.
  intros kept H. split; [intros a; apply satisfies_incl, incl_filter|].
  intros b S. exists b. split; [|easy]. apply satisfies_spec. intros c Hc.
  destruct (existsb (same_clause c) dropped) eqn:E.
  - apply existsb_exists in E as (d & Hd & [_ I%subclause_incl]%andb_prop).
    apply (proj1 (forallb_forall _ _) H), (entails_sound _ _ b), existsb_exists in Hd
      as (x & ? & ?); eauto.
  - apply (proj1 (satisfies_spec _ _) S), filter_In. now rewrite E.
Qed.
