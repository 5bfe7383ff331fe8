"""`python -m benchmarks [NAME ...]`. It exits with 1 if a target is missed."""

import importlib
import sys

from benchmarks.measure import missed

NAMES = (
    "stepping",
    "weight",
    "reading",
    "exports",
    "solver",
    "testing",
    "classroom",
    "shared_class",
)

if __name__ == "__main__":
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"Choose from: {', '.join(NAMES)}")
        print(f"\n== {name}")
        importlib.import_module(f"benchmarks.{name}").main()
    sys.exit(bool(missed))
