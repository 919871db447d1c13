"""What comes with code that is pasted from a web page, a PDF or a word processor."""

import re
import unicodedata

from graders.feedback.fixes.syntax_errors.reading import COMMENT, STRING

_PLAIN = {
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("‘’′´", "'"),
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×∗·⋅", "*"),
    **{"÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "²": "**2", "³": "**3"},
}
_CURLY_STRING = r"""[“”]{3}[^“”]*[“”]{3}|[“”„][^“”"\n]*[“”"]|[‘’][^‘’'\n]*[’']"""
_PIECE = re.compile(rf"(?P<kept>{STRING}|{COMMENT})|(?P<curly>{_CURLY_STRING})|[^\t\n\f\r -~]")
_FENCE = re.compile(rf"(?m)({STRING})|^[ \t]*(?:```|~~~)\w*[ \t]*(?=\r?$)")


def with_plain_characters(source: str) -> str:
    """Strings and comments stay as they are."""
    return _PIECE.sub(_plain_piece, source)


def _plain_piece(found: re.Match[str]) -> str:
    text = found[0]
    if found["kept"]:
        return text
    if found["curly"]:
        size = 3 if len(text) >= 6 and set(text[:3]) <= set("“”") else 1
        quotes = _PLAIN[text[0]] * size
        return quotes + text[size:-size] + quotes
    if text in _PLAIN:
        return _PLAIN[text]
    if unicodedata.category(text) in ("Cf", "Cc", "Zl", "Zp"):  # Invisible.
        return ""
    plain = unicodedata.normalize("NFKC", text)  # A no-break space, or a full-width bracket.
    return plain if plain.isascii() and not plain.isalnum() else text


def without_fences(source: str) -> str:
    """The lines that mark code in Markdown become blank."""
    return _FENCE.sub(lambda found: found[1] or "", source)
