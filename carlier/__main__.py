"""`python -m carlier` is the `carlier` command."""

import sys

from carlier.cli import main

if __name__ == "__main__":
    sys.exit(main())
