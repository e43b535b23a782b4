"""`python -m hmo_lib` is the same as `hmo-course`."""

import sys

from .cli import main

sys.exit(main())
