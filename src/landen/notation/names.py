"""Which name in a tree is its variable, which are parameters, and which may be something else."""

import re
from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise

from landen.notation.tokens import FUNCTIONS, VARIANTS, is_letter, printable, tokenize
from landen.notation.tree import Expr, fold, refuse, walk
from landen.notation.tree import names_in as names_in
from landen.support.errors import InputError

EULER_HINT = "Euler's number is exp(1)"
_I = ("name", (), "I")
_OTHER_FUNCTIONS = re.compile("erf|lg", re.IGNORECASE)


def read_name(text: str, what: str) -> str:
    tokens = tokenize(text)
    if [token.kind for token in tokens] != ["name", "end"]:
        raise InputError(f"'{printable(text)}' cannot be the name of {what}")
    return tokens[0].text


def lone_variants(*trees: Expr) -> dict[str, str]:
    r"""A \varphi is called phi, unless there is a \phi too. A name that is spelt out stays as it is."""
    names = names_in(*(tree for tree in trees if tree.source))
    return {
        name: name[3:]
        for name, node in names.items()
        if name.partition("_")[0] in VARIANTS.values()
        and name[3:] not in names_in(*trees)
        and not name.startswith("varpi")
        and not re.search(r"(?<!\\)var", node.source)
    }


def renamed(tree: Expr, aliases: Mapping[str, str]) -> Expr:
    """Two names of the tree are never made one."""
    if not aliases or not names_in(tree).keys().isdisjoint(aliases.values()):
        return tree
    return fold(tree, lambda e, args: e._replace(args=tuple(args), text=aliases.get(e.text, e.text)))


def with_imaginary_unit(tree: Expr, letters: Container[str]) -> Expr:
    """In typed text the name I is the imaginary unit, unless it is one of these letters."""
    if not tree.source or "I" in letters or "I" not in tree.source or "I" not in names_in(tree):
        return tree
    return fold(
        tree, lambda e, args: e._replace(head="I", text="") if e[:3] == _I else e._replace(args=tuple(args))
    )


def check_differential(tree: Expr, name: Expr, wanted: str | None, valued: Container[str]) -> None:
    names, x = names_in(tree), printable(name.text)
    if wanted not in (None, name.text):
        refuse(name, f"the differential is d{x}, but the variable is given as {printable(wanted or '')}")
    if name.text in valued:
        refuse(name, f"the differential d{x} makes {x} the variable, which cannot have a value")
    if wanted is None and name.text not in names and any(other not in valued for other in names):
        advice = f"if it is constant, say so with --var {x}; for a parameter write d_{x}"
        refuse(name, f"the differential is d{x}, but the integrand holds no {x}: {advice}")


def find_variable(
    tree: Expr,
    wanted: str | None,
    usual: str = "xzt",
    valued: Container[str] = (),
    declared: Container[str] = (),
) -> str:
    """The name wanted, or the only name, or the only one of the usual letters that occurs. A name that
    has a value is not the variable. One that is `declared`, by a value or an assumption, is a parameter
    even if it is i.

    In a tree without a source, the names come from symbols and need no second look.
    """
    names, source = names_in(tree), tree.source
    free = [name for name in names if name not in valued and (name != "I" or not source)]
    plain = [name for name in free if name not in ("i", "j") or not source]
    candidates = [name for name in usual if name in free] or plain or free
    if wanted is not None:
        candidates = [wanted]
    if source:
        chosen = candidates[0] if len(candidates) == 1 and (wanted or is_letter(candidates[0])) else None
        check_names(tree, chosen, usual, declared)
    if len(candidates) > 1:
        listed = ", ".join(map(printable, candidates[:8]))
        raise InputError(f"the variable could be any of {listed}: name it with --var")
    variable = candidates[0] if candidates else usual[0]
    if source and not wanted and not is_letter(variable):
        refuse(names[variable], _unknown_word(printable(variable)))
    if (
        source
        and not wanted
        and variable[-1] in usual
        and variable in names
        and _has_bare_subscript(names[variable])
    ):
        check_names(tree, variable[-1], declared=declared)
    if source and "e" in map(str.lower, names):
        _check_exponents(tree, "e" if "e" in names else "E")
    return variable


