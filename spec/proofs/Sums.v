(** Finite sums and products of rational numbers. *)

From Coq Require Export Permutation Ring.
From Coq Require Import QArith Lqa.
From CountCert Require Export Basics.
Local Open Scope Qc_scope.

Lemma this_plus x y : (this (x + y) == this x + this y)%Q.
Proof. apply Qred_correct. Qed.

Lemma this_mult x y : (this (x * y) == this x * this y)%Q.
Proof. apply Qred_correct. Qed.

(** Proves an inequality between sums and products, from those in the context. *)
Ltac qlra :=
  unfold Qcle, Qclt in *; repeat (rewrite this_plus in * || rewrite this_mult in * );
  change (this 0) with 0%Q in *; change (this 1) with 1%Q in *; nra.

Definition nonnegative (x : Qc) : bool := Qle_bool 0 x.

Lemma nonnegative_spec x : nonnegative x = true <-> 0 <= x.
Proof. apply Qle_bool_iff. Qed.

(** A truth value as a number. *)
Definition bit (b : bool) : Qc := if b then 1 else 0.

Lemma bit_and b c : bit (b && c) = bit b * bit c.
Proof. destruct b; cbn [andb bit]; ring. Qed.

Lemma bit_nonneg b : 0 <= bit b.
Proof. now destruct b. Qed.

Lemma sum_cons {A} x (l : list A) f : sum (x :: l) f = f x + sum l f.
Proof. easy. Qed.

Lemma product_cons {A} x (l : list A) f : product (x :: l) f = f x * product l f.
Proof. easy. Qed.

Lemma sum_nil {A} (f : A -> Qc) : sum [] f = 0.
Proof. easy. Qed.

Lemma product_nil {A} (f : A -> Qc) : product [] f = 1.
Proof. easy. Qed.

(** Unfolds sums and products over a list whose head is known, and no arithmetic. *)
Ltac step := cbn [map app flat_map]; rewrite ?sum_cons, ?product_cons, ?sum_nil, ?product_nil.

Section Lists.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> Qc).

  Lemma sum_ext l f g : (forall x, In x l -> f x = g x) -> sum l f = sum l g.
  Proof. induction l; intros H; step; f_equal; auto with datatypes. Qed.

  Lemma sum_app l l' f : sum (l ++ l') f = sum l f + sum l' f.
  Proof. induction l as [|x l IH]; step; rewrite ?IH; ring. Qed.

  Lemma sum_plus l f g : sum l (fun x => f x + g x) = sum l f + sum l g.
  Proof. induction l as [|x l IH]; step; rewrite ?IH; ring. Qed.

  Lemma sum_scale l k f : sum l (fun x => k * f x) = k * sum l f.
  Proof. induction l as [|x l IH]; step; rewrite ?IH; ring. Qed.

  Lemma sum_scale_r l k f : sum l (fun x => f x * k) = sum l f * k.
  Proof. induction l as [|x l IH]; step; rewrite ?IH; ring. Qed.

  Lemma sum_zero l f : (forall x, In x l -> f x = 0) -> sum l f = 0.
  Proof. induction l as [|x l IH]; intros H; step; now rewrite ?IH, ?H by auto with datatypes. Qed.

  Lemma sum_le l f g : (forall x, In x l -> f x <= g x) -> sum l f <= sum l g.
  Proof. induction l; intros H; step; [easy | apply Qcplus_le_compat; auto with datatypes]. Qed.

  Lemma sum_nonneg l f : (forall x, In x l -> 0 <= f x) -> 0 <= sum l f.
  Proof. intros H. rewrite <- (sum_zero l (fun _ => 0)) at 1 by easy. now apply sum_le. Qed.

  Lemma product_ext l f g : (forall x, In x l -> f x = g x) -> product l f = product l g.
  Proof. induction l; intros H; step; f_equal; auto with datatypes. Qed.

  Lemma product_mult l f g : product l (fun x => f x * g x) = product l f * product l g.
  Proof. induction l as [|x l IH]; step; rewrite ?IH; ring. Qed.

  Lemma product_one l f : (forall x, In x l -> f x = 1) -> product l f = 1.
  Proof. induction l as [|x l IH]; intros H; step; now rewrite ?IH, ?H by auto with datatypes. Qed.

  Lemma product_permutation l l' f : Permutation l l' -> product l f = product l' f.
  Proof. induction 1; step; try congruence. ring. Qed.

  Lemma product_nonneg l f : (forall x, In x l -> 0 <= f x) -> 0 <= product l f.
  Proof.
    induction l as [|x l IH]; intros H; step; [easy|].
    assert (0 <= f x /\ 0 <= product l f) as [] by auto 6 with datatypes. qlra.
  Qed.

  Lemma bit_forallb l test : bit (forallb test l) = product l (fun x => bit (test x)).
  Proof. induction l as [|x l IH]; [easy|]. step. rewrite <- IH. apply bit_and. Qed.
End Lists.

Lemma sum_map {A B} (h : A -> B) l f : sum (map h l) f = sum l (fun x => f (h x)).
Proof. induction l; step; congruence. Qed.

Lemma product_map {A B} (h : A -> B) l f : product (map h l) f = product l (fun x => f (h x)).
Proof. induction l; step; congruence. Qed.

Lemma sum_flat_map {A B} (h : A -> list B) l f :
  sum (flat_map h l) f = sum l (fun x => sum (h x) f).
Proof. induction l; step; rewrite ?sum_app; congruence. Qed.

Lemma sum_swap {A B} (l : list A) (l' : list B) f :
  sum l (fun x => sum l' (f x)) = sum l' (fun y => sum l (fun x => f x y)).
Proof.
  induction l as [|x l IH]; step; [now rewrite sum_zero | now rewrite IH, <- sum_plus].
Qed.

(** The factor of one variable can be taken out of a product. *)
Lemma product_take v vs f : NoDup vs ->
  product vs f
  = (if mem v vs then f v else 1) * product vs (fun u => if Pos.eqb v u then 1 else f u).
Proof.
  induction 1 as [|u vs N _ IH]; step; cbn [mem existsb]; [ring|]. fold (mem v vs). rewrite IH.
  destruct (Pos.eqb_spec v u) as [->|]; cbn [orb]; [destruct (mem_spec u vs); [easy|]|]; ring.
Qed.
