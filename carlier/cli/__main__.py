"""`python -m carlier.cli` is the `carlier` command too."""

import sys

from carlier.cli import main

if __name__ == "__main__":
    sys.exit(main())
