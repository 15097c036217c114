(** The bounds of [af], [equal-cells] and [stock] hold (spec sections 5.3, 5.4, 6.1 to 6.3). *)

From Coq Require Import Lia.
From CountCert Require Export Counting SupportSound Cells.

Section Audits.
  Local Open Scope N_scope.

  (** [ms] has one model for each counted model, so N is [size ms]. *)
  Variables (F : formula) (P : list variable) (ms : list assignment).
  Hypothesis listed : lists F P ms.

  Lemma cell_length rows l c : In c (map (cell_of rows) l) -> length c = length rows.
  Proof. intros (a & <- & _)%in_map_iff. apply map_length. Qed.

  Lemma cell_of_agree rows a b : agree (variables rows) a b -> cell_of rows a = cell_of rows b.
  Proof.
    intros A. apply map_ext_in. intros r Hr. apply row_value_agree.
    intros v (x & ? & ?)%in_map_iff. apply A, In_variables. eauto.
  Qed.

  (** Where P determines the cell, the cells of [ms] are those of all the models. *)
  Lemma model_cells_listed rows c :
    (forall a b, satisfies a F = true -> satisfies b F = true -> agree P a b ->
                 cell_of rows a = cell_of rows b) ->
    In c (model_cells F rows) <-> In c (map (cell_of rows) ms).
  Proof.
    destruct listed as [S _ all]. intros H. unfold model_cells. rewrite !in_map_iff. split.
    - intros (a & <- & Sa%models_sound). destruct (all a Sa) as (m & ? & ?). eauto 6.
    - intros (m & <- & (a & ? & A)%S%(models_complete F (variables rows))). exists a.
      split; [|easy]. apply cell_of_agree. intros v Hv. auto using in_or_app.
  Qed.

  (** * By structure *)

  Lemma check_rows_length m rows u : check_rows m rows = Accepted u -> length rows = m.
  Proof. now intros [?%Nat.eqb_eq _]%require_accepted%andb_prop. Qed.

  (** Two counted models cannot extend to models in one cell. *)
  Lemma rows_isolate_sound tag m rows u :
    rows_isolate tag F P m rows = Accepted u -> size ms <= two_to m.
  Proof.
    destruct listed as [S once _]. intros H. passed H as names.
    apply bind_accepted in H as (? & <-%check_rows_length & H%require_accepted).
    rewrite <- (size_map (cell_of rows)). apply distinct_cells; [apply cell_length|].
    apply (told_apart P); eauto using determines_sound.
  Qed.

  (** Each counted model falls in one cell only. *)
  Lemma rows_cover_sound tag m rows u :
    rows_cover tag F P m rows = Accepted u -> two_to m <= size ms.
  Proof.
    intros H. passed H as names. apply bind_accepted in H as (? & <-%check_rows_length & H).
    passed H as counted. apply require_accepted in H.
    rewrite <- size_all_cells, <- (size_map (cell_of rows) ms). apply size_incl.
    { apply NoDup_all_cells. }
    intros c E%In_all_cells. apply model_cells_listed, times_positive.
    - eauto using cell_of_agree, variables_determine_sound.
    - apply (every_cell_sound _ _ _ H E).
  Qed.

  (** * By listing *)

  (** The listed assignments to a support match the counted models, so there are N^k points. *)
  Lemma list_points_sound support k points :
    list_points F P support k = Accepted points -> k <> O /\ size points = size ms ^ N.of_nat k.
  Proof.
    intros H. passed H as K. apply Nat.ltb_lt in K. passed H as is_support. injection H as <-.
    split; [lia|]. rewrite size_tuples. f_equal. set (rows := units (map Pos support)).
    assert (same : forall a b, satisfies a F = true -> satisfies b F = true ->
                               agree P a b <-> cell_of rows a = cell_of rows b).
    { intros a b Sa Sb. rewrite (check_support_sound _ _ _ _ is_support a b Sa Sb).
      unfold rows, cell_of, units. rewrite !map_map, map_ext_in_iff. cbn.
      now setoid_rewrite xorb_false_r. }
    rewrite <- (size_map (cell_of rows) ms). unfold size. f_equal.
    apply Permutation_length, NoDup_Permutation.
    - apply NoDup_filter, NoDup_all_cells.
    - destruct listed as [S once _]. apply (told_apart P); [|easy]. intros. apply same; auto.
    - intros c. unfold occupied.
      rewrite filter_In, In_all_cells, times_positive, model_cells_listed by apply same.
      split; [easy | eauto using cell_length].
  Qed.

  (** * The three kinds *)

  Lemma check_af_sound k c_high c_low isolating covering how L U :
    check_af F P k c_high c_low isolating covering how = Accepted (L, U) -> L <= size ms <= U.
  Proof.
    destruct how; intros H; cbn [check_af] in H.
    - passed H as one. passed H as isolates. passed H as other. passed H as covers.
      injection H as <- <-. eauto using rows_isolate_sound, rows_cover_sound.
    - apply bind_accepted in H as (points & [K E]%list_points_sound & H).
      passed H as isolates. passed H as covers.
      eapply (one_copy_sound _ _ _ _ _ _ K); [rewrite <- E; split|].
      + eapply points_cover_sound, covers.
      + eapply points_isolate_sound, isolates.
      + congruence.
  Qed.

  Lemma check_equal_cells_sound m l u h how covering isolating L U :
    check_equal_cells F P m l u h how covering isolating = Accepted (L, U) -> L <= size ms <= U.
  Proof.
    intros (? & H & [= <- <-])%bind_accepted. destruct how.
    - passed H as one. passed H as rows. passed H as isolates. passed H as covers.
      apply rows_isolate_sound in isolates. apply rows_cover_sound in covers.
      apply require_accepted, andb_prop in H as [least%N.leb_le most%N.leb_le].
      unfold two_to in *. rewrite Nat2N.inj_add, N.pow_add_r in *. nia.
    - apply bind_accepted in H as (points & [_ E]%list_points_sound & H). passed H as K.
      apply require_accepted, andb_prop in H as [least most].
      rewrite N.pow_1_r in E. rewrite <- E, <- (size_map (evaluate m h)).
      split; [apply at_least_sound | apply at_most_sound]; try easy;
        intros ? (y & <- & _)%in_map_iff; eauto using evaluate_length with datatypes.
  Qed.

  Lemma check_stock_sound k m isolating how L U :
    check_stock F P k m isolating how = Accepted (L, U) -> L <= size ms <= U.
  Proof.
    destruct how; intros H; cbn [check_stock] in H.
    - passed H as one. passed H as isolates. passed H as covers.
      injection H as <- <-. eauto using rows_isolate_sound, rows_cover_sound.
    - passed H as few. passed H as narrow.
      apply bind_accepted in H as (points & [K E]%list_points_sound & H).
      passed H as isolates. passed H as smallest. passed H as lower.
      eapply (one_copy_sound _ _ _ _ _ _ K); [rewrite <- E; split|].
      + apply N.leb_le, lower.
      + eapply points_isolate_sound, isolates.
      + congruence.
  Qed.
