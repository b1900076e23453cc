"""Judging a claim with parameters, at every point where the assumptions hold and the integral converges.

1. Call a point regular if the denominator has no zero between the limits and the integrand decays. Near a
   regular point the integral is continuous, and so is the claim if it is defined there. So it is enough to
   prove the claim in open cases, split by each sign that the formula or the claim needs.
2. Any other point at which the integral converges lies on a locus: a pole cancels, a leading coefficient
   vanishes, or the limits meet. The closed edges of the input, such as a = 0 under a >= 0, are loci too. Each
   is solved for one parameter, and the claim is judged there in the same way.

Points only ever refute, and each is judged afresh as a question without parameters.
"""

from collections.abc import Iterable, Iterator, Set
from contextlib import suppress
from itertools import islice

from landen.algebra.assumptions import assume, difference
from landen.algebra.derivative import derivative, with_integrands
from landen.algebra.evaluation import Singular, Undefined, evaluate, expanded, field_for
from landen.algebra.points import points_in, trial_points
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.region import Case, Region, Undetermined
from landen.api.cases import counted_letters
from landen.api.claim import Claim, Verdict, place_of
from landen.api.numbers import agrees, is_valueless, judge_number
from landen.api.open_cases import LONG_FORMULA, value_in_case, value_throughout
from landen.api.question import Question
from landen.api.solution import Solution
from landen.api.solving import solve
from landen.exact.conditions import compared
from landen.exact.formulas.integrand import NotCovered, Unbounded
from landen.exact.identities import are_equal
from landen.exact.loci import solutions
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support import caps, effort, progress
from landen.support.errors import InputError, LimitError, UndecidedError

_FIRST_POINTS = 12  # tried before the proof
_MORE_POINTS = 28  # tried if it fails
_CLOSE_POINTS = 3  # at which a claim that is not proved is compared to thousands of digits
_POINTS_BEYOND = 6  # in the part of a stated range where the integral diverges
_CASES = 400
_ROOM = 48  # generators for the weights at the poles, and for the units of their exponents

Values = dict[str, Expr]


class _Refuted(Exception):
    def __init__(self, verdict: Verdict) -> None:
        self.verdict = verdict


class _NoProof(Exception):
    """There is an obstacle, and only a proof is wanted."""


def judge_formula(
    question: Question, solution: Solution | None, claim: Expr, briefly: bool = False
) -> Verdict:
    """There is no solution for a principal value of a rational function. `briefly` tries fewer points, for
    one case among many."""
    is_rational = solution is None or solution.is_rational
    is_dear = solution is not None and not is_rational and _has_dear_points(solution)
    judge, first = _Judge(question, claim), 2 if briefly else _FIRST_POINTS // (1 if is_rational else 2)
    trials = map(question.values_at, trial_points(len(question.parameters)))
    try:
        judge.try_points(islice(trials, 3 * first), first)
        if solution is not None and solution.divergence is not None:
            judge.try_points(() if judge.divergence else islice(points_of(question), 3), 3)
            if judge.divergence and not judge.agreed:
                return judge.divergence[0]
        if solution is not None and not is_rational and (verdict := _beyond_range(judge, solution)):
            return verdict[0]
        judge.prove(is_rational)
        if judge.obstacles or not judge.proved:
            wanted = first - len(judge.agreed) if is_dear else first if briefly else _MORE_POINTS
            judge.try_points(trials if wanted > 0 else (), wanted)
            for values in judge.agreed[: 0 if briefly or is_dear else _CLOSE_POINTS]:
                with suppress(InputError, LimitError, UndecidedError):
                    judge.try_point(values, closely=True)
    except _Refuted as counterexample:
        return counterexample.verdict
    if judge.proved and not judge.obstacles:
        return Verdict("proved", _grounds(solution))
    evidence = f"it agrees to 30 digits at {len(judge.agreed)} points"
    if not judge.agreed:
        evidence = "no point was found to test it at"
    obstacle = next(iter(judge.obstacles), "the integral may converge nowhere")
    return Verdict._of_cases(f"{evidence}, but {obstacle}", judge.agreed)


def _has_dear_points(solution: Solution) -> bool:
    """Each needs a quadrature, or a reduction as long as the formula."""
    if solution.formula is None:
        return solution.divergence is None
    return tree.size(solution.formula.value.expression) > LONG_FORMULA


def is_proved(question: Question, claim: Expr, whole: Set[str]) -> bool:
    """For all real values of the letters, though a method may use that these are whole numbers."""
    judge = _Judge(question, claim, whole, only_proves=True)
    with suppress(_Refuted, _NoProof):
        judge.prove(is_rational=False)
        return judge.proved
    return False


