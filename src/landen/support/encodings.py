"""Telling an encoding from the first bytes."""

import codecs


def marked_encoding(data: bytes) -> str:
    """What a byte-order mark or the zero bytes of UTF-16 show, and otherwise UTF-8."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = (data[start::2].count(0) for start in (0, 1))
    if 8 * max(even, odd) > len(data):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"
