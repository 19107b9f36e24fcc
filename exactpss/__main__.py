"""``python -m exactpss`` is the ``exactpss`` command."""

import sys

from exactpss.cli import main

if __name__ == "__main__":
    sys.exit(main())
