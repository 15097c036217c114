(** The checks of a graph are sound: spec sections 6.4, 14.4, 16 and 17.

    The graph's weight is that of the assignments that fit one of its paths. By [only_models]
    each of them is a counted model, and by [every_model] each counted model is one of them. *)

From Coq Require Import PeanoNat Lia.
From CountCert Require Export IdleSound.

Lemma In_sent_to {A} i (x : A) sent : In (i, x) sent -> In x (sent_to i sent).
Proof. intros H. apply (in_map snd _ (i, x)), filter_In. auto using Nat.eqb_refl. Qed.

Lemma existsb_flat_map {A B} (h : A -> list B) test l :
  existsb test (flat_map h l) = existsb (fun x => existsb test (h x)) l.
Proof. induction l; cbn; rewrite ?existsb_app; congruence. Qed.

Section Graph.
  Context {F P w ds g} (WD : well_defined F P (rev ds)) (WF : well_formed P w ds g).
  Let acyclic_g := is_acyclic _ _ _ _ WF.

  (** [a] fits one of the paths. *)
  Definition covered (a : assignment) (ps : list path) : bool := existsb (fits P (rev ds) a) ps.

  Lemma covered_cross a ps qs : covered a (cross ps qs) = covered a ps && covered a qs.
  Proof.
    unfold covered, cross. rewrite existsb_flat_map. induction ps as [|p ps IH]; [easy|].
    cbn. rewrite IH, andb_orb_distrib_l. f_equal. clear IH.
    induction qs as [|q qs IH]; cbn; [ring|].
    rewrite IH, andb_orb_distrib_r. f_equal. apply forallb_app.
  Qed.

  (** It fits a path of a branch if it fits the branch's own items, and a path of each child. *)
  Lemma covered_branch a b : covered a (paths_of g b)
    = fits P (rev ds) a (items b) && forallb (fun c => covered a (paths g c)) (children b).
  Proof.
    unfold paths_of, branch_paths. rewrite covered_cross. f_equal; [apply orb_false_r|].
    induction (children b) as [|c cs IH]; [easy|].
    cbn [forallb]. rewrite <- IH. apply covered_cross.
  Qed.

  (** * An assignment fits at most one path *)

  Lemma decides_cases n : decides P n = true ->
    (exists b, n = [b] /\ decision b = []) \/
    (exists b b' x, n = [b; b'] /\ decision b = [x] /\ decision b' = [neg x] /\ In (var x) P).
  Proof.
    unfold decides. destruct n as [|b [|b' [|]]]; cbn; try easy;
      destruct (decision b) as [|x [|]] eqn:?; eauto; try easy;
      destruct (decision b') as [|y [|]] eqn:?; try easy.
    destruct (literal_eqb_spec y (neg x)) as [->|], (mem_spec (var x) P); try easy. eauto 9.
  Qed.

  (** An assignment fits no path of a branch whose decision is false in it. *)
  Lemma covered_decision a b x :
    decision b = [x] -> In (var x) P -> holds a x = false -> covered a (paths_of g b) = false.
  Proof.
    intros D Hv X. rewrite covered_branch. unfold items, literals. rewrite D. cbn.
    unfold fits_item at 1. cbn. rewrite X. now destruct (mem_spec (var x) P).
  Qed.

  (** The number of paths that it fits is 0 or 1, since two paths differ in a decision. *)
  Lemma fits_once a i :
    sum (paths g i) (fun p => bit (fits P (rev ds) a p)) = bit (covered a (paths g i)).
  Proof.
    set (once ps := sum ps (fun p => bit (fits P (rev ds) a p)) = bit (covered a ps)).
    assert (One : forall p, once [p]) by (intros p; red; step; cbn [covered existsb];
                                          rewrite orb_false_r; ring).
    assert (Cross : forall ps qs, once ps -> once qs -> once (cross ps qs)).
    { unfold once. intros ps qs Hp Hq. rewrite covered_cross, bit_and, <- Hp, <- Hq.
      apply sum_cross. intros. unfold fits. now rewrite forallb_app, bit_and. }
    revert i. apply (graph_induction g _ acyclic_g). intros i IH.
    assert (B : forall b, In b (node_at g i) -> once (paths_of g b)).
    { intros b Hb. apply Cross; [apply One|]. specialize (fun c => IH b c Hb).
      induction (children b); [apply One | apply Cross; [apply IH|]; auto with datatypes]. }
    rewrite paths_equation by easy. unfold covered. rewrite sum_flat_map, existsb_flat_map.
    rewrite (sum_ext _ _ _ B). destruct (Nat.le_gt_cases (length g) i) as [L|L].
    { unfold node_at. now rewrite nth_overflow. }
    destruct (decides_cases _ (nodes_decide _ _ _ _ WF i L))
      as [(b & -> & _) | (b & b' & x & -> & D & D' & Hv)];
      step; cbn [existsb]; rewrite orb_false_r; [unfold covered; ring|].
    fold (covered a (paths_of g b)) (covered a (paths_of g b')). destruct (holds a x) eqn:X.
    - rewrite (covered_decision a b' (neg x)), orb_false_r by now rewrite ?var_neg, ?holds_neg, ?X.
      cbn [bit]. ring.
    - rewrite (covered_decision a b x) by easy. cbn [bit orb]. ring.
  Qed.

  (** Under any weights that suit the definitions, the paths weigh what fits them. *)
  Lemma paths_weight w' i : weighed_evenly P w' (rev ds) ->
    sum (paths g i) (fun p => cube P w' P (lits p))
    = total P (fun a => bit (covered a (paths g i)) * weight_of P w' a).
  Proof.
    intros Even. unfold total. symmetry.
    erewrite sum_ext by (intros; now rewrite <- fits_once, <- sum_scale_r). rewrite sum_swap.
    apply sum_ext. intros p Hp. apply (path_weight F); auto. now apply (describes_node P w WF i).
  Qed.

  (** * Below: what fits a path extends to a model *)

  Definition item_satisfies (c : clause) (it : item) : bool :=
    match it with Fixed x => has x c | Idle v => idles ds c v end.

  (** A node satisfies a clause only if each of its paths does. *)
  Lemma node_satisfies_paths c i : node_satisfies ds c g i = true ->
    forall p, In p (paths g i) -> exists it, In it p /\ item_satisfies c it = true.
  Proof.
    pattern i. revert i. apply (graph_induction g _ acyclic_g). intros i IH S p Hp.
    rewrite paths_equation, in_flat_map in Hp by easy.
    destruct Hp as (b & Hb & (own & q & [<-|[]] & Hq & ->)%In_cross).
    unfold node_satisfies in S. rewrite upwards_equation, forallb_forall in S by easy.
    specialize (S _ (in_map _ _ _ Hb)). specialize (fun child => IH b child Hb).
    unfold items. repeat setoid_rewrite in_app_iff.
    apply orb_prop in S as [[S|S]%orb_prop|S]; apply existsb_exists in S as (x & Hx & S).
    - exists (Fixed x). auto using in_map.
    - exists (Idle x). auto using in_map.
    - enough (exists it, In it q /\ item_satisfies c it = true) by firstorder.
      subst x. revert q Hq. induction (children b) as [|child cs IHcs]; [easy|].
      intros ? (q & r & Hq & Hr & ->)%In_cross. setoid_rewrite in_app_iff. destruct Hx as [Hx|Hx].
      + destruct (IH child (or_introl eq_refl) Hx q Hq) as (it & ? & ?). eauto.
      + destruct IHcs with r as (it & ? & ?); eauto with datatypes.
  Qed.

  (** The model of [path_model] satisfies each clause, by a literal or by a definition. *)
  Theorem only_models_sound a :
    only_models F ds g = true -> covered a (paths g (root g)) = true -> extends F P a = true.
  Proof.
    unfold only_models, covered. rewrite forallb_forall, existsb_exists. intros S (p & Hp & Fits).
    destruct (path_model F P (rev ds) a p) as (m & A & Lits & Idles);
      [easy | now apply (describes_node P w WF (root g)) | easy |].
    apply extends_spec. exists m. split; [|easy]. apply forallb_forall. intros c Hc.
    destruct (node_satisfies_paths c _ (S c Hc) p Hp) as ([x|v] & Hit & Sat); cbn in Sat.
    - apply existsb_exists. exists x. split; [now apply has_In | auto].
    - apply existsb_exists in Sat as (d & Hd & [E Sat]%andb_prop). apply Peqb_true_eq in E as <-.
      apply existsb_exists in Sat as (c' & Hc' & Same). rewrite (same_clause_holds m c c' Same).
      rewrite in_rev in Hd. now apply (proj1 (forallb_forall _ _) (Idles d Hd Hit)).
  Qed.

  (** * Above: a model's decisions lead along a path that it fits *)

  Section Model.
    Context (m a : assignment) (Model : satisfies m F = true) (Agree : agree P m a).
    Let all_hold (xs : list literal) := forall x, In x xs -> holds m x = true.

    (** A model of the decision and of what is known satisfies what the branch passes on. *)
    Lemma follows_sound b known : follows F (b, known) = true ->
      all_hold (decision b) -> all_hold known -> all_hold (passes_on b known).
    Proof.
      unfold follows, passes_on. rewrite forallb_forall. intros H D K x Hx.
      rewrite !in_app_iff in Hx. destruct Hx as [|[Hx|]]; auto.
      apply H, (entails_sound _ _ m), existsb_exists in Hx as (y & [<-|Hy] & Y); try easy.
      apply in_map_iff in Hy as (z & <- & [Hz|Hz]%in_app_or);
        rewrite holds_neg, ?(D z Hz), ?(K z Hz) in Y; easy.
    Qed.

    (** It then fits the branch: chosen literals are not counted, and definitions are entailed. *)
    Lemma model_fits i b known :
      In b (node_at g i) -> all_hold (passes_on b known) -> fits P (rev ds) a (items b) = true.
    Proof.
      intros Hb H. apply forallb_forall. intros it Hit. unfold fits_item.
      destruct (mem_spec (var (literal_of it)) P) as [Hv|]; [|easy].
      apply in_app_or in Hit as [Hit|Hit]; apply in_map_iff in Hit as (x & <- & Hx); cbn in Hv.
      - rewrite <- (holds_agree m a) by auto. apply H. unfold passes_on, literals in *.
        rewrite !in_app_iff in *. pose proof (chosen_hidden _ _ _ _ WF i b x Hb). tauto.
      - apply (idle_defined _ _ _ _ WF i b Hb), in_map_iff in Hx as (d & <- & Hd).
        rewrite in_rev in Hd. pose proof (well_defined_In _ _ _ d WD Hd) as Def.
        rewrite (settled_defined F P), <- (satisfies_agree _ m a); [now apply Def | | easy..].
        intros v ?. now apply Agree, (over_counted _ _ _ _ Def).
    Qed.

    (** Every node has a branch whose decision the model satisfies. *)
    Lemma model_branch i :
      (i < length g)%nat -> exists b, In b (node_at g i) /\ all_hold (decision b).
    Proof.
      intros L%(nodes_decide _ _ _ _ WF).
      apply decides_cases in L as [(b & -> & D) | (b & b' & x & -> & D & D' & _)].
      - exists b. rewrite D. now split; [left|].
      - destruct (holds m x) eqn:X; [exists b | exists b']; rewrite ?D, ?D';
          (split; [cbn; auto|]); intros y [<-|[]]; now rewrite ?holds_neg, X.
    Qed.

    (** If the model satisfies what one parent passes on, it satisfies what is known. *)
    Lemma model_follows n : forall sent, (n <= length g)%nat ->
      forallb (follows F) (downwards (known_at g) passes_on n sent) = true ->
      forall i passed, (i < n)%nat -> In (i, passed) sent -> all_hold passed ->
      covered a (paths g i) = true.
    Proof.
      induction n as [|n IH]; [easy|]. intros sent L H i passed Li Sent Holds.
      cbn [downwards] in H. rewrite forallb_app in H. apply andb_prop in H as [Here Later].
      specialize (IH _ ltac:(lia) Later).
      destruct (Nat.eq_dec i n) as [->|]; [|apply (IH i passed); auto with datatypes; lia].
      destruct (model_branch n L) as (b & Hb & Decision).
      assert (exists known, In (b, known) (known_at g n (sent_to n sent)) /\ all_hold known)
        as (known & Hk & Known).
      { apply In_sent_to in Sent. destruct (sent_to n sent) as [|first others]; [easy|].
        eexists. split; [exact (in_map _ _ _ Hb)|]. intros x Hx. apply Holds.
        rewrite filter_In, forallb_forall in Hx. destruct Sent as [<-|]; [easy|].
        now apply has_In, Hx. }
      rewrite forallb_forall in Here.
      pose proof (follows_sound _ _ (Here _ Hk) Decision Known) as On.
      unfold covered. rewrite paths_equation, existsb_flat_map by easy.
      apply existsb_exists. exists b. split; [easy|]. fold (covered a (paths_of g b)).
      rewrite covered_branch, (model_fits n b known) by easy. apply forallb_forall. intros c Hc.
      apply (IH c (passes_on b known)); [eauto | | easy]. apply in_or_app. left.
      apply in_flat_map. exists (b, known). split; [easy | exact (in_map _ _ _ Hc)].
    Qed.
  End Model.

  (** Nothing is known at the root, so each counted model fits one of its paths. *)
  Theorem every_model_sound a :
    every_model F g = true -> extends F P a = true -> covered a (paths g (root g)) = true.
  Proof.
    rewrite extends_spec. intros H (m & Model & Agree).
    pose proof (model_follows m a Model Agree (length g) [(root g, [])] (le_n _)) as Follows.
    destruct g as [|n g'].
    - apply negb_true_iff, (unsatisfiable_sound _ m) in H. congruence.
    - apply (Follows H _ []); [cbn; lia | now left | easy].
  Qed.

  (** With both checks, the count is the weight of the paths. *)
  Theorem count_paths w' : only_models F ds g = true -> every_model F g = true ->
    weighed_evenly P w' (rev ds) ->
    weighted_count F P w' = sum (paths g (root g)) (fun p => cube P w' P (lits p)).
  Proof.
    intros Below Above Even. rewrite weighted_count_total, paths_weight by easy.
    apply sum_ext. intros a _. do 2 f_equal. apply eq_true_iff_eq.
    split; [now apply every_model_sound | now apply only_models_sound].
  Qed.
End Graph.

(** * The two kinds *)

(** All that [check_exact] has seen when it accepts. *)
Lemma check_exact_passed {F P w ds g n} : check_exact F P w ds g = Accepted n ->
  well_defined F P (rev ds) /\ weighed_evenly P w (rev ds) /\ well_formed P w ds g /\
  only_models F ds g = true /\ every_model F g = true /\ n = graph_weight P w g.
Proof.
  intros H. passed H as Definitions. passed H as Nodes. passed H as Below. passed H as Above.
  apply check_definitions_sound in Definitions as [? ?]. apply check_nodes_sound in Nodes.
  now injection H as <-.
Qed.

(** Sections 6.4, 14.4 and 16: the weight of an accepted graph is the count. *)
Theorem check_exact_sound F P w ds g n :
  check_exact F P w ds g = Accepted n -> weighted_count F P w = n.
Proof.
  intros (WD & Even & WF & Below & Above & ->)%check_exact_passed.
  now rewrite (graph_weight_paths P w WF), (count_paths WD WF).
Qed.

(** Section 17: the count lies between the weights of the two graphs. *)
Theorem check_bounds_sound F P w ds below above lower upper :
  check_bounds F P w ds below above = Accepted (lower, upper) ->
  lower <= weighted_count F P w <= upper.
Proof.
  intros H. passed H as Signs. passed H as Definitions. passed H as WFb. passed H as WFa.
  passed H as Below. passed H as Above. injection H as <- <-.
  apply no_negative_weight_sound in Signs. apply check_nodes_sound in WFb, WFa.
  apply check_definitions_sound in Definitions as [WD Even].
  assert (More : forall f f' : assignment -> bool, (forall a, f a = true -> f' a = true) ->
            total P (fun a => bit (f a) * weight_of P w a)
            <= total P (fun a => bit (f' a) * weight_of P w a)).
  { intros f f' H. apply sum_le. intros a _.
    apply Qcmult_le_compat_r; [|now apply weight_of_nonneg].
    specialize (H a). destruct (f a); [now rewrite H | apply bit_nonneg]. }
  rewrite (graph_weight_paths P w WFb), (graph_weight_paths P w WFa), weighted_count_total.
  rewrite (paths_weight WD WFb), (paths_weight WD WFa) by easy. split; apply More; intros a.
  - now apply (only_models_sound WD WFb).
  - now apply (every_model_sound WD WFa).
Qed.
