"""The input files of Gaussian and ORCA. A frame is the keywords, the charge line, and the rest."""

import re
from itertools import takewhile

import numpy as np

from ..errors import InputError
from ..structure.zmatrix import parse_zmatrix
from ..units import ANGSTROM_PER_BOHR
from .text import Contents, Line, collect, number

_GAUSSIAN = re.compile(r"\s*[+-]?\d\d?[\s,]+\d\d?([\s,]+[+-]?\d+)*\s*")
_ORCA = re.compile(r"(?i)\s*\*\s*(xyz|int|internal|gzmt)[\s,]+[+-]?\d\d?[\s,]+\d\d?\s*")
_NO_ATOM = re.compile(r"(?i)(xx?|bq|da)\d*|\w+(-bq|:)")  # dummy and ghost atoms


def _geometry(frame: list[Line], rows: list[Line], charge: int | None, scale: float) -> Contents:
    """Cartesian rows, or those of a Z-matrix and its variables."""
    own, multiplicity = map(int, re.findall(r"[+-]?\d+", frame[1][1])[:2])
    charge = own if charge is None else charge
    in_bohr = re.search(r"(?i)\bunits?[ =(]+(\w+, *)?(au|bohr)|\bbohrs\b", frame[0][1])
    scale = ANGSTROM_PER_BOHR if in_bohr else scale
    table = [(n, re.findall(r"[^\s,]+", re.sub(r"\(.*?\)", "", text)) or [""]) for n, text in rows]
    if table and len(table[0][1]) == 1:
        texts = dict(rows)  # remarks stand in for other lines, so that errors name the right one
        text = "\n".join(texts.get(n, "!") for n in range(min(texts), max(texts) + 1))
        with np.errstate(all="ignore"):  # huge distances are refused by Molecule
            symbols, xyz = parse_zmatrix(text, min(texts))
        found = Contents(symbols, scale * xyz, charge)
    else:
        atoms = []
        for n, (label, *cells) in table:
            count = len(list(takewhile(lambda cell: number(cell) is not None, cells)))
            if count > 3 + (cells[:1] in (["0"], ["-1"])):  # Gaussian marks frozen atoms so
                raise InputError(f"line {n} has too many numbers. Give an element, x, y and z.")
            if not _NO_ATOM.fullmatch(label):
                atoms.append((n, label.partition("-")[0], cells[count > 3 :]))
        found = collect(atoms, charge, scale)
    note = f"multiplicity {multiplicity} is not used: levels are filled from the bottom."
    return found._replace(notes=[note] * (multiplicity > 2))


def split_gaussian(lines: list[Line]) -> list[list[Line]]:
    lines = [(n, text.partition("!")[0]) for n, text in lines if not text.lstrip().startswith("!")]
    frames: list[list[Line]] = []
    texts, route = [text.strip() for _, text in lines], ""
    for k, text in enumerate(texts[:-1]):
        if text.startswith("#") and not texts[k - 1].startswith("#"):
            route = " ".join(takewhile(bool, texts[k : k + 20]))
        elif _GAUSSIAN.fullmatch(text) and texts[k + 1] and not (frames and texts[k - 1]):
            frames += [[(0, route), *lines[k:]]] * (not _GAUSSIAN.fullmatch(texts[k + 1]))
    if not frames:
        raise InputError("this Gaussian input has no atoms under a line such as '0 1'. Add them.")
    return frames


def parse_gaussian(frame: list[Line], charge: int | None, scale: float) -> Contents:
    rows = list(takewhile(lambda row: row[1].strip(), frame[2:]))
    used = {
        word.lower() for _, t in rows for word in re.findall(r"(?i)[\s,+-]([a-z]\w*)", t.strip())
    }
    for n, text in frame[2 + len(rows) :] if len(rows[0][1].split()) == 1 else []:
        if (variable := re.match(r"\s*(\w+)[=\s]+(.*)", text)) and variable[1].lower() in used:
            rows.append((n, f"{variable[1]}={variable[2]}"))
    return _geometry(frame, rows, charge, scale)


def split_orca(lines: list[Line]) -> list[list[Line]]:
    lines = [(n, re.sub("#[^#]*#?", "", text)) for n, text in lines]
    keywords = " ".join(text for _, text in lines if text.lstrip().startswith("!"))
    if not (starts := [k for k, (_, text) in enumerate(lines) if _ORCA.fullmatch(text)]):
        if any("%coords" in text.lower() for _, text in lines):
            raise InputError("a %coords block is not read. Put the atoms under '* xyz 0 1'.")
        raise InputError(
            "this ORCA input has no atoms under a line such as '* xyz 0 1'. If it names another "
            "file, read that one, and pass its charge."
        )
    return [[(0, keywords), *lines[k:]] for k in starts]


def parse_orca(frame: list[Line], charge: int | None, scale: float) -> Contents:
    if not (ends := [k for k, (_, text) in enumerate(frame) if k > 1 and "*" in text]):
        raise InputError(f"the atoms after line {frame[1][0]} have no closing *. Add it.")
    rows = [(n, c) for n, text in frame[2 : ends[0] + 1] if (c := re.findall(r"[^\s*$]+", text))]
    if "int" in frame[1][1].lower():  # three atoms and then three values, with 0 for any not needed
        order = [0, 1, 4, 2, 5, 3, 6]
        rows = [
            (n, [(c + ["?"] * 6)[i] for i in order[: 2 * k + 1]]) for k, (n, c) in enumerate(rows)
        ]
    lines = [(n, re.sub(r"(?i)^DA\b", "X", " ".join(cells))) for n, cells in rows]
    return _geometry(frame, lines, charge, scale)
