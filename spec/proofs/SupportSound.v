(** A support tells models apart just as the projection does (spec section 5.1). *)

From CountCert Require Export Support.

Lemma check_support_sound F P support u : check_support F P support = Accepted u ->
  forall a b, satisfies a F = true -> satisfies b F = true -> agree P a b <-> agree support a b.
Proof.
  intros H a b Sa Sb. passed H as names. passed H as once. passed H as to_projection.
  apply require_accepted in H. split; eauto using variables_determine_sound.
Qed.

(** Models that differ on P also differ under any function that determines P. *)
Lemma told_apart {A} P (f : assignment -> A) ms :
  (forall a b, In a ms -> In b ms -> f a = f b -> agree P a b) ->
  NoDup (map (fun m => map m P) ms) -> NoDup (map f ms).
Proof.
  induction ms as [|m ms IH]; intros H once; inversion_clear once as [|? ? new once'];
    constructor; [|auto with datatypes].
  intros (b & E & Hb)%in_map_iff. apply new, in_map_iff. exists b. split; [|easy].
  apply map_ext_in, H; auto with datatypes.
Qed.
