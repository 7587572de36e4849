"""Which Windows code page a text is in, by how unlikely its words are in each.

Often one short name is all there is to go by, which is too little for statistical detectors.
Costs are roughly in bits, so those of one-byte and two-byte code pages can be compared.
"""

import re
from itertools import islice, pairwise

# Each language with the cost of assuming it, and its letters beyond ASCII, commonest first.
_ALPHABETS = {
    "cp1252": [
        *[(0, letters) for letters in ("äöüß", "åäöé", "øåæé", "éèàêçôîâëïûœ", "áéíóñúü")],
        *[(1, letters) for letters in ("ãçáéíóõêâúô", "àèìòùé")],
        (3, "áíóðþæöúéý"),
    ],
    "cp1250": [(2, "łóąężśćńź"), (3, "áíéěčřšžýůúňťď"), (3, "čšžćđ"), (4, "ăşţâîáéőűöóü")],
    "cp1254": [(2, "ıİşğüçöâ")],
    "cp1251": [(2, "оаеинрстлвкмдпуяыгбзьчйхжшюцфэщіъёїє")],
    "cp1253": [(3, "αοινετρςσκλμάίυπηόέδγήύβωχθφώζξψϊ")],
}
# The two-byte codes of punctuation, kana and everyday characters. Any other is rare.
_EVERYDAY = {
    "cp932": [(0x8140, 0x81AC, 8), (0x824F, 0x8396, 7), (0x83BF, 0x83D6, 11), (0x889F, 0x9872, 11)],
    "cp949": [(0xA1A1, 0xA1FE, 11), (0xA3A1, 0xA3FE, 9), (0xB0A1, 0xC8FE, 10)],
    "cp936": [(0xA1A1, 0xA1FE, 10), (0xA3A1, 0xA3FE, 9), (0xB0A1, 0xD7F9, 11)],
    "cp950": [(0xA140, 0xA1FE, 11), (0xA2AF, 0xA2B8, 9), (0xA440, 0xC67E, 12)],
}
CODE_PAGES = (*_ALPHABETS, *_EVERYDAY)

_SIGNS = "°²³µ±·½¼¾€§©®\xa0\xd7\u2013\u2014\u2018\u2019\u201c\u201d\u2026"
_RARE = 22
_BEYOND_ASCII = re.compile(rb"[\x80-\xff][\x40-\xff]{0,200}")
_MOST_WORDS = 200


def likeliest_first(content: bytes) -> list[str]:
    """The code pages by how well they suit a text. It need not be valid in all of them."""
    # The letter before a word's first accent tells Latin script from the others.
    found = islice(_BEYOND_ASCII.finditer(content), _MOST_WORDS)
    sample = b" ".join(content[max(each.start() - 1, 0) : each.end()] for each in found)
    return sorted(CODE_PAGES, key=lambda page: _cost(sample.decode(page, "replace"), page))


def _cost(text: str, page: str) -> float:
    joins = sum(_join_cost(*pair) for pair in pairwise(text))
    characters = [each for each in text if not each.isascii()]
    if page in _EVERYDAY:
        return joins + sum(_two_byte_cost(each, page) for each in characters)
    return joins + min(
        prior + sum(_letter_cost(each, letters) for each in characters)
        for prior, letters in _ALPHABETS[page]
    )


def _letter_cost(character: str, letters: str) -> float:
    rank = max(letters.find(character), letters.find(character.lower()))
    if rank >= 0:
        return 3.5 + rank / 8
    return 5 if character in _SIGNS else 12 if character.isalpha() else _RARE


def _two_byte_cost(character: str, page: str) -> float:
    code = int.from_bytes(character.encode(page, "replace"))
    if page == "cp932" and 0xA6 <= code <= 0xDF:  # half-width kana
        return 9
    if page in ("cp936", "cp949") and code % 256 < 0xA1:
        return _RARE
    return next((cost for low, high, cost in _EVERYDAY[page] if low <= code <= high), _RARE)


def _join_cost(first: str, second: str) -> float:
    """Words keep to one script and one case, and Latin ones are mostly plain letters."""
    if first in "²³¹¼½¾±" and second.islower():
        return 8
    if first == "ñ" and second in "cks":  # Polish ń has the same code
        return 8
    if not (first + second).isalpha() or (first + second).isascii():
        return 0
    capital = 6 if first.islower() and second.isupper() else 0
    latin = [each < "\u0250" for each in (first, second)]
    if latin[0] != latin[1]:
        return capital + 8
    if latin[0] and not (first.isascii() or second.isascii()):
        return capital + 4
    return capital + (1.5 if (first + second).isupper() and first.isupper() and not latin[0] else 0)
