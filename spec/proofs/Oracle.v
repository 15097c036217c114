(** The questions that the verifier puts to a solver, decided by exhaustive search. *)

From Coq Require Import FMapPositive.
From CountCert Require Export Basics.

(** * Satisfiability and entailment *)

(** Whether [F] has a model in which the literals of [trail] hold, if they are consistent.
    Each literal of the first clause is tried in turn, with those before it false. *)
Fixpoint search (F : formula) : list literal -> bool :=
  match F with
  | [] => fun _ => true
  | c :: F =>
      (fix try c trail :=
         match c with
         | [] => false
         | x :: c =>
             if has x trail then search F trail
             else if has (neg x) trail then try c trail
             else if search F (x :: trail) then true else try c (neg x :: trail)
         end) c
  end.

Definition satisfiable (F : formula) : bool := search F [].

Definition units (xs : list literal) : formula := map (fun x => [x]) xs.

(** Whether every model of [F] satisfies the clause [c]. *)
Definition entails (F : formula) (c : clause) : bool :=
  negb (satisfiable (units (map neg c) ++ F)).

(** * Determination (section 5.1) *)

(** The models of [F], as assignments to its variables and those of [vs]. *)
Definition models (F : formula) (vs : list variable) : list assignment :=
  filter (fun a => satisfies a F) (assignments (distinct (vs ++ variables F))).

(** The value of a row: whether an odd number of its literals hold. *)
Definition row_value (a : assignment) (row : list literal) : bool :=
  fold_right (fun x odd => xorb (holds a x) odd) false row.

(** A list of bits as a number, with a leading 1. *)
Definition encode (bits : list bool) : positive :=
  fold_right (fun (b : bool) n => if b then xI n else xO n) xH bits.

(** Whether two models of [F] on which each row has the same value agree on [B].
    A table keeps the values of [B] in one model of each cell, and all must match it. *)
Definition determines (F : formula) (rows : list (list literal)) (B : list variable) : bool :=
  let pairs := map (fun a => (encode (map (row_value a) rows), encode (map a B)))
                   (models F (B ++ variables rows)) in
  let table := fold_right (fun p => PositiveMap.add (fst p) (snd p)) (PositiveMap.empty _) pairs in
  forallb (fun p => match PositiveMap.find (fst p) table with
                    | Some values => Pos.eqb values (snd p)
                    | None => false
                    end) pairs.

(** The same for variables [A], each as a row of its own. *)
Definition variables_determine (F : formula) (A B : list variable) : bool :=
  determines F (units (map Pos A)) B.

(** * The answers are right *)

Lemma satisfies_units a xs : satisfies a (units xs) = forallb (holds a) xs.
Proof. induction xs as [|x xs IH]; [easy|]. cbn. rewrite orb_false_r. f_equal. apply IH. Qed.

(** The search misses no model. *)
Lemma search_finds a F : forall trail,
  satisfies a F = true -> forallb (holds a) trail = true -> search F trail = true.
Proof.
  induction F as [|c F IH]; [easy|]. intros trail [Hc HF]%andb_prop. revert trail.
  induction c as [|x c IHc]; [easy|]. intros trail T. cbn in *.
  destruct (has x trail); [auto|]. destruct (has_spec (neg x) trail) as [N|_].
  - apply IHc; [|easy]. apply (proj1 (forallb_forall _ _) T) in N.
    rewrite holds_neg in N. now destruct (holds a x).
  - destruct (holds a x) eqn:X; [now rewrite IH by (cbn; now rewrite ?X)|].
    rewrite IHc; [now destruct (search F _) | easy | cbn; now rewrite holds_neg, X].
Qed.

Lemma unsatisfiable_sound F a : satisfiable F = false -> satisfies a F = false.
Proof.
  unfold satisfiable. destruct (satisfies a F) eqn:S; [|easy]. now rewrite (search_finds a).
Qed.

(** What [entails] accepts holds in every model. *)
Lemma entails_sound F c a :
  entails F c = true -> satisfies a F = true -> existsb (holds a) c = true.
Proof.
  intros H%negb_true_iff%(unsatisfiable_sound _ a) S.
  rewrite satisfies_app, S, andb_true_r, satisfies_units in H.
  induction c as [|x c IH]; [easy|]. cbn in *. rewrite holds_neg in H. destruct (holds a x); auto.
Qed.

Lemma models_sound F vs m : In m (models F vs) -> satisfies m F = true.
Proof. now intros [_ H]%filter_In. Qed.

(** Every model is listed, up to the variables that do not matter. *)
Lemma models_complete F vs a :
  satisfies a F = true -> exists m, In m (models F vs) /\ agree (vs ++ variables F) m a.
Proof.
  intros S. destruct (assignments_complete (distinct (vs ++ variables F)) a) as (m & Hm & E).
  unfold agree in E. setoid_rewrite In_distinct in E.
  exists m. split; [|easy]. apply filter_In. split; [easy|].
  rewrite <- S. apply satisfies_agree. intros v Hv. auto using in_or_app.
Qed.

Lemma row_value_agree a b row : agree (map var row) a b -> row_value a row = row_value b row.
Proof.
  unfold agree. induction row as [|x row IH]; cbn; intros E; [easy|].
  f_equal; [apply holds_agree | apply IH]; auto.
Qed.

Lemma encode_injective bits : forall bits', encode bits = encode bits' -> bits = bits'.
Proof.
  induction bits as [|[] bits IH]; intros [|[] bits']; try easy; intros [= E]; f_equal; auto.
Qed.

(** Two models in one cell both match the same entry of the table. *)
Lemma determines_sound F rows B a b :
  determines F rows B = true -> satisfies a F = true -> satisfies b F = true ->
  map (row_value a) rows = map (row_value b) rows -> agree B a b.
Proof.
  unfold determines. generalize (PositiveMap.empty positive). intros empty.
  set (table := fold_right _ empty _). rewrite forallb_forall. intros H Sa Sb E.
  assert (found : forall a, satisfies a F = true ->
            PositiveMap.find (encode (map (row_value a) rows)) table = Some (encode (map a B))).
  { intros c (m & Hm & A)%(models_complete F (B ++ variables rows)).
    specialize (H _ (in_map _ _ _ Hm)). cbn in H.
    rewrite (map_ext_in m c), (map_ext_in (row_value m) (row_value c)) in H.
    - destruct PositiveMap.find; [|easy]. f_equal. now apply Pos.eqb_eq.
    - intros row Hr. apply row_value_agree. intros v (x & ? & ?)%in_map_iff.
      apply A. rewrite !in_app_iff, In_variables. eauto 7.
    - intros v Hv. apply A. auto using in_or_app. }
  apply found in Sa, Sb. rewrite E, Sb in Sa. injection Sa as Sa%encode_injective.
  intros v. now apply ext_in_map.
Qed.

Lemma variables_determine_sound F A B a b :
  variables_determine F A B = true -> satisfies a F = true -> satisfies b F = true ->
  agree A a b -> agree B a b.
Proof.
  intros H Sa Sb E. apply (determines_sound _ _ _ _ _ H Sa Sb).
  unfold units. rewrite !map_map. apply map_ext_in. intros v Hv. cbn. now rewrite E.
Qed.
