(** The checkers as OCaml, for driver.ml. Numbers stay as Coq defines them. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlNativeString.
From CountCert Require Import Checker Replay.

Extraction "proved.ml" derive check check_each reduce replay.
