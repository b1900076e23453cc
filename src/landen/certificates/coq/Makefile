# Checks a certificate of landen with Coq alone.
# It needs Coq 8.16 with Coquelicot and Bignums, and CoqInterval if the certificate names it.
# `make assumptions` lists the axioms that the theorem rests on.

COQC = coqc -q -w -ambiguous-paths

check: Checker.vo Quadrature.vo
	$(COQC) Certificate.v
	@echo 'Coq accepts Certificate.v.'

assumptions: check
	$(COQC) Assumptions.v

%.vo: %.v
	$(COQC) $<

Polynomials.vo: Iteration.vo
Rounding.vo Circle.vo Functions.vo: Polynomials.vo
Substitution.vo: Circle.vo
Improper.vo: Circle.vo Functions.vo
Loop.vo: Rounding.vo Circle.vo
Checker.vo: Substitution.vo Improper.vo Pi.vo Loop.vo Decimals.vo
Quadrature.vo: Improper.vo Loop.vo

.PHONY: check assumptions