End Audits.

Lemma rational_le a b : (a <= b)%N -> rational a <= rational b.
Proof.
  intros H. unfold Qcle, rational. cbn [this Q2Qc].
  rewrite !Qreduction.Qred_correct, <- QArith_base.Zle_Qle. lia.
Qed.

Lemma rational_size {A} (l : list A) : rational (size l) = sum l (fun _ => 1).
Proof.
  induction l as [|x l IH]; [easy|]. rewrite sum_cons, <- IH. apply Qc_is_canon.
  rewrite this_plus. unfold rational, size. cbn [this Q2Qc length].
  rewrite !Qreduction.Qred_correct. unfold QArith_base.Qeq. cbn -[N.of_nat Z.add]. lia.
Qed.

(** Where every literal weighs 1, the count is N, and lies within the derived bounds. *)
Theorem check_hashing_sound F P witness L U : check_hashing F P witness = Accepted (L, U) ->
  rational L <= weighted_count F P (fun _ => 1) <= rational U.
Proof.
  intros H. destruct (lists_exists F P) as [ms listed].
  rewrite (weighted_count_list _ _ _ _ listed), (sum_ext _ _ (fun _ => 1)), <- rational_size
    by (intros; now apply product_one).
  enough (L <= size ms <= U)%N by (split; now apply rational_le).
  destruct witness; eauto using check_af_sound, check_equal_cells_sound, check_stock_sound.
Qed.
