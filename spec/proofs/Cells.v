(** Counting by cells, and integer roots: the arithmetic of spec section 5.4. *)

From Coq Require Import FMapPositive Lia.
From CountCert Require Export Hashing.
Local Open Scope N_scope.

Definition bits_dec : forall c d : bits, {c = d} + {c <> d} := list_eq_dec bool_dec.
Notation occurrences := (count_occ bits_dec).

(** * The cells of [m] bits *)

Lemma size_map {A B} (f : A -> B) l : size (map f l) = size l.
Proof. unfold size. now rewrite map_length. Qed.

Lemma size_prod {A B} (l : list A) (l' : list B) : size (list_prod l l') = size l * size l'.
Proof. unfold size. rewrite prod_length. lia. Qed.

Lemma size_incl {A} (l l' : list A) : NoDup l -> incl l l' -> size l <= size l'.
Proof. intros N I%(NoDup_incl_length N). unfold size. lia. Qed.

(** There are N^k points. *)
Lemma size_tuples strings k : size (tuples strings k) = size strings ^ N.of_nat k.
Proof.
  induction k as [|k IH]; [easy|]. cbn [tuples].
  rewrite size_map, size_prod, Nat2N.inj_succ, N.pow_succ_r'. now f_equal.
Qed.

Lemma size_all_cells m : size (all_cells m) = two_to m.
Proof. apply size_tuples. Qed.

Lemma all_cells_succ m :
  all_cells (S m) = map (cons true) (all_cells m) ++ map (cons false) (all_cells m).
Proof. unfold all_cells. cbn. now rewrite app_nil_r, map_app, !map_map. Qed.

Lemma occurrences_all_cells m : forall c,
  occurrences (all_cells m) c = if (length c =? m)%nat then 1%nat else 0%nat.
Proof.
  induction m as [|m IH]; [now intros []|]. intros c. rewrite all_cells_succ, count_occ_app.
  assert (E : forall b, occurrences (map (cons b) (all_cells m)) c = match c with
            | [] => O | b' :: c => if eqb b b' then occurrences (all_cells m) c else O end).
  { intros b. destruct c as [|b' c]; [|destruct (eqb_spec b b') as [<-|]].
    2: symmetry; apply count_occ_map; congruence.
    all: apply count_occ_not_In; intros (? & ? & _)%in_map_iff; congruence. }
  rewrite !E. destruct c as [|[] c]; cbn; now rewrite ?IH.
Qed.

Lemma In_all_cells m c : In c (all_cells m) <-> length c = m.
Proof.
  rewrite (count_occ_In bits_dec), occurrences_all_cells. destruct (Nat.eqb_spec (length c) m); lia.
Qed.

Lemma NoDup_all_cells m : NoDup (all_cells m).
Proof.
  apply (NoDup_count_occ bits_dec). intros c. rewrite occurrences_all_cells. destruct Nat.eqb; lia.
Qed.

Lemma every_cell_sound m : forall test c, every_cell m test = true -> length c = m -> test c = true.
Proof.
  induction m as [|m IH]; intros test [|b c]; try easy. intros [T F]%andb_prop [= E].
  destruct b; [apply (IH _ c T E) | apply (IH _ c F E)].
Qed.

Lemma times_census cells : forall c, times (census cells) c = N.of_nat (occurrences cells c).
Proof.
  induction cells as [|d cells IH]; intros c; unfold times; cbn [census fold_right count_occ].
  - now rewrite PositiveMap.gempty.
  - destruct (bits_dec d c) as [->|different].
    + rewrite PositiveMap.gss, Nat2N.inj_succ. f_equal. apply IH.
    + rewrite PositiveMap.gso; [apply IH|]. now intros ->%encode_injective.
Qed.

Lemma times_positive cells c : (1 <=? times (census cells) c) = true <-> In c cells.
Proof. rewrite N.leb_le, times_census, (count_occ_In bits_dec). lia. Qed.

(** * Summing over the cells *)

(** The sizes of the cells add up to the length of the list. *)
Lemma sum_of_occurrences m cells : (forall c, In c cells -> length c = m) ->
  length cells = list_sum (map (occurrences cells) (all_cells m)).