def _beyond_range(judge: "_Judge", solution: Solution) -> list[Verdict]:
    """Bounds on both sides of an exponent say where the integral converges. A divergence inside refutes,
    or, where the claim's own integrals have no value either, stands in the way of a proof."""
    question = judge.question
    exponents = counted_letters(question.expression)
    bounded = {name for name in exponents if sum(name in names_in(r) for r in question.assumptions) >= 2}
    for condition in solution.formula.conditions() if bounded and solution.formula else ():
        if condition.head in "<>" and names_in(condition).keys() <= bounded:
            beyond = [*question.assumptions, tree.call(condition.head, *condition.args[::-1])]
            judge.divergence, judge.valueless = [], []
            for values in islice(points_of(question._replace(assumptions=beyond)), _POINTS_BEYOND):
                judge.try_points([values], 1)
                if judge.divergence:
                    return judge.divergence
                if not judge.valueless:
                    break
            judge.obstacles += [f"{place_of(values)} neither side has a value" for values in judge.valueless]
    return []


def points_of(question: Question) -> Iterator[Values]:
    """Some that meet the assumptions, however narrow those are."""
    region = Region(field_for([question.expression, *question.assumptions]))
    with suppress(InputError):
        assume(region, question.assumptions)
        yield from map(question.values_at, points_in(region))


def _grounds(solution: Solution | None) -> str:
    if solution is None or (formula := solution.formula) is None:
        return "wherever the integral converges and the claim is defined, the two are equal"
    conditions = " and ".join(map(as_text, formula.conditions())) or "all real values"
    value = as_text(formula.value.expression)
    words = f"for {conditions} {solution.subject} is {value}, which the claim equals where defined"
    words += f"; {solution.remark}" if solution.remark else ""
    return words if formula.necessary else f"{words}; so it does wherever else the integral converges"


class _Judge:
    """Raises _Refuted at a counterexample, and otherwise gathers what stands in the way of a proof."""

    def __init__(
        self, question: Question, claim: Expr, whole: Set[str] = frozenset(), only_proves: bool = False
    ) -> None:
        self.question, self.claim, self.whole = question, claim, whole
        self._only_proves = only_proves
        self._room = 0
        self.agreed: list[Values] = []
        self.divergence: list[Verdict] = []  # at the points that had one
        self.valueless: list[Values] = []  # where the claim's integrals had no value either
        self.obstacles: list[str] = []
        self.proved = False  # whether the claim was proved on an open set
        self._cases = 0
        self._covered: set[str] = set()

    def try_points(self, points: Iterable[Values], wanted: int) -> None:
        enough, failures = len(self.agreed) + wanted, 0
        for values in points:
            try:
                self.try_point(values)
            except (InputError, LimitError, UndecidedError):
                failures += 1
            if len(self.agreed) >= enough or failures > 2 * wanted:
                break

    def try_point(self, values: Values, closely: bool = False) -> Verdict | None:
        """The verdict, if it is asked for `closely`. None also where the integral does not exist."""
        try:
            solution = solve(self.question.at(values), directed=False)
        except Undefined:
            return None
        claim = substituted(self.claim, values)
        if not solution.is_finite:
            if is_valueless(claim):
                self.valueless.append(values)
            else:
                reason = f"the integral diverges: {solution.divergence}"
                self.divergence.append(Verdict._of_divergence(reason)._at(values))
            return None
        if not closely and agrees(solution, claim):
            self.agreed.append(values)
            return None
        verdict = judge_number(solution, Claim(claim), must_be_real=False)
        if verdict.verdict == "refuted" and not verdict._diverges:
            advice = ". It agrees elsewhere, so it may need an assumption (--assume)"
            raise _Refuted(verdict._at(values, advice if self.agreed and not closely else ""))
        if not closely and (verdict or verdict.checked):
            self.agreed.append(values)
        return None if verdict._diverges else verdict

    def prove(self, is_rational: bool) -> None:
        self._room = 0 if is_rational else _ROOM
        with effort.bounded(caps.PROOF_EFFORT, "a proof"):
            self.cover(self.question, {})

    def cover(self, question: Question, fixed: Values) -> None:
        """`question` is the original with the `fixed` values, which may hold the other parameters."""
        if (key := repr(fixed)) in self._covered:
            return None
        self._covered.add(key)
        try:
            if not question.parameters:
                return self._cover_point(fixed)
            for name, value in self._cover_open_cases(question, fixed):
                try:
                    there = question.at({name: value})
                except Undefined:  # it breaks an assumption
                    continue
                self.cover(there, _with(fixed, {name: value}))
        except (InputError, LimitError, UndecidedError) as error:
            self._note(fixed, error)

    def _note(self, fixed: Values, obstacle: object) -> None:
        if self._only_proves:
            raise _NoProof
        words = str(obstacle).partition("\n")[0]
        self.obstacles.append(f"{place_of(fixed)} {words}" if fixed else words)

    def _cover_point(self, values: Values) -> None:
        with suppress(Singular):
            verdict = self.try_point(values, closely=True)
            if verdict is not None and verdict.verdict == "undecided":
                self._note(values, verdict.reason)

    def _cover_open_cases(self, question: Question, fixed: Values) -> list[tuple[str, Expr]]:
        """Returns the loci."""
        claim, pending, loci = substituted(self.claim, fixed), [question], dict[str, tuple[str, Expr]]()
        while pending:
            self._cases += 1
            progress.report("going through the cases", self._cases)
            if self._cases > _CASES:
                raise LimitError(f"it has more than {_CASES} cases")
            case = pending.pop()
            region = Case(field_for([case.expression, *case.assumptions, claim, claim], more=self._room))
            try:
                obstacle = self._in_case(case, claim, region, thin=bool(fixed))
            except Undetermined as sign:
                sides = (compared(region.field, head, sign.polynomial) for head in "<>")
                pending += [case._replace(assumptions=[side, *case.assumptions]) for side in sides]
                continue
            except (InputError, LimitError, UndecidedError) as error:
                obstacle = str(error)
                effort.spend(0)  # which ends the proof if that was the cause
            if obstacle:
                self._note(fixed, obstacle)
                self.try_points(
                    (_with(fixed, case.values_at(point)) for point in islice(points_in(region), 8)), 8
                )
            try:
                loci |= _loci(question, region)
            except NotCovered as unsolved:
                self._note(fixed, unsolved)
        return list(loci.values())

    def _in_case(self, case: Question, claim: Expr, region: Case, thin: bool) -> str | None:
        """What stands in the way of a proof in one open case. Adds the case's loci to the region's edges."""
        sides = [expanded(case.expression), expanded(claim)]
        own = tree.integrals_in(sides[0])
        try:
            assume(region, case.assumptions)
        except Undefined:
            return None
        try:
            if not own and not tree.holds_i(sides[0]):
                evaluate(sides[0], region)  # which keeps to where it is real
            values = [value_in_case(node, region, self.whole) for node in own]
            claimed_value = value_in_case if thin else value_throughout
            values += [claimed_value(node, region, self.whole) for node in tree.integrals_in(sides[1])]
        except Singular:
            return _without_derivative(case, region)
        except (Undefined, Unbounded):  # an integrand is not real, or it diverges
            return None
        except NotCovered as obstacle:
            return str(obstacle)
        pending = iter(values)
        value, claimed = (tree.with_integrals(side, pending) for side in sides)
        try:
            equal = are_equal(claimed, value, region)
        except Singular:
            if thin:
                return _without_derivative(case, region)
            return "the claim divides by zero where the integral converges"
        if not equal:
            return f"it is not shown to equal {as_text(value)}"
        self.proved |= not thin
        return None


