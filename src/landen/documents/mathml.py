"""TeX as MathML that holds nothing but mathematics.

The converter copies a document's text and attributes as they come, so its tree is written out here, with
known elements and attributes alone and all text escaped.
"""

import re
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_ELEMENTS = re.compile(
    r"m(ath|i|n|o|text|space|row|frac|sqrt|root|style|phantom|sub|sup|subsup|under|over|underover|table|tr|td)"
)
_ATTRIBUTES = re.compile(
    "display|displaystyle|mathvariant|stretchy|fence|form|largeop|movablelimits|accent|linethickness"
    "|columnalign|width|lspace|rspace|minsize|maxsize"
)
_VALUE = re.compile(r"[a-z-]+|\d(\.\d+)?(em|ex|pt|px)?")
_CHARACTER = re.compile(r"&#x[0-9A-Fa-f]{1,6};")  # the converter's way to write a symbol
_DEFINES = re.compile(r"\\(?:(?:re)?new(?:command|environment)|def|DeclareMathOperator)")
_OLD_ROMAN = re.compile(r"\{\s*\\rm\s+")
_FUNCTION = re.compile(
    r"\\(?:ln|log|exp|(?:arc)?(?:sin|cos|tan|cot|sec|csc)h?)(?![A-Za-z])(?=\s*[\w\\])(?!_)"
)
_LONGEST = 4000


def typeset(tex: str) -> str:
    """What cannot be typeset is shown as it was typed."""
    if len(tex) <= _LONGEST and not _DEFINES.search(tex):
        try:
            spaced = _FUNCTION.sub(r"\g<0>\\,", _OLD_ROMAN.sub(r"\\mathrm{", tex))
            return _written(convert_to_element(spaced, display="block"))
        except Exception:  # the converter has no base class for its errors
            pass
    shown = tex if len(tex) <= _LONGEST else tex[:_LONGEST] + "…"
    return f"<code>{escape(shown)}</code>"


def _written(element: Element) -> str:
    tag = element.tag if _ELEMENTS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.attrib.items()
        if _ATTRIBUTES.fullmatch(name) and _VALUE.fullmatch(value)
    )
    text = _CHARACTER.sub(lambda character: unescape(character[0]), element.text or "")
    return f"<{tag}{attributes}>{escape(text)}{''.join(map(_written, element))}</{tag}>"
