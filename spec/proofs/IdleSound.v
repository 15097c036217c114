(** Idle definitions (section 16): which assignments a path stands for, and what they weigh. *)

From CountCert Require Export Paths.

Section Idle.
  Variables (F : formula) (P : list variable).

  (** * What the rules on a definition show *)

  (** [D] follows from the formula, and leaves [v] a value: just one, if [v] is counted. *)
  Record defines (v : variable) (D : formula) : Prop := {
    entailed : forall a, satisfies a F = true -> satisfies a D = true;
    solvable : forall a, exists b, satisfies (set v b a) D = true;
    over_counted : In v P -> incl (variables D) P;
    determined : In v P ->
      forall a, satisfies (set v true a) D && satisfies (set v false a) D = false
  }.

  (** Of a list that has the last record first. *)
  Inductive well_defined : list definition -> Prop :=
  | no_definition : well_defined []
  | one_more d earlier : well_defined earlier -> defines (defined d) (defining d) ->
      ~ In (defined d) (flat_map variables_of earlier) -> well_defined (d :: earlier).

  (** [idle-counted]: a counted variable that is defined weighs the same both ways. *)
  Definition weighed_evenly (w : literal -> Qc) (ds : list definition) :=
    forall d, In d ds -> In (defined d) P -> w (Pos (defined d)) = w (Neg (defined d)).

  (** A clause holds by its literal of [v], or by the rest. *)
  Lemma holds_rest v b a c : existsb (holds (set v b a)) c
    = has (if b then Pos v else Neg v) c || existsb (holds a) (rest v c).
  Proof.
    induction c as [|x c IH]; [easy|]. cbn. rewrite IH. fold (rest v c). unfold has.
    destruct x as [u|u], b; cbn; unfold set; rewrite ?(Pos.eqb_sym v); destruct (Pos.eqb u v); cbn;
      auto; now destruct (a u), (existsb (literal_eqb _) c).
  Qed.

  Lemma same_clause_holds a c c' :
    same_clause c c' = true -> existsb (holds a) c = existsb (holds a) c'.
  Proof.
    intros [H H']%andb_prop. rewrite subclause_incl in H, H'.
    apply eq_true_iff_eq. rewrite !existsb_exists. firstorder.
  Qed.

  (** [idle-solvable]: v is true if some clause needs that, and no clause of -v then objects. *)
  Lemma clashing_solvable v D a :
    (forall c, In c D -> xorb (has (Pos v) c) (has (Neg v) c) = true) ->
    (forall c c', In c (filter (has (Pos v)) D) -> In c' (filter (has (Neg v)) D) ->
       clash (rest v c) (rest v c') = true) ->
    exists b, satisfies (set v b a) D = true.
  Proof.
    intros One Clash.
    destruct (find (fun c => negb (existsb (holds a) (rest v c))) (filter (has (Pos v)) D))
      as [c|] eqn:Needs; [exists true | exists false];
      apply forallb_forall; intros c' Hc'; rewrite holds_rest; specialize (One c' Hc').
    - apply find_some in Needs as [Hc Needs]. destruct (has (Pos v) c'); [easy|].
      rewrite xorb_false_l in One.
      specialize (Clash c c' Hc (proj2 (filter_In _ _ _) (conj Hc' One))).
      apply existsb_exists in Clash as (x & Hx & Hx'). apply existsb_exists. exists (neg x).
      split; [now apply has_In|]. rewrite holds_neg. destruct (holds a x) eqn:X; [|easy].
      now rewrite (proj2 (existsb_exists _ _)) in Needs by eauto.
    - destruct (has (Neg v) c'); [easy|]. rewrite xorb_false_r in One.
      apply negb_false_iff, (find_none _ _ Needs). now apply filter_In.
  Qed.

  (** [idle-determined]: if both values of v satisfy D, then so do the other variables alone. *)
  Lemma rests_satisfied v D a :
    (forall c, In c D -> xorb (has (Pos v) c) (has (Neg v) c) = true) ->
    satisfies (set v true a) D = true -> satisfies (set v false a) D = true ->
    satisfies a (map (rest v) D) = true.
  Proof.
    unfold satisfies. rewrite !forallb_forall. intros One T N r Hr.
    apply in_map_iff in Hr as (c & <- & Hc). specialize (One c Hc). specialize (T c Hc).
    specialize (N c Hc). rewrite holds_rest in T, N. now destruct (has (Pos v) c), (has (Neg v) c).
  Qed.

  (** The checks of section 16 show all of this. *)
  Lemma check_definitions_sound w ds : forall u,
    check_definitions F P w ds = Accepted u -> well_defined ds /\ weighed_evenly w ds.
  Proof.
    induction ds as [|[v D] ds IH]; intros u H; [split; [constructor | easy]|].
    cbn [check_definitions] in H. passed H as Earlier. apply IH in Earlier as [WD Even].
    passed H as Names. passed H as Clauses. passed H as Order. passed H as Clash.
    cbn [defined defining] in *. rewrite forallb_forall in Clauses, Clash.
    setoid_rewrite andb_true_iff in Clauses.
    assert (Counted : In v P -> incl (variables D) P /\ w (Pos v) = w (Neg v) /\
                                satisfiable (map (rest v) D) = false).
    { intros Hv. destruct (mem_spec v P); [|easy]. passed H as K. apply andb_prop in K as [? ?].
      apply require_accepted in H. rewrite <- subset_incl, <- negb_true_iff.
      auto using Qc_eq_bool_correct. }
    split; [|intros d [<-|Hd]; [apply Counted | now apply Even]].
    constructor; cbn [defined defining];
      [easy | split | now destruct (mem_spec v (flat_map variables_of ds))].
    - intros a. unfold satisfies. rewrite !forallb_forall. intros S c [Hc _]%Clauses.
      apply existsb_exists in Hc as (c' & ? & Same). rewrite (same_clause_holds a c c'); auto.
    - intros a. apply clashing_solvable; [apply Clauses|]. intros c c' Hc.
      apply (proj1 (forallb_forall _ _) (Clash c Hc)).
    - apply Counted.
    - intros (_ & _ & Unsat)%Counted a. apply not_true_is_false. intros [T N]%andb_prop.
      apply (unsatisfiable_sound _ a) in Unsat.
      rewrite rests_satisfied in Unsat; try easy. apply Clauses.
  Qed.

  Lemma well_defined_In ds d : well_defined ds -> In d ds -> defines (defined d) (defining d).
  Proof. induction 1; [easy | intros [<-|]; auto]. Qed.

  (** * The assignments that a path stands for *)

  (** [v] has the value that its definition gives it. Without one, that is "true". *)
  Fixpoint settled (ds : list definition) (a : assignment) (v : variable) : bool :=
    match ds with
    | [] => a v
    | d :: earlier =>
        if Pos.eqb (defined d) v then satisfies a (defining d) else settled earlier a v
    end.

  (** An assignment *fits* a path if it does what the path says of the counted variables. *)
  Definition fits_item (ds : list definition) (a : assignment) (it : item) : bool :=
    if mem (var (literal_of it)) P
    then match it with Fixed x => holds a x | Idle v => settled ds a v end
    else true.

  Definition fits (ds : list definition) (a : assignment) : path -> bool :=
    forallb (fits_item ds a).

  Lemma settled_defined ds a d :
    well_defined ds -> In d ds -> settled ds a (defined d) = satisfies a (defining d).
  Proof.
    induction 1 as [|e ds _ IH _ New]; [easy|]. cbn. intros [->|Hd]; [now rewrite Pos.eqb_refl|].
    destruct (Pos.eqb_spec (defined e) (defined d)) as [E|]; [|auto].
    destruct New. apply in_flat_map. exists d. cbn. auto.
  Qed.

  Lemma satisfies_set v b a D : ~ In v (variables D) -> satisfies (set v b a) D = satisfies a D.
  Proof. intros N. apply satisfies_agree. intros u Hu. apply set_other. congruence. Qed.

  (** No definition looks at a variable that is defined after it. *)
  Lemma settled_set ds v b a u :
    ~ In v (flat_map variables_of ds) -> u <> v -> settled ds (set v b a) u = settled ds a u.
  Proof.
    intros N U. induction ds as [|d ds IH]; cbn in *; [now apply set_other|].
    rewrite in_app_iff in N. now rewrite satisfies_set, IH by tauto.
  Qed.

  Lemma fits_ext ds ds' a a' p :
    (forall it, In it p -> fits_item ds a it = fits_item ds' a' it) -> fits ds a p = fits ds' a' p.
  Proof. induction p; intros H; cbn; f_equal; auto with datatypes. Qed.

  Lemma fits_extensional w ds p : extensional (fun a => bit (fits ds a p) * weight_of P w a).
  Proof.
    intros a b E. rewrite (weight_of_agree P w a b), (fits_ext ds ds a b); try easy.
    intros [x|v] _; unfold fits_item; [now rewrite (holds_agree a b)|].
    destruct mem; [|easy]. induction ds as [|d ds IH]; cbn; [easy|].
    now rewrite IH, (satisfies_agree _ a b).
  Qed.

  (** * Their weight *)

  (** Without definitions, it is distributivity. *)
  Lemma plain_path_weight w p :
    total P (fun a => bit (fits [] a p) * weight_of P w a) = cube P w P (lits p).
  Proof.
    set (h v (b : bool) := allowed w (lits p) (if b then Pos v else Neg v)).
    transitivity (product (distinct P) (fun v => h v true + h v false)).
    2: { apply product_ext. intros v Hv%of_distinct. now destruct (mem_spec v P). }
    rewrite <- total_product. apply sum_ext. intros a _.
    replace (fits [] a p)
      with (forallb (fun v => negb (has (neg (if a v then Pos v else Neg v)) (lits p)))
                    (distinct P)).
    - unfold weight_of. rewrite bit_forallb, <- product_mult. apply product_ext. intros v _.
      unfold h, allowed. destruct has; cbn [negb bit]; ring.
    - assert (Item : forall it, fits_item [] a it
                = if mem (var (literal_of it)) P then holds a (literal_of it) else true)
        by now intros [].
      apply eq_true_iff_eq. unfold fits. rewrite !forallb_forall. split.
      + intros H it Hit%(in_map literal_of). rewrite Item, <- mem_distinct.
        destruct (mem_spec (var (literal_of it)) (distinct P)) as [Hv%H|]; [|easy].
        rewrite <- has_In in Hit. destruct (literal_of it) as [v|v]; cbn [var holds] in *;
          destruct (a v); cbn [neg] in *; now rewrite ?Hit in Hv.
      + intros H v Hv%of_distinct. destruct (has_spec (neg (if a v then Pos v else Neg v)) (lits p))
          as [Hx|]; [|easy].
        apply in_map_iff in Hx as (it & E & Hit%H). rewrite Item, E in Hit. rewrite <- mem_In in Hv.
        destruct (a v) eqn:A; cbn [neg var holds] in Hit; now rewrite Hv, A in Hit.
  Qed.

  (** The last definition leaves its variable one value, which nothing else on the path looks at.
      Both values weigh the same, so it may as well be "true". *)
  Theorem path_weight w ds p : well_defined ds -> weighed_evenly w ds -> NoDup (vars p) ->
    total P (fun a => bit (fits ds a p) * weight_of P w a) = cube P w P (lits p).
  Proof.
    intros WD Even N. induction WD as [|[v D] ds _ IH Def New]; [apply plain_path_weight|].
    rewrite <- IH by (intros d Hd; apply Even; now right). clear IH. cbn [defined defining] in *.
    set (d := {| defined := v; defining := D |}) in *.
    assert (Other : forall a q, ~ (In (Idle v) q /\ In v P) -> fits (d :: ds) a q = fits ds a q).
    { intros a q H. apply fits_ext. intros [x|u] Hu; [easy|]. unfold fits_item. cbn.
      destruct (mem_spec u P), (Pos.eqb_spec v u); subst; tauto. }
    destruct (in_dec item_eq_dec (Idle v) p) as [Hp|], (mem_spec v P) as [Hv|];
      try (apply sum_ext; intros a _; now rewrite Other by tauto).
    rewrite !(total_split v P) by auto using fits_extensional. apply sum_ext. intros a _.
    apply in_split in Hp as (p1 & p2 & ->). rewrite !map_app in N. apply NoDup_remove_2 in N.
    rewrite <- !map_app, map_map, in_map_iff in N.
    assert (Split : forall ds a, fits ds a (p1 ++ Idle v :: p2)
                                 = settled ds a v && fits ds a (p1 ++ p2)).
    { intros. unfold fits. rewrite !forallb_app. cbn [forallb]. unfold fits_item at 2.
      cbn [literal_of var]. rewrite (proj2 (mem_In v P) Hv). ring. }
    assert (Rest : forall b, fits ds (set v b a) (p1 ++ p2) = fits ds a (p1 ++ p2)).
    { intros b. apply fits_ext. intros it Hit. assert (var (literal_of it) <> v) by eauto.
      unfold fits_item. destruct it as [x|u]; [rewrite (holds_agree _ a) | rewrite settled_set];
        auto using set_other. }
    assert (Weight : weight_of P w (set v false a) = weight_of P w (set v true a)).
    { apply product_ext. intros u _. unfold set. destruct (Pos.eqb_spec u v) as [->|]; [|easy].
      symmetry. apply (Even d); cbn; auto. }
    assert (Plain : forall a, settled ds a v = a v).
    { clear - New. induction ds as [|e ds IH]; [easy|]. cbn in *. rewrite in_app_iff in New.
      destruct (Pos.eqb_spec (defined e) v); tauto. }
    rewrite !Split, !Other, !Rest, Weight, !Plain, !set_same by (intros [? _]; eauto).
    cbn [settled d defined defining]. rewrite Pos.eqb_refl, !bit_and.
    destruct (solvable _ _ Def a) as [b S]. pose proof (determined _ _ Def Hv a) as One.
    destruct b; rewrite S, ?andb_true_r in *; cbn [andb] in One; rewrite One; cbn [bit]; ring.
  Qed.

  (** * They extend to models *)

  (** Give the hidden variables the path's values, and then each idle one, in the order of the
      definitions, a value that satisfies its clauses. *)
  Theorem path_model ds a p : well_defined ds -> NoDup (vars p) -> fits ds a p = true ->
    exists m, agree P m a /\ (forall x, In (Fixed x) p -> holds m x = true) /\
              forall d, In d ds -> In (Idle (defined d)) p -> satisfies m (defining d) = true.
  Proof.
    intros WD N Fits. unfold fits, fits_item in Fits. rewrite forallb_forall in Fits.
    rewrite map_map in N.
    assert (Lits : forall x, In (Fixed x) p -> In (var x) P -> holds a x = true).
    { intros x Hx%Fits Hv. cbn in Hx. now destruct (mem_spec (var x) P). }
    assert (Counted : forall d, In d ds -> In (Idle (defined d)) p -> In (defined d) P ->
                                satisfies a (defining d) = true).
    { intros d Hd Hp%Fits Hv. cbn in Hp. rewrite settled_defined in Hp by easy.
      now destruct (mem_spec (defined d) P). }
    clear Fits. induction WD as [|d ds _ IH Def New].
    - exists (fun v => if mem v P then a v
                       else if in_dec item_eq_dec (Fixed (Pos v)) p then true else false).
      repeat split; [intros v Hv; now destruct (mem_spec v P) | | easy].
      intros x Hx. specialize (Lits x Hx).
      destruct x as [v|v]; cbn in *; destruct (mem_spec v P); auto;
        destruct in_dec as [Hp|]; try easy.
      discriminate (NoDup_map_eq _ _ _ _ N Hx Hp eq_refl).
    - destruct IH as (m & A & L & S); [auto with datatypes|].
      destruct (in_dec item_eq_dec (Idle (defined d)) p) as [Hp|];
        [destruct (mem_spec (defined d) P) as [Hv|Hv]|].
      + exists m. repeat split; auto. intros e [<-|]; [intros _|auto].
        rewrite (satisfies_agree _ m a); auto with datatypes.
        intros u Hu. now apply A, (over_counted _ _ Def).
      + destruct (solvable _ _ Def m) as [b Sb]. exists (set (defined d) b m). repeat split.
        * intros u Hu. rewrite set_other; [auto | congruence].
        * intros x Hx. rewrite (holds_agree _ m); auto. apply set_other. intros E.
          discriminate (NoDup_map_eq _ _ _ _ N Hx Hp E).
        * intros e [<-|He]; [easy|]. rewrite satisfies_set; [auto|]. contradict New.
          apply in_flat_map. exists e. cbn. auto.
      + exists m. repeat split; auto. intros e [<-|]; [easy|auto].
  Qed.
End Idle.
