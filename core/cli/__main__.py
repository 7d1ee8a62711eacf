"""`python -m core.cli` is `dormfair`, for a checkout that is not installed."""

import sys

from . import main

sys.exit(main())
