"""An integral on its way to rational ones, and what the reductions learn of it."""

from dataclasses import dataclass, field, replace
from typing import NoReturn

from flint import fmpq

from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator, NotRational
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.rational import common_factor
from landen.algebra.region import Impossible, Region
from landen.exact.formulas.integrand import Limits, NotCovered, Unbounded
from landen.exact.shapes import factor
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr, names_in, substituted

ROOM = 32  # generators beyond the usual, for the weights at the poles
_I = factor(Expr("I"))


class Diverges(Unbounded):
    """With what is known of a principal value."""

    def __init__(self, cause: str, has_principal_value: bool | None = False) -> None:
        super().__init__(cause)
        self.has_principal_value = has_principal_value


@dataclass
class Notes:
    steps: list[tuple[str, Expr]] = field(default_factory=list)  # each rule, and what it leaves
    loci: list[Element] = field(default_factory=list)  # at whose zeros the formula may fail
    degenerations: list[Element] = field(default_factory=list)  # at whose zeros more may converge
    whole: set[str] = field(default_factory=set)  # the letters that must be whole numbers
    is_conditional: bool = False  # whether the integral of the absolute value diverges
    divergence: str = ""  # why the result is only a principal value
    keeps_principal_values: bool = True  # whether those of the rational integrals add up to this one's
    is_bent: bool = False  # whether a substitution that is smooth, but not linear, has been made
    splits: int = 0  # at kinks. The singularities of two pieces may cancel in a principal value

    def substitutions(self) -> list[str]:
        return [rule.removesuffix(", between its jumps") for rule, _ in self.steps if "substitution" in rule]

    def explained(self, cause: str) -> str:
        """With the substitutions that brought the variable of which it speaks."""
        rules = self.substitutions()
        return f"after {' and '.join(rules)}, {cause}" if rules else cause


