"""The course's pictures. Importing this sets matplotlib's style to the course's."""

from .bonds import *  # noqa: F403
from .contours import contours as contours
from .levels import levels as levels
from .matrices import matrix as matrix
from .open_shell import *  # noqa: F403
from .pi import *  # noqa: F403
from .scans import bars as bars
from .scans import scan as scan
from .sketches import conformers as conformers
from .sketches import geometry as geometry
from .sketches import sketches as sketches
from .space import *  # noqa: F403
