"""Answers as people type them: "−17,4 eV", "1/√2", "nitrogen", "x-axis"."""

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np


class FormError(ValueError):
    """The answer has the wrong type or shape. The message is addressed to the student."""


_UNITS = {
    "hartree": "hartrees ha h eh e_h au a.u.", "eV": "electronvolt electronvolts",
    "kcal/mol": "kcal kcalmol-1 kcal/mole", "kJ/mol": "kj kjmol-1 kj/mole", "β": "beta",
    "Å": "a angstrom angstroms ångström", "bohr": "a0", "degrees": "° º deg degree",
    "electrons": "e electron", "D": "debye", "nm": "nanometres nanometers", "mT": "millitesla",
    "%": "percent", "1/β": "/β β-1 /beta 1/beta",
}  # fmt: skip
_SPELLINGS = {
    word: unit for unit, words in _UNITS.items() for word in [unit.casefold(), *words.split()]
}
_ELEMENTS = {
    "hydrogen": "h", "helium": "he", "lithium": "li", "beryllium": "be", "boron": "b",
    "carbon": "c", "nitrogen": "n", "oxygen": "o", "fluorine": "f", "silicon": "si",
    "phosphorus": "p", "sulfur": "s", "sulphur": "s", "chlorine": "cl", "bromine": "br",
    "iodine": "i",
}  # fmt: skip
_SPIN_STATES = ("singlet", "doublet", "triplet")
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("′’", "'") | {'"': "''"})
_TERM = r"√?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?"
_NUMBER = re.compile(rf"([+-]?) ?(?:(\d+) (?=\d+/\d))?({_TERM})(?: ?/ ?({_TERM}))?(.*)", re.I)


def _plain(text: str) -> str:
    """One kind of minus, prime and space, and no raised or lowered characters."""
    text = re.sub("([¼-¾⅐-⅞])", r" \1", text).replace("º", "°")
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("⁄", "/")
    return " ".join(text.split())


def _unit(text: str) -> str:
    bare = re.sub(r"[\s^*·]", "", _plain(text)).casefold()
    return _SPELLINGS.get(bare, bare)


def _term(text: str) -> float:
    value = float(text.lstrip("√").replace(",", "."))
    return math.sqrt(value) if text[0] == "√" else value


def number(text: str, unit: str = "") -> float | str:
    """The value of a typed number, if it has the right unit or none. Other text comes back."""
    tidy = re.sub(r" ?[×x*] ?10(?:\^|\*\*)?(?=[+-]?\d)", "e", _plain(text))
    tidy = re.sub(r"(?:sqrt|√) ?\(?([\d.,]+)\)?", r"√\1", tidy)
    found = _NUMBER.fullmatch(tidy)
    if not found or re.match(r"\s*[-+.,;√\d]", found[5]) or (found[4] and not _term(found[4])):
        return text
    sign, whole, top, bottom, typed = found.groups()
    if _unit(typed) not in ("", _unit(unit)):
        wanted = unit or "a plain number"
        raise FormError(f"That is in {typed.strip()}, and the problem asks for {wanted}.")
    size = int(whole or 0) + _term(top) / _term(bottom or "1")
    return -size if sign == "-" else size


def as_numbers(answer: Any, shape: tuple[int, ...], unit: str | Sequence[str] = "") -> Any:
    """The answer with its typed numbers read. `unit` may give one unit for each entry."""
    if isinstance(answer, np.ndarray) and answer.dtype.kind == "U":
        answer = answer.tolist()
    if isinstance(answer, str) and shape:
        text = _plain(answer).strip("[]()")
        answer = re.split(r"; ?|, | and | (?=[-+]?\.?\d)" if re.search("[ ;]", text) else ",", text)
    if isinstance(answer, str):
        return number(answer, unit if isinstance(unit, str) else "")
    if not shape and isinstance(answer, tuple) and [type(x) for x in answer] == [int, int]:
        if answer[0] == 0 or answer[1] < 0:  # Python has already lost the sign of -0,76
            raise FormError("Python reads a comma as two numbers. Use a decimal point, or quotes.")
        return float("{}.{}".format(*answer))
    if isinstance(answer, list | tuple | set):
        each = not isinstance(unit, str) and len(unit) == len(answer)
        units = unit if each else [unit if isinstance(unit, str) else ""] * len(answer)
        read = [as_numbers(item, shape[1:], u) for item, u in zip(answer, units)]
        return set(read) if isinstance(answer, set) else read
    return answer


def _word(text: str) -> str:
    text = _plain(text).casefold().replace("σ", "sigma").replace("π", "pi")
    return re.sub(r"[\s_]|(?<=[a-z])-(?=[a-z])|\.$", "", text)


def same_word(given: str, expected: str) -> bool:
    """Whatever the case and spacing; an element's name for its symbol; px for x; T for triplet."""
    padding = r"\b(the|along|on|axis|direction|atom|orbitals?|state)\b|(?<=\b[xyz])-(?=axis)"
    core = _word(re.sub(padding, "", _plain(given), flags=re.I))
    readings = {_word(given), core}
    if p_orbital := re.fullmatch(r"\d?(p([xyz]))", core):
        readings |= set(p_orbital.groups())
    wanted = _word(expected)
    if wanted in _SPIN_STATES and wanted[0] in readings:
        return True
    return _ELEMENTS.get(wanted, wanted) in {_ELEMENTS.get(word, word) for word in readings}
