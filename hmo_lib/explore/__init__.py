"""The course's sliders: one call, one widget."""

from .bonds import *  # noqa: F403
from .open_shell import *  # noqa: F403
from .own_molecule import *  # noqa: F403
from .pi import *  # noqa: F403
