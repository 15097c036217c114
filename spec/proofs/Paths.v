(** The paths of a graph (section 6.4), and that a graph weighs what its paths do. *)

From Coq Require Import PeanoNat Wf_nat Lia.
From CountCert Require Export Graph.

(** * Lists without repeats *)

Lemma NoDup_app {A} (l l' : list A) :
  NoDup (l ++ l') <-> NoDup l /\ NoDup l' /\ forall x, In x l -> ~ In x l'.
Proof.
  induction l as [|y l IH]; cbn; [intuition constructor|].
  rewrite !NoDup_cons_iff, IH, in_app_iff. intuition (subst; eauto).
Qed.

Lemma NoDup_map_eq {A B} (f : A -> B) l x y :
  NoDup (map f l) -> In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction l as [|z l IH]; [easy|]. cbn. rewrite NoDup_cons_iff, in_map_iff.
  intros [N ?] [->|?] [->|?] ?; auto; destruct N; eauto.
Qed.

(** * Graphs whose children are earlier nodes *)

Definition acyclic (g : graph) :=
  forall i b child, In b (node_at g i) -> In child (children b) -> (child < i)%nat.

(** What holds of a node, if it does of the node's children, holds of all. *)
Lemma graph_induction g (Q : nat -> Prop) : acyclic g ->
  (forall i, (forall b child, In b (node_at g i) -> In child (children b) -> Q child) -> Q i) ->
  forall i, Q i.
Proof. intros A H i. induction i as [i IH] using lt_wf_ind. eauto. Qed.

(** The table of [upwards] has the values that its recursion describes. *)
Lemma upwards_equation {A B} (on_branch : branch -> list A -> B) on_node g i : acyclic g ->
  let value := upwards on_branch on_node g in
  value i = on_node (map (fun b => on_branch b (map value (children b))) (node_at g i)).
Proof.
  intros Ac. specialize (Ac i). unfold upwards, node_at in *. set (add := add_node _ _).
  assert (grows : forall g t, exists t', fold_left add g t = t ++ t' /\ length t' = length g).
  { intros h. induction h as [|n h IH]; intros t; [exists []; now rewrite app_nil_r|].
    cbn. destruct (IH (add t n)) as (t' & -> & <-). eexists (_ :: t').
    split; [symmetry; apply (app_assoc t [_]) | easy]. }
  destruct (Nat.le_gt_cases (length g) i) as [L|L].
  - destruct (grows g []) as (t & -> & E). unfold look_up at 1.
    now rewrite !nth_overflow by (cbn; lia).
  - destruct (nth_split g [] L) as (before & after & E & Li). set (n := nth i g []) in *.
    clearbody n. rewrite E, fold_left_app. destruct (grows before []) as (t & Et & Lt).
    rewrite Et. cbn [fold_left app].
    destruct (grows after (add t n)) as (t' & -> & _). unfold add, add_node.
    rewrite <- app_assoc. unfold look_up at 1. rewrite <- Li, <- Lt. cbn [app]. rewrite nth_middle.
    f_equal. apply map_ext_in. intros b Hb. f_equal. apply map_ext_in. intros child Hc.
    symmetry. apply app_nth1. rewrite Lt, Li. eauto.
Qed.

(** * Paths *)

(** A path is a list of literals and idle variables. *)
Inductive item := Fixed (x : literal) | Idle (v : variable).
Definition path := list item.

Lemma item_eq_dec (i j : item) : {i = j} + {i <> j}.
Proof. repeat decide equality. Qed.

Definition literal_of (it : item) : literal := match it with Fixed x => x | Idle v => Pos v end.
Notation lits p := (map literal_of p).
Notation vars p := (map var (map literal_of p)).

Definition items (b : branch) : path := map Fixed (literals b) ++ map Idle (idle b).

(** Each path of [ps], followed by each path of [qs]. *)
Definition cross (ps qs : list path) : list path := flat_map (fun p => map (app p) qs) ps.
Definition cross_all : list (list path) -> list path := fold_right cross [[]].

(** A path takes one branch of a node, and a path of each child of that branch. *)
Definition branch_paths (b : branch) (below : list (list path)) : list path :=
  cross [items b] (cross_all below).
Definition paths : graph -> nat -> list path := upwards branch_paths (@concat path).
Definition paths_of (g : graph) (b : branch) := branch_paths b (map (paths g) (children b)).

Lemma paths_equation g i : acyclic g -> paths g i = flat_map (paths_of g) (node_at g i).
Proof. rewrite flat_map_concat_map. apply upwards_equation. Qed.

Lemma lits_items b : lits (items b) = mentions b.
Proof. unfold items. now rewrite map_app, !map_map, map_id. Qed.

Lemma In_cross r ps qs : In r (cross ps qs) -> exists p q, In p ps /\ In q qs /\ r = p ++ q.
Proof. intros H. apply in_flat_map in H as (p & ? & H). apply in_map_iff in H as (q & ? & ?). eauto.
Qed.

(** A sum over pairs of paths, of a product, is the product of two sums. *)
Lemma sum_cross ps qs f f1 f2 :
  (forall p q, In p ps -> In q qs -> f (p ++ q) = f1 p * f2 q) ->
  sum (cross ps qs) f = sum ps f1 * sum qs f2.
Proof.
  intros H. unfold cross. rewrite sum_flat_map, <- sum_scale_r. apply sum_ext. intros p Hp.
  rewrite sum_map, <- sum_scale. apply sum_ext. auto.
Qed.

Lemma mem_app v us vs : mem v (us ++ vs) = mem v us || mem v vs.
Proof. apply existsb_app. Qed.

Lemma mem_distinct v vs : mem v (distinct vs) = mem v vs.
Proof. apply eq_true_iff_eq. rewrite !mem_In. apply In_distinct. Qed.

Lemma has_app x c d : has x (c ++ d) = has x c || has x d.
Proof. apply existsb_app. Qed.

Lemma has_absent x xs : ~ In (var x) (map var xs) -> has x xs = false.
Proof. destruct (has_spec x xs); [intros []; now apply in_map | easy]. Qed.

(** * The weight of a path *)

Section Weights.
  Variables (P : list variable) (w : literal -> Qc).

  (** What the values of [v] that the literals [xs] allow weigh between them. *)
  Definition allowed (xs : list literal) (x : literal) : Qc := if has (neg x) xs then 0 else w x.
  Definition factor (xs : list literal) (v : variable) := allowed xs (Pos v) + allowed xs (Neg v).

  (** The weight of the assignments that [xs] allow, to the counted variables of [vs]. *)
  Definition cube (vs : list variable) (xs : list literal) : Qc :=
    product (distinct P) (fun v => if mem v vs then factor xs v else 1).

  Lemma factor_absent xs v : ~ In v (map var xs) -> factor xs v = w (Pos v) + w (Neg v).
  Proof. intros N. unfold factor, allowed. now rewrite !has_absent. Qed.

  (** Over disjoint variables, weights multiply. *)
  Lemma cube_app us vs xs ys :
    incl (map var xs) us -> incl (map var ys) vs -> (forall v, In v us -> ~ In v vs) ->
    cube (us ++ vs) (xs ++ ys) = cube us xs * cube vs ys.
  Proof.
    intros X Y D. unfold cube. rewrite <- product_mult. apply product_ext. intros v _.
    unfold factor, allowed. rewrite mem_app, !has_app. specialize (D v).
    destruct (mem_spec v us), (mem_spec v vs); cbn [orb]; [tauto | | | ring].
    - rewrite !(has_absent _ ys), !orb_false_r by auto. ring.
    - rewrite !(has_absent _ xs) by auto. cbn [orb]. ring.
  Qed.

  (** Over its own variables, a list of literals weighs their product. *)
  Lemma cube_own xs : NoDup (map var xs) -> cube (map var xs) xs = product xs (counted_weight P w).
  Proof.
    induction xs as [|x xs IH]; [intros _; now apply product_one|]. intros N. inversion_clear N.
    rewrite product_cons, <- IH by easy.
    change (cube _ (x :: xs)) with (cube ([var x] ++ map var xs) ([x] ++ xs)).
    rewrite cube_app by (try apply incl_refl; now intros ? [<-|[]]).
    f_equal. unfold cube. rewrite (product_take (var x)), product_one by
      (apply NoDup_distinct || (intros u _; cbn; rewrite (Pos.eqb_sym u); now destruct Pos.eqb)).
    unfold counted_weight. rewrite mem_distinct. destruct (mem (var x) P); [|ring].
    unfold factor, allowed. destruct x; cbn [mem has existsb literal_eqb neg var];
      rewrite Pos.eqb_refl; cbn [orb]; ring.
  Qed.

  (** * Tallies *)

  (** The paths repeat no variable, keep within the tally's, and weigh what it says. *)
  Record describes (t : tally) (ps : list path) : Prop := {
    consistent : forall p, In p ps -> NoDup (vars p);
    within : forall p, In p ps -> incl (vars p) (scope t);
    weighs : mass t = sum ps (fun p => cube (scope t) (lits p))
  }.

  (** A branch's tally is that of its own literals, joined with its children's. *)
  Definition own_tally (b : branch) : tally :=
    {| scope := map var (mentions b); mass := product (mentions b) (counted_weight P w) |}.
  Definition join (s t : tally) : tally :=
    {| scope := scope s ++ scope t; mass := mass s * mass t |}.
  Definition join_all (ts : list tally) : tally :=
    {| scope := flat_map scope ts; mass := product ts mass |}.

  Lemma describes_own b : NoDup (map var (mentions b)) -> describes (own_tally b) [items b].
  Proof.
    intros N. split; try intros p [<-|[]]; step; rewrite lits_items; [easy | apply incl_refl |].
    cbn [own_tally scope mass]. rewrite cube_own by easy. ring.
  Qed.

  (** Where the variables are disjoint, joining tallies is crossing paths. *)
  Lemma describes_join s t ps qs : describes s ps -> describes t qs ->
    (forall v, In v (scope s) -> ~ In v (scope t)) -> describes (join s t) (cross ps qs).
  Proof.
    intros [Np Ip Ms] [Nq Iq Mt] D. split; try intros r (p & q & Hp & Hq & ->)%In_cross.
    - rewrite !map_app. apply NoDup_app. repeat split; auto.
      intros v ?%(Ip p Hp) ?%(Iq q Hq). now apply (D v).
    - rewrite !map_app. apply incl_app_app; auto.
    - cbn [join scope mass]. rewrite Ms, Mt. symmetry. apply sum_cross. intros p q Hp Hq.
      rewrite map_app. apply cube_app; auto.
  Qed.

  Lemma describes_all (t : nat -> tally) ps cs :
    (forall c, In c cs -> describes (t c) (ps c)) -> NoDup (flat_map scope (map t cs)) ->
    describes (join_all (map t cs)) (cross_all (map ps cs)).
  Proof.
    induction cs as [|c cs IH]; intros H N.
    - split; try (intros p [<-|[]]; easy || constructor). cbn [cross_all map fold_right]. step.
      unfold cube. now rewrite product_one.
    - apply NoDup_app in N as (_ & N & D).
      apply (describes_join (t c) (join_all (map t cs))); auto with datatypes.
  Qed.

  (** Over more variables, each path gains the factor of those that the tally lacks. *)
  Lemma cube_widened t vs xs : incl (map var xs) (scope t) ->
    (forall v, In v P -> In v (scope t) -> In v vs) ->
    cube vs xs = widened P w vs {| scope := scope t; mass := cube (scope t) xs |}.
  Proof.
    intros X S. unfold widened, cube. cbn [scope mass]. rewrite <- product_mult.
    apply product_ext. intros v Hv%of_distinct. specialize (S v Hv).
    destruct (mem_spec v vs), (mem_spec v (scope t)); cbn [andb negb]; try tauto; try ring.
    rewrite factor_absent by auto. ring.
  Qed.

  (** So a widened tally weighs what its paths do over the wider set. *)
  Lemma widened_paths t ps vs : describes t ps -> (forall v, In v P -> In v (scope t) -> In v vs) ->
    widened P w vs t = sum ps (fun p => cube vs (lits p)).
  Proof.
    intros [_ I M] S. unfold widened. rewrite M, <- sum_scale_r. apply sum_ext. intros p Hp.
    now rewrite (cube_widened t vs) by auto.
  Qed.

  (** * Graphs that pass the rules for every node *)

  (** What [check_nodes] shows. *)
  Record well_formed (ds : list definition) (g : graph) : Prop := {
    is_acyclic : acyclic g;
    nodes_decide : forall i, (i < length g)%nat -> decides P (node_at g i) = true;
    idle_defined : forall i b, In b (node_at g i) -> incl (idle b) (map defined ds);
    chosen_hidden : forall i b x, In b (node_at g i) -> In x (chosen b) -> ~ In (var x) P;
    disjoint : forall i b, In b (node_at g i) -> NoDup (scope (tally_of P w (tallies P w g) b))
  }.

  Lemma In_node_at b g i : In b (node_at g i) -> (i < length g)%nat /\ In b (concat g).
  Proof.
    unfold node_at. intros H. destruct (Nat.le_gt_cases (length g) i).
    - now rewrite nth_overflow in H.
    - rewrite in_concat. eauto using nth_In.
  Qed.

  Lemma check_nodes_sound F ds g u : check_nodes F P w ds g = Accepted u -> well_formed ds g.
  Proof.
    intros H. passed H as Names. passed H as Layout. passed H as Field. passed H as Decision.
    passed H as Chosen. apply require_accepted in H. unfold children_earlier in Layout.
    rewrite forallb_forall in *. split.
    - intros i b c Hb Hc. apply Nat.ltb_lt. destruct (In_node_at _ _ _ Hb) as [L _].
      refine (proj1 (forallb_forall _ _) (Layout i _) c _); [apply in_seq; lia|].
      apply in_flat_map. eauto.
    - intros i L. now apply Decision, nth_In.
    - intros i b [_ Hb]%In_node_at. now apply subset_incl, Field.
    - intros i b y [_ Hb%Chosen]%In_node_at Hy. rewrite forallb_forall in Hb.
      apply Hb in Hy. now destruct (mem_spec (var y) P).
    - intros i b [_ Hb]%In_node_at. now apply no_repeats_NoDup, H.
  Qed.

  Context {ds g} (WF : well_formed ds g).
  Let t := tallies P w g.

  Lemma tallies_equation i : t i = node_tally P w (map (tally_of P w t) (node_at g i)).
  Proof. apply upwards_equation, WF. Qed.

  Lemma branch_within i b : In b (node_at g i) -> incl (scope (tally_of P w t b)) (scope (t i)).
  Proof.
    intros Hb v Hv. rewrite tallies_equation. apply In_distinct, in_flat_map. eauto using in_map.
  Qed.

  Lemma describes_branch i b : In b (node_at g i) ->
    (forall c, In c (children b) -> describes (t c) (paths g c)) ->
    describes (tally_of P w t b) (paths_of g b).
  Proof.
    intros N%(disjoint _ _ WF) H. apply NoDup_app in N as (? & ? & ?).
    apply (describes_join (own_tally b) (join_all _)); auto using describes_own, describes_all.
  Qed.

  (** Each node's tally describes its paths. *)
  Theorem describes_node i : describes (t i) (paths g i).
  Proof.
    revert i. apply (graph_induction g); [apply WF|]. intros i IH.
    assert (B : forall b, In b (node_at g i) -> describes (tally_of P w t b) (paths_of g b))
      by eauto using describes_branch.
    rewrite paths_equation by apply WF. split.
    - intros p Hp. apply in_flat_map in Hp as (b & Hb & Hp). now apply (B b).
    - intros p Hp v Hv. apply in_flat_map in Hp as (b & Hb & Hp).
      now apply (branch_within i b Hb), (within _ _ (B b Hb) p).
    - transitivity (sum (map (tally_of P w t) (node_at g i)) (widened P w (scope (t i))));
        [now rewrite tallies_equation|].
      rewrite sum_map, sum_flat_map. apply sum_ext. intros b Hb.
      apply widened_paths; [auto|]. intros v _. now apply branch_within.
  Qed.

  (** The graph weighs what the paths of its root do, over all of [P]. *)
  Theorem graph_weight_paths :
    graph_weight P w g = sum (paths g (root g)) (fun p => cube P (lits p)).
  Proof. apply widened_paths; [apply describes_node | easy]. Qed.
End Weights.