def _without_derivative(case: Question, region: Case) -> str | None:
    """The rule for √u or |u| divides by zero wherever u is 0, though throughout a range of the variable that
    only makes the term constant. Returns the obstacle, if the sides are defined and then differ."""
    if case.before_derivative is None:
        return None
    (gap, x), evaluator = case.before_derivative, PrincipalEvaluator(region)

    def without_zeros(node: Expr, args: list[Expr]) -> Expr:
        node = node._replace(args=tuple(args)) if args else node
        return node if tree.holds_operator(node) or evaluator.value(node) else tree.ZERO

    try:
        evaluator.value(with_integrands(gap))
    except Undefined:
        return None
    with suppress(Singular):
        slope = derivative(tree.fold(gap, without_zeros, ("Piecewise", "Sum", "Product")), x)
        if are_equal(slope, tree.ZERO, region):
            return None
    return "a term is constant on a range, and there the derivatives are not shown to be equal"


def _loci(question: Question, case: Case) -> dict[str, tuple[str, Expr]]:
    """The case's edges, each solved for a parameter. Only assumptions without roots rule one out, since a
    root would rule out its own edge."""
    allowed = Region(case.field)
    for relation in question.assumptions:
        with suppress(InputError):
            difference(relation, alone := Region(case.field))
            if not alone.conditions:
                assume(allowed, [relation])
    edges = (p for p in case.edges if not case.field.is_constant(p) and not case.field.is_zero(p))
    return {repr((name, value)): (name, value) for p in edges for name, value in solutions(allowed, p)}


def _with(fixed: Values, more: Values) -> Values:
    values = {name: substituted(e, more) for name, e in fixed.items()} | more
    return {name: _simplified(values[name]) for name in sorted(values)}


def _simplified(value: Expr) -> Expr:
    with suppress(InputError):  # then no point has this value, as will be found
        return value if names_in(value) else written(evaluate(value)).tree()
    return value