@dataclass
class Problem:
    """An infinite limit is in its place: -oo below, and +oo above."""

    f: Expr
    x: str
    lower: Expr
    upper: Expr
    region: Region
    pv: bool
    notes: Notes

    @staticmethod
    def of(integral: Expr, region: Region, notes: Notes, pv: bool) -> "Problem":
        f, name, lower, upper = integral.args
        # Without their places in the text, equal parts are equal trees.
        f = substituted(f, {letter: tree.name(letter) for letter in names_in(f)})
        p = Problem(f, name.text, lower, upper, region, pv, notes)
        sides = tree.infinite_sign(lower), tree.infinite_sign(upper)
        length = None if any(sides) else p.value(upper) - p.value(lower)
        if (sides[0] == sides[1] != 0) or (length is not None and not length):
            return replace(p, f=tree.ZERO, lower=tree.ZERO, upper=tree.ONE)
        if sides[0] > sides[1] or (length is not None and region.known_sign(length) < 0):
            return replace(p, f=tree.negative(p.f), lower=upper, upper=lower)
        return p

    # From trees to the field, and back

    @property
    def variable(self) -> Element:
        return Element(self.region.field, self.region.field.x)

    @property
    def complex(self) -> PrincipalEvaluator:
        return PrincipalEvaluator(self.region)

    def number(self, r: fmpq | int) -> Element:
        return Element(self.region.field, r)

    def holds_x(self, e: Expr) -> bool:
        return self.x in names_in(e)

    def value(self, e: Expr) -> Element:
        """Raises NotRational. A tree without the imaginary unit must be real."""
        evaluator = self.complex if tree.holds_i(e) else Evaluator(self.region)
        return evaluator.value(e, {self.x: self.variable})

    def rational(self, e: Expr) -> Element | None:
        try:
            return self.value(e)
        except NotRational:
            return None

    def linear(self, e: Expr) -> tuple[Element, Element] | None:
        """The slope and the offset."""
        f = self.rational(e)
        if f is None or f.like(f.den).degree() or f.degree() > 1:
            return None
        return f.substituted(0, self.number(1)) - (offset := f.substituted(0, self.number(0))), offset

    def is_real(self, f: Element) -> bool:
        return not self.complex.parts(f)[1]

    def tree(self, f: Element, variable: str = "") -> Expr:
        real, imaginary = self.complex.parts(f)
        e = written(real, self.region).tree()
        if imaginary:
            e = tree.total(e, written(imaginary, self.region).times(_I).tree())
        own = self.region.field.generators[0].label
        return substituted(e, {own: tree.name(variable or self.x)}) if f.degree() else e

    def fresh(self, usual: str) -> str:
        return tree.fresh_name({self.x, *self.region.field.parameters}, usual).text

    def limits(self) -> Limits:
        lower, upper = (None if tree.infinite_sign(e) else self.value(e) for e in (self.lower, self.upper))
        return lower, upper

    def is_half_line(self) -> bool:
        lower, upper = self.limits()
        return upper is None and lower is not None and not lower

    def is_line(self) -> bool:
        return all(end is None for end in self.limits())

    # Conditions

    def sign(self, f: Element, locus: Element | None = None) -> int:
        """Raises Undetermined. Where f is zero, or a locus that covers that, the formula is derived again."""
        if f:
            self.notes.loci.append(f if locus is None else locus)
        field = self.region.field
        if any(field.generators[i].head == "positive" for i in f.places()) and not self.region.known_sign(f):
            self.not_covered("the side on which a pole lies is not known")
        return self.region.insisted_sign(f)

    def needs(self, f: Element, what: str, strict: bool = True) -> None:
        """A method needs f to be positive, though convergence may not."""
        try:
            self.region.require_positive(f, strict, chosen=True)
        except Impossible:
            raise NotCovered(what) from None
        if f:
            self.notes.degenerations.append(f)

    def converges_only_if(self, f: Element, cause: str, chosen: bool = False) -> None:
        """f must be positive."""
        try:
            self.region.require_positive(f, chosen=chosen)
        except Impossible:
            if chosen:
                raise NotCovered("its terms diverge, and may cancel") from None
            raise Diverges(cause) from None

    def has_principal_value_only(self, cause: str) -> None:
        if not self.pv:
            raise Diverges(cause, True)
        self.notes.divergence = self.notes.divergence or self.notes.explained(cause)

    def parity(self, n: Element) -> int:
        """Of an exponent on a negative base. Its letters must then be whole numbers."""
        field, coefficients = self.region.field, n.num.to_dict()
        constant = coefficients.pop((0,) * field.context.nvars(), fmpq(0))
        is_plain = n.den.is_one() and max(n.places(), default=0) <= len(field.parameters)
        if not is_plain or constant.q != 1 or any(c.q != 1 or c.p % 2 for c in coefficients.values()):
            self.not_covered("a negative number stands to a power whose parity is not known")
        self.notes.whole |= {field.generators[place].label for place in n.places()}
        return int(constant.p % 2)

    def not_covered(self, obstacle: str) -> NoReturn:
        raise NotCovered(obstacle)

    def step(self, rule: str, e: Expr) -> Expr:
        self.notes.steps.append((rule, e))
        return e


def common_unit(values: list[Element]) -> Element | None:
    """The greatest of which they all are whole multiples, up to its sign. None of them is zero."""
    ratios = [(value / values[0]).rational() for value in values]
    known = [ratio for ratio in ratios if ratio is not None]
    return values[0] * common_factor(known) if len(known) == len(ratios) else None


def integral(f: Expr, variable: str, lower: Expr, upper: Expr) -> Expr:
    return tree.call("Integral", f, tree.name(variable), lower, upper)


def raised(base: Expr, exponent: Expr) -> Expr:
    return (
        tree.ONE
        if exponent == tree.ZERO
        else base
        if exponent == tree.ONE
        else tree.call("^", base, exponent)
    )
