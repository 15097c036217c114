(** What every checker uses: lists as sets, assignments, and verdicts. *)

From CountCert Require Export Statement.

(** * Verdicts *)

(** [require tag test ;; rest] rejects under [tag] unless [test] is true. *)
Definition require (tag : string) (test : bool) : verdict unit :=
  if test then Accepted tt else Rejected tag.

Definition bind {A B} (first : verdict A) (rest : A -> verdict B) : verdict B :=
  match first with Accepted x => rest x | Rejected tag => Rejected tag end.

Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, first at next level, right associativity).
Notation "first ;; rest" := (bind first (fun _ => rest)) (at level 61, right associativity).

Lemma require_accepted tag test u : require tag test = Accepted u -> test = true.
Proof. now destruct test. Qed.

Lemma bind_accepted {A B} (first : verdict A) (rest : A -> verdict B) y :
  bind first rest = Accepted y -> exists x, first = Accepted x /\ rest x = Accepted y.
Proof. destruct first; [eauto | easy]. Qed.

(** From [H : (first ;; rest) = Accepted _], split off what [first] shows, under the name [K]. *)
Tactic Notation "passed" hyp(H) "as" ident(K) :=
  apply bind_accepted in H; destruct H as (? & K & H); try apply require_accepted in K.

(** * Lists as sets *)

Definition neg (x : literal) : literal := match x with Pos v => Neg v | Neg v => Pos v end.

Definition literal_eqb (x y : literal) : bool :=
  match x, y with Pos u, Pos v | Neg u, Neg v => Pos.eqb u v | _, _ => false end.

Definition mem (v : variable) (vs : list variable) : bool := existsb (Pos.eqb v) vs.
Definition has (x : literal) (c : list literal) : bool := existsb (literal_eqb x) c.
Definition subset (us vs : list variable) : bool := forallb (fun u => mem u vs) us.
Definition subclause (c d : clause) : bool := forallb (fun x => has x d) c.
Definition same_clause (c d : clause) : bool := subclause c d && subclause d c.

Fixpoint no_repeats (vs : list variable) : bool :=
  match vs with [] => true | v :: vs => negb (mem v vs) && no_repeats vs end.

Lemma literal_eqb_spec x y : reflect (x = y) (literal_eqb x y).
Proof. destruct x as [u|u], y as [v|v]; cbn; destruct (Pos.eqb_spec u v); constructor; congruence.
Qed.

Lemma mem_In v vs : mem v vs = true <-> In v vs.
Proof.
  unfold mem. rewrite existsb_exists. setoid_rewrite Pos.eqb_eq.
  split; [now intros (? & ? & ->) | eauto].
Qed.

Lemma has_In x c : has x c = true <-> In x c.
Proof.
  unfold has. rewrite existsb_exists.
  setoid_rewrite <- (fun y => reflect_iff _ _ (literal_eqb_spec x y)).
  split; [now intros (? & ? & ->) | eauto].
Qed.

Lemma mem_spec v vs : reflect (In v vs) (mem v vs).
Proof. apply iff_reflect. now rewrite mem_In. Qed.

Lemma has_spec x c : reflect (In x c) (has x c).
Proof. apply iff_reflect. now rewrite has_In. Qed.

Lemma subset_incl us vs : subset us vs = true <-> incl us vs.
Proof. unfold subset. rewrite forallb_forall. now setoid_rewrite mem_In. Qed.

Lemma subclause_incl c d : subclause c d = true <-> incl c d.
Proof. unfold subclause. rewrite forallb_forall. now setoid_rewrite has_In. Qed.

Lemma no_repeats_NoDup vs : no_repeats vs = true -> NoDup vs.
Proof.
  induction vs as [|v vs IH]; cbn; constructor; destruct (mem_spec v vs); auto; easy.
Qed.

Lemma In_distinct v vs : In v (distinct vs) <-> In v vs.
Proof. apply nodup_In. Qed.

Lemma NoDup_distinct vs : NoDup (distinct vs).
Proof. apply NoDup_nodup. Qed.

Lemma In_variables v F : In v (variables F) <-> exists c x, In c F /\ In x c /\ var x = v.
Proof.
  unfold variables. rewrite In_distinct, in_map_iff. setoid_rewrite in_concat. firstorder.
Qed.

(** * Assignments *)

Definition agree (vs : list variable) (a b : assignment) := forall v, In v vs -> a v = b v.

Lemma var_neg x : var (neg x) = var x.
Proof. now destruct x. Qed.

Lemma holds_neg a x : holds a (neg x) = negb (holds a x).
Proof. destruct x; cbn; now rewrite ?negb_involutive. Qed.

Lemma holds_agree a b x : a (var x) = b (var x) -> holds a x = holds b x.
Proof. destruct x; cbn; congruence. Qed.

Lemma set_same v b a : set v b a v = b.
Proof. unfold set. now rewrite Pos.eqb_refl. Qed.

Lemma set_other v b a u : u <> v -> set v b a u = a u.
Proof. unfold set. now destruct (Pos.eqb_spec u v). Qed.

Lemma satisfies_spec a F :
  satisfies a F = true <-> forall c, In c F -> exists x, In x c /\ holds a x = true.
Proof. unfold satisfies. rewrite forallb_forall. now setoid_rewrite existsb_exists. Qed.

Lemma satisfies_app a F G : satisfies a (F ++ G) = satisfies a F && satisfies a G.
Proof. apply forallb_app. Qed.

(** Only the variables that occur matter to a formula. *)
Lemma satisfies_agree F a b : agree (variables F) a b -> satisfies a F = satisfies b F.
Proof.
  intros H. apply eq_true_iff_eq. rewrite !satisfies_spec.
  assert (E : forall c x, In c F -> In x c -> holds a x = holds b x).
  { intros. apply holds_agree, H, In_variables. eauto. }
  split; intros S c Hc; destruct (S c Hc) as (x & Hx & ?); exists x; specialize (E c x Hc Hx);
    split; congruence.
Qed.

(** [assignments] misses none. *)
Lemma assignments_complete vs a : exists b, In b (assignments vs) /\ agree vs b a.
Proof.
  induction vs as [|v vs (b & Hb & E)]; [now eexists; split; [left|]|].
  exists (set v (a v) b). split.
  - apply in_or_app. destruct (a v); auto using in_map.
  - intros u Hu. unfold set. destruct (Pos.eqb_spec u v), Hu; auto; congruence.
Qed.

(** [extends] means what it says, of all assignments and not only the listed ones. *)
Lemma extends_spec F P a :
  extends F P a = true <-> exists m, satisfies m F = true /\ agree P m a.
Proof.
  unfold extends. rewrite existsb_exists. split.
  - intros (m & _ & [S E]%andb_prop). rewrite forallb_forall in E.
    exists m. split; [easy|]. intros v Hv. now apply eqb_prop, E.
  - intros (m & S & E).
    destruct (assignments_complete (distinct (P ++ variables F)) m) as (b & ? & A).
    unfold agree in A. setoid_rewrite In_distinct in A. setoid_rewrite in_app_iff in A.
    exists b. split; [easy|]. rewrite (satisfies_agree F b m), S by (intro; auto).
    apply forallb_forall. intros v Hv. apply eqb_true_iff. rewrite A; auto.
Qed.
