(** For `make assumptions`: the axioms that the theorem rests on. *)

Require Certificate.
Print Assumptions Certificate.certificate.
