"""`python -m lpgrade`."""

import sys
from pathlib import Path

if __name__ == "__main__":
    # Python puts the current folder first, where a course may have a reference.py of its own.
    if Path(sys.path[0]).resolve() == Path.cwd() != Path(__file__).resolve().parent.parent:
        del sys.path[0]
    from lpgrade.cli import main

    main()
