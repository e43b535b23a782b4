"""Hückel-type molecular orbital theory, small enough to read."""

from . import units as units
from .bonds import *  # noqa: F403
from .eht import *  # noqa: F403
from .errors import InputError as InputError
from .errors import InputWarning as InputWarning
from .errors import MissingExtraError as MissingExtraError
from .io import *  # noqa: F403
from .open_shell import *  # noqa: F403
from .orbitals import standardise as standardise
from .pi import *  # noqa: F403
from .tables import table as table
