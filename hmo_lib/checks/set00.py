"""The check that lesson 00 practises on."""

from ..units import EV_PER_HARTREE
from . import Problem, close

PROBLEMS = {
    "1": Problem(
        lambda: -13.6 / EV_PER_HARTREE,
        close(5e-3),
        {"A hartree is the larger unit, so divide by 27.21.": lambda: -13.6 * 27.21},
        unit="hartree",
    ),
}