Proof.
  induction cells as [|d cells IH]; intros H; [now induction (all_cells m)|].
  assert (once := occurrences_all_cells m d). rewrite H, Nat.eqb_refl in once by now left.
  change (length (d :: cells)) with (1 + length cells)%nat.
  rewrite IH, <- once by auto with datatypes. clear. unfold list_sum.
  induction (all_cells m) as [|c l IH]; [easy|]. cbn [map fold_right]. rewrite <- IH. cbn.
  destruct (bits_dec c d), (bits_dec d c); congruence || lia.
Qed.

Lemma at_least_sound l m cells : (forall c, In c cells -> length c = m) ->
  at_least l m cells = true -> l * two_to m <= size cells.
Proof.
  intros S%sum_of_occurrences [->%N.eqb_eq|H]%orb_prop; [lia|].
  assert (each : forall c, In c (all_cells m) -> l <= N.of_nat (occurrences cells c)).
  { intros c E%In_all_cells. rewrite <- times_census.
    apply N.leb_le, (every_cell_sound _ _ _ H E). }
  rewrite <- size_all_cells. unfold size. rewrite S. apply Forall_forall in each. clear H S.
  unfold list_sum. induction each; cbn [length map fold_right]; lia.
Qed.

Lemma at_most_sound u m cells : (forall c, In c cells -> length c = m) ->
  at_most u cells = true -> size cells <= u * two_to m.
Proof.
  intros S%sum_of_occurrences H.
  assert (each : forall c, N.of_nat (occurrences cells c) <= u).
  { intros c. destruct (in_dec bits_dec c cells) as [I | ->%(count_occ_not_In bits_dec)]; [|lia].
    rewrite <- times_census. apply N.leb_le, (proj1 (forallb_forall _ _) H c I). }
  rewrite <- size_all_cells. unfold size. rewrite S. clear H S. unfold list_sum.
  induction (all_cells m) as [|c ? ?]; cbn [length map fold_right]; [|specialize (each c)]; lia.
Qed.

(** There are only 2^m cells. *)
Lemma distinct_cells m (cells : list bits) :
  (forall c, In c cells -> length c = m) -> NoDup cells -> size cells <= two_to m.
Proof.
  intros H N. rewrite <- size_all_cells. apply size_incl; [easy|].
  intros c Hc. apply In_all_cells. auto.
Qed.

(** * Isolating and covering, by listing *)

(** A cell names each point that is alone in it, and no other. *)
Lemma alone_bound m points f :
  (forall x, length (f x) = m) -> size (filter (alone points f) points) <= two_to m.
