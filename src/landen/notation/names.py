"""Which name in a tree is its variable, and which are parameters."""

from collections.abc import Container

from landen.notation.tokens import is_letter, pointing, printable, tokenize
from landen.notation.tree import Expr, walk
from landen.support.errors import InputError

_OTHER_FUNCTIONS = {
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "sech",
    "csch",
    "erf",
    "sgn",
    "sign",
    "floor",
    "ceil",
    "lg",
}


def names_in(*trees: Expr) -> dict[str, Expr]:
    names: dict[str, Expr] = {}
    pending = list(trees)[::-1]
    while pending:
        if (node := pending.pop()).head == "name":
            names.setdefault(node.text, node)
        elif node.head not in ("CRootOf", "RootSum"):  # their names are bound
            pending += node.args[::-1]
    return names


def read_name(text: str, what: str) -> str:
    tokens = tokenize(text)
    if [token.kind for token in tokens] != ["name", "end"]:
        raise InputError(f"'{printable(text)}' cannot be the name of {what}")
    return tokens[0].text


def find_variable(tree: Expr, wanted: str | None, usual: str = "xzt", valued: Container[str] = ()) -> str:
    """The name wanted, or the only name, or the only one of the usual letters that occurs. A name that
    has a value is not the variable.

    In a tree without a source, the names come from symbols and need no second look.
    """
    names, source = names_in(tree), tree.source
    free = [name for name in names if name not in valued and (name != "I" or not source)]
    plain = [name for name in free if name not in ("i", "j") or not source]
    candidates = [name for name in usual if name in free] or plain or free
    if wanted is not None:
        candidates = [read_name(wanted, "a variable") if source else wanted]
    if source:
        chosen = candidates[0] if len(candidates) == 1 and (wanted or is_letter(candidates[0])) else None
        check_names(tree, chosen, usual)
    if len(candidates) > 1:
        listed = ", ".join(map(printable, candidates[:8]))
        raise InputError(f"the variable could be any of {listed}: name it with --var")
    variable = candidates[0] if candidates else usual[0]
    if source and not wanted and not is_letter(variable):
        node = names[variable]
        raise InputError(pointing(node.source, node.start, node.end, _unknown_word(printable(variable))))
    if source and "e" in map(str.lower, names):
        _check_exponents(tree, "e" if "e" in names else "E")
    return variable


def check_names(tree: Expr, variable: str | None, usual: str = "") -> None:
    """Refuse a name that is more likely the imaginary unit, a product or a power."""
    names = names_in(tree)
    for name, node in names.items():
        word = name.partition("_")[0]
        if name == variable:
            continue
        if name in ("I", "i", "j"):
            message = f"{name} is read as the imaginary unit, which is not allowed: coefficients must be real"
        elif not name.isascii():
            message = f"{printable(name)} cannot be a parameter: its letters must be Latin or Greek"
        elif name.lower() in _OTHER_FUNCTIONS:
            message = f"{name} is not a rational function, nor a known constant"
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
        raise InputError(pointing(node.source, node.start, node.end, message))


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
            raise InputError(pointing(node.source, node.start, node.end, message))
