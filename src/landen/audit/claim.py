"""What a record of the audit holds."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Claim(NamedTuple):
    """One statement as it is printed, in the notation of `vocabulary`. The texts here are what is checked.

    `says` holds relations such as "a = b <= c", and `where` definitions such as "f(j) := j^2". The claim is
    tried in each case of `over` in which the relations `given` hold. A range there is "0..m", or values with
    commas between them, or tuples, which are called with an index from 0. `symbols` stay symbolic, as z does.

    A `correction` replaces printed text, as pairs (printed, right). It is tried only if the claim fails.
    `mended` names other claims whose corrections are applied first, so that each misprint stands alone.
    """

    id: str
    place: str
    says: Sequence[str]
    where: Sequence[str] = ()
    given: Sequence[str] = ()
    over: Mapping[str, str | Sequence[tuple[int, ...]]] = {}
    symbols: str = ""
    positive: Sequence[str] = ()  # expressions in the symbols, whose signs say which root the paper means
    correction: Sequence[tuple[str, str]] = ()
    mended: Sequence["Claim"] = ()
    note: str = ""
    proof: str = ""  # a row of proofs/README.md that covers more than the cases here

    def replaced(self, pairs: Sequence[tuple[str, str]]) -> "Claim":
        def changed(texts: Sequence[str]) -> list[str]:
            for old, new in pairs:
                texts = [text.replace(old, new) for text in texts]
            return list(texts)

        return self._replace(says=changed(self.says), where=changed(self.where), given=changed(self.given))
