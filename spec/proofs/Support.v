(** The checks that the reduction and the hashes share (spec sections 4 and 5.1). *)

From CountCert Require Export Oracle.

Definition check_names (F : formula) (vs : list variable) : verdict unit :=
  require "names" (subset vs (variables F)).

Definition check_support (F : formula) (P support : list variable) : verdict unit :=
  check_names F support ;;
  require "support-distinct" (no_repeats support) ;;
  require "support" (variables_determine F support P) ;;
  require "counted" (variables_determine F P support).
