"""Any text as LaTeX in plain ASCII, for the fonts that every installation has."""

import re
import unicodedata

_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_ACCENTS = dict(zip(_MARKS, "`'^~=u.\"rHvdc"))
_WORD_COMMANDS = "ss ae AE oe OE o O l L i dots textendash textemdash"
_WORDS = dict(zip("ßæÆœŒøØłŁı…–—", _WORD_COMMANDS.split()))
_SIGN_COMMANDS = (
    "leq geq neq approx times cdot to infty pm in Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi "
    "Omega alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
    "sigma tau upsilon varphi chi psi omega"
)
_SIGNS = dict(zip("≤≥≠≈×·→∞±∈ΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμνξπρστυφχψω", _SIGN_COMMANDS.split()))
_SPELT = (
    {letter: rf"\{word}{{}}" for letter, word in _WORDS.items()}
    | {sign: rf"\ensuremath{{\{word}}}" for sign, word in _SIGNS.items()}
    # The typewriter font has every ASCII sign in its place, and the roman one does not.
    | {sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '\\{}$^~"'}
    | {sign: rf"\ensuremath{{{sign}}}" for sign in "<>|"}
    | {sign: f"\\{sign}" for sign in "#%&_"}
    | {sign: f"{{{sign}}}" for sign in "[]*`"}
    | {"-": "-{}", "−": r"\ensuremath{-}", "‘": "{`}", "’": "'", "“": "{``}", "”": "''"}
)


def tex(text: str) -> str:
    """A character that the fonts lack is written as its code point, such as [U+4E2D]."""
    plain = unicodedata.normalize("NFC", re.sub(r"\s", " ", text))
    # TeX reads a line into a buffer of fixed size, and a comment sign joins lines.
    pieces = ("".join(map(_character, plain[k : k + 400])) for k in range(0, len(plain), 400))
    return "%\n{}".join(pieces)


def _character(character: str) -> str:
    if character in _SPELT:
        return _SPELT[character]
    if " " <= character <= "~":
        return character
    base, *marks = list(unicodedata.normalize("NFKD", character))
    if base.isascii() and base.isalnum() and all(mark in _ACCENTS for mark in marks):
        letter = r"\i" if base == "i" and marks else base
        for mark in marks:
            letter = rf"\{_ACCENTS[mark]}{{{letter}}}"
        return letter
    return f"{{[U+{ord(character):04X}]}}"
