(** A lemma that passes the replay is entailed by the given clauses (spec section 10). *)

From CountCert Require Export Replay.

Lemma identical_eq c : forall d, identical c d = true -> c = d.
Proof.
  induction c as [|x c IH]; intros [|y d]; try easy. cbn.
  destruct (literal_eqb_spec x y); [intros; f_equal; auto | easy].
Qed.

Section OneModel.
  Variable a : assignment.

  Let all_hold (lines : list proof_line) := satisfies a (map lemma lines) = true.

  Lemma hinted_by_holds hint c proved :
    all_hold proved -> hinted_by hint proved = Some c -> existsb (holds a) c = true.
  Proof.
    induction proved as [|line proved IH]; [easy|]. intros [? ?]%andb_prop. cbn.
    destruct N.eqb; [now intros [= <-] | auto].
  Qed.

  (** While the literals of [falsified] are false in [a], each hint has a true one left. *)
  Lemma propagates_sound proved hints : all_hold proved -> forall falsified,
    propagates proved falsified hints = true -> ~ (forall x, In x falsified -> holds a x = false).
  Proof.
    intros S. induction hints as [|hint hints IH]; cbn; intros falsified H are_false.
    - apply existsb_exists in H as (x & X%are_false & Y%has_In%are_false).
      now rewrite holds_neg, X in Y.
    - destruct hinted_by as [c|] eqn:E; [cbn in H|easy].
      apply hinted_by_holds, existsb_exists in E as (x & Hx & X); [|easy].
      assert (is_left : In x (filter (fun x => negb (has x falsified)) c)).
      { apply filter_In. destruct (has_spec x falsified); [now rewrite are_false in X | easy]. }
      destruct filter as [|forced others]; [easy|]. apply andb_prop in H as [same H].
      assert (forced = x) as ->.
      { destruct is_left as [|O]; [easy|]. apply (proj1 (forallb_forall _ _) same) in O.
        now destruct (literal_eqb_spec forced x). }
      apply (IH _ H). intros y [<-|]; [now rewrite holds_neg, X | auto].
  Qed.

  Lemma replay_from_sound given lines u : satisfies a given = true ->
    forall proved, all_hold proved -> replay_from given proved lines = Accepted u -> all_hold lines.
  Proof.
    intros G. induction lines as [|line lines IH]; [easy|]. intros proved S H.
    cbn [replay_from] in H. passed H as K.
    enough (existsb (holds a) (lemma line) = true).
    { apply andb_true_intro. split; [easy|]. apply (IH (line :: proved)); [|easy].
      now apply andb_true_intro. }
    apply orb_prop in K as [(c & Hc & ->%identical_eq)%existsb_exists | K].
    - now apply (proj1 (forallb_forall _ _) G).
    - apply not_false_is_true. intros E. apply (propagates_sound _ _ S _ K). intros y Hy.
      apply not_true_is_false. intros Y. now rewrite (proj2 (existsb_exists _ _)) in E by eauto.
  Qed.
End OneModel.

Theorem replay_is_sound : replay_sound replay.
Proof.
  intros given lines lemmas H a G. passed H as K. injection H as <-.
  now apply (replay_from_sound a given lines _ G []) in K.
Qed.
