"""The course's sliders: one call, one widget."""

from .bonds import *  # noqa: F403
from .distortions import hydrogen as hydrogen
from .distortions import methane_stretch as methane_stretch
from .distortions import water_bend as water_bend
from .k_factor import ethane_k as ethane_k
from .k_factor import methane_k as methane_k
from .open_shell import *  # noqa: F403
from .orbital_picker import orbitals as orbitals
from .orbital_picker import populations as populations
from .own_molecule import *  # noqa: F403
from .pi import *  # noqa: F403