Proof.
  intros H. rewrite <- (size_map f).
  apply distinct_cells; [now intros ? (x & <- & _)%in_map_iff|].
  apply (NoDup_count_occ' bits_dec). intros c Hc.
  assert (some := proj1 (count_occ_In bits_dec _ _) Hc).
  apply in_map_iff in Hc as (x & <- & [_ A%N.leb_le]%filter_In). rewrite times_census in A.
  enough (forall test, occurrences (map f (filter test points)) (f x)
                       <= occurrences (map f points) (f x))%nat as fewer
    by (specialize (fewer (alone points f)); lia).
  clear. intros test. induction points as [|y l IH]; cbn; [easy|].
  destruct (test y); cbn; destruct bits_dec; lia.
Qed.

(** A hash that is well formed gives cells of [m] bits. *)
Lemma evaluate_length width m hashes u h x :
  check_hashes width m hashes = Accepted u -> In h hashes -> length (evaluate m h x) = m.
Proof.
  destruct h as [rows|modulus coefficients]; cbn [evaluate].
  - unfold cell_of. rewrite map_length. induction hashes as [|[] hashes IH]; [easy|..];
      cbn [check_hashes]; intros H; passed H as K; [passed H as positions|]; intros [[=]|]; auto.
    subst. now apply andb_prop in K as [?%Nat.eqb_eq _].
  - intros _ _. generalize (fold_left (fun t => N.lxor (multiply modulus t x)) coefficients 0).
    induction m; cbn; auto.
Qed.

(** With t hashes that isolate, there are at most t * 2^m points. *)
Theorem points_isolate_sound tag points width m hashes u :
  points_isolate tag points width m hashes = Accepted u -> size points <= size hashes * two_to m.
Proof.
  intros H. passed H as K. apply require_accepted in H.
  assert (each : Forall (fun h => size (filter (alone points (evaluate m h)) points) <= two_to m)
                        hashes).
  { apply Forall_forall. intros h Hh. apply alone_bound. eauto using evaluate_length. }
  assert (all : forall test (l : list bits),
            forallb test l = true -> size l = size (filter test l)).
  { intros test l. unfold size. induction l as [|y l IH]; [easy|]. cbn [forallb filter].
    intros [-> ?%IH]%andb_prop. cbn [length]. lia. }
  assert (either : forall f g (l : list bits),
            size (filter (fun x => f x || g x) l) <= size (filter f l) + size (filter g l)).
  { intros f g l. unfold size. induction l as [|y l IH]; [easy|]. cbn [filter].
    destruct (f y), (g y); cbn [orb length]; lia. }
  rewrite (all _ _ H). clear H K all. induction each; cbn [map existsb].
  - clear. now induction points.
  - etransitivity; [apply either|]. unfold size in *. cbn [length]. lia.
Qed.

(** With s hashes that cover, there are at least 2^m / s points, rounded up. *)
Theorem points_cover_sound tag points width m hashes u :
  points_cover tag points width m hashes = Accepted u ->
  (if size hashes =? 0 then 0 else (two_to m + size hashes - 1) / size hashes) <= size points.
Proof.
  intros H. passed H as K. apply require_accepted in H.
  destruct (N.eqb_spec (size hashes) 0); [lia|]. apply at_least_sound in H.
  - rewrite size_map, size_prod in H. apply N.lt_succ_r, N.div_lt_upper_bound; lia.
  - intros ? ([h y] & <- & []%in_prod_iff)%in_map_iff. eauto using evaluate_length.
Qed.

(** * Roots *)

Lemma root_from_spec k n places : forall r, r ^ k <= n < (r + two_to places) ^ k ->
  root_from k n places r ^ k <= n < (root_from k n places r + 1) ^ k.
Proof.
  induction places as [|i IH]; intros r H; [easy|]. apply IH.
  destruct (N.leb_spec ((r + two_to i) ^ k) n); [|easy].
  replace (r + two_to i + two_to i) with (r + two_to (S i)); [easy|].
  unfold two_to. rewrite Nat2N.inj_succ, N.pow_succ_r'. lia.
Qed.

(** [kth_root k n] is the greatest r with r^k <= n. *)
Lemma kth_root_spec k n r : k <> 0 -> r ^ k <= n <-> r <= kth_root k n.
Proof.
  intros K. assert (kth_root k n ^ k <= n < (kth_root k n + 1) ^ k) as [below above].
  { apply root_from_spec. rewrite N.pow_0_l, N.add_0_l by easy. split; [lia|]. unfold two_to.
    rewrite Nat2N.inj_succ, N2Nat.id, <- N.pow_mul_r, N.mul_comm.
    apply N.lt_le_trans with (1 := N.size_gt n), N.pow_le_mono_r; [easy|].
    now apply N.lt_le_incl, N.mul_succ_div_gt. }
  rewrite (N.pow_le_mono_l_iff r _ k K) at 1. split; [|lia]. intros H.
  apply N.pow_le_mono_l_iff, N.lt_succ_r, (N.pow_lt_mono_l_iff _ _ k); rewrite <- ?N.add_1_r; lia.
Qed.

(** Bounds on N^k give bounds on N, rounded inwards. *)
Theorem one_copy_sound copies A B n L U : copies <> O ->
  A <= n ^ N.of_nat copies <= B -> one_copy copies A B = (L, U) -> L <= n <= U.
Proof.
  intros K H [= <- <-]. split; [|apply kth_root_spec; lia].
  destruct (N.eqb_spec A 0); [lia|]. generalize (kth_root_spec (N.of_nat copies) (A - 1) n). lia.
Qed.
