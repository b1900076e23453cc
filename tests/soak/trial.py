"""The calls that one case makes of the product, and what became of them."""

from flint import fmpq, fmpq_poly, fmpz_poly

import landen


class Wrong(Exception):
    """The product's answer is not the oracle's. The arguments are the kind of fault, and the details."""


def pair(above, below):
    """The polynomials as the product takes them. FLINT only carries the coefficients."""
    if all(c.denominator == 1 for c in (*above, *below)):
        return tuple(fmpz_poly([int(c) for c in p]) for p in (above, below))
    return tuple(fmpq_poly([fmpq(c.numerator, c.denominator) for c in p]) for p in (above, below))


def refused(answer):
    return isinstance(answer, landen.LandenError) and not isinstance(answer, landen.DivergenceError)


class Trial:
    """Each call is made once, so that a second look by the oracle sees the same answers."""

    def __init__(self, show=None):
        self.last_call = ""
        self.outcomes = []  # of (question, outcome)
        self._answers, self._show = {}, show

    def ask(self, function, *arguments, **options):
        """What a public function returns, or the LandenError that it raises."""
        shown = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in options.items())]
        self.last_call = f"{function}({', '.join(shown)})"
        return self._once(self.last_call, lambda: getattr(landen, function)(*arguments, **options))

    def exact(self, result):
        return self._once(f"{result!r}.exact", lambda: result.exact)

    def decimal(self, result, digits):
        return self._once(f"{result!r}.decimal({digits})", lambda: result.decimal(digits))

    def decimal_imag(self, result, digits):
        return self._once(f"{result!r}.decimal_imag({digits})", lambda: result.decimal_imag(digits))

    def _once(self, call, make):
        if call not in self._answers:
            if self._show:
                self._show(call)
            try:
                self._answers[call] = make()
            except landen.LandenError as error:
                self._answers[call] = error
            if self._show:
                self._show(f"  -> {self._answers[call]!r}")
        return self._answers[call]

    def note(self, question, outcome):
        self.outcomes.append((question, outcome))