def check_names(tree: Expr, variable: str | None, usual: str = "", declared: Container[str] = ()) -> None:
    """Refuse a name that is more likely the imaginary unit, a function, a product or a power."""
    names = names_in(tree)
    for function, argument in _applications(tree) if len(names) > 1 else ():
        if argument.head == "name" and argument.text == variable != function.text:
            f, x = printable(function.text), printable(argument.text)
            refuse(
                function, f"{f}({x}) is read as a function, which is not known; for a product write {f}*{x}"
            )
    for name, node in names.items():
        word, _, subscript = name.partition("_")
        if name == variable or (name in ("I", "i", "j") and name in declared):
            continue
        if name in ("I", "i", "j"):
            message = (
                f"{name} may be the imaginary unit: write I in an integrand, or give {name} an assumption"
            )
        elif not name.isascii():
            message = f"{printable(name)} cannot be a parameter: its letters must be Latin or Greek"
        elif _OTHER_FUNCTIONS.fullmatch(name):
            message = f"{name} is no function or constant that is known"
        elif (stem := name.rstrip("0123456789")).lower() in FUNCTIONS:
            message = f"{printable(name)} needs brackets, as in {stem}(2)"
        elif subscript[1:] == variable and _has_bare_subscript(node):
            short = printable(f"{word}_{subscript[0]}")
            message = (
                f"{printable(name)} is ambiguous: write {short}*{variable}, or braces around the subscript"
            )
        elif is_letter(name) or (word[0] == variable and word[1:] in ("0", "1")):
            continue
        elif (
            word[0] == variable
            and variable in "wf"
            and word[1:].islower()
            and len(word) == 2
            and word[1] not in names
        ):
            continue  # wp beside w, or fc beside f
        elif any(c in word for c in ([variable] if variable else usual)) or set(word) <= names.keys():
            message = _unknown_word(printable(name))
        else:
            continue
        refuse(node, message)


def _has_bare_subscript(name: Expr) -> bool:
    """As in a_1x, or in TeX a_nx, where the subscript may be one character only."""
    bare = re.search("_([0-9A-Za-z]{2})", name.source[name.start : name.end])
    return bool(bare and (re.match("[0-9][A-Za-z]", bare[1]) or _is_latex(name.source)))


@lru_cache(maxsize=1)
def _is_latex(source: str) -> bool:
    return bool(re.search(r"\\[A-Za-z]{2}", source))


def _applications(tree: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each name that a bracket follows with no operator between, and what the bracket holds."""
    for product in (node for node in walk(tree) if node.head == "*" and node.source):
        for left, right in pairwise(product.args):
            name, inside = (e.args[0] if e.head == "^" else e for e in (left, right))
            if name.head == "name" and product.source[name.start] not in "([":
                kinds = (token.kind for token in tokenize(product.source[left.end : right.end]))
                if next((kind for kind in kinds if kind != "{"), "") in ("(", "["):
                    yield name, inside


def doubts(tree: Expr, variable: str) -> Iterator[str]:
    """A warning for each place that is read in the likelier of two ways."""
    for function, inside in _applications(tree) if len(names_in(tree)) > 1 else ():
        if function.text != variable and (inside.head != "+" or function.text in ("f", "zeta")):
            yield f"{printable(function.text)}(...) is read as a product, not as a function"
    for node in walk(tree) if _is_latex(tree.source) else ():
        between = node.source[node.args[0].end : node.end] if node.head == "^" else ""
        if bare := re.match(r"\s*\^\s*([-0-9][.0-9]+)", between):
            yield "^{0} is read as ^{{{0}}}, though TeX raises one character only".format(printable(bare[1]))
        elif node.head == "name" and _has_bare_subscript(node):
            yield f"{printable(node.text)} is read as one name, though TeX lowers one character only"


def _unknown_word(word: str) -> str:
    letter, rest = word[0], word[1:]
    advice = (
        f"is ambiguous: write {letter}^{rest} or {rest}*{letter}"
        if rest.isdigit()
        else "is not a known name: put * between factors"
    )
    return f"{word} {advice}, or {letter}_{rest} for a parameter, or name it as the variable (--var)"


def _check_exponents(tree: Expr, e: str) -> None:
    for node in walk(tree):
        if node.head == "number" and "e" in node.text:
            digits, _, exponent = printable(node.text).partition("e")
            message = (
                f"{digits}e{exponent} is ambiguous when {e} is a letter: "
                f"write {digits}*10^{exponent} or {digits}*{e}{exponent}"
            )
            refuse(node, message)
