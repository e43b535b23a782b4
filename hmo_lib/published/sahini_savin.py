"""V. E. Sahini and A. Savin, Z. Naturforsch. 36a, 415 (1981). Multiples of β, without the α."""

from .entry import Entry


def _entry(printed: dict[str, float]) -> Entry:
    values, rows = list(printed.values()), list(printed)
    return Entry("Sahini and Savin, p. 416", values, 0.005, rows, digits=2, unit="β")


ENTRIES: dict[str, Entry] = {
    "pyridine from benzene": _entry(
        {"E(0)": 8.00, "E(1)": 0.50, "E(2)": 0.05, "exact": 8.55},
    ),
    "azulene from annulene": _entry(
        {"E(0)": 12.94, "E(1)": 0.0, "E(2)": 0.39, "sum": 13.33, "exact": 13.36},
    ),
    "canonical second order": _entry({"pyridine": 0.05, "azulene": 0.44}),
    "azulene variational estimate": _entry({"azulene": 13.35}),
}
