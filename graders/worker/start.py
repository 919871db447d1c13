"""Run by path: `python start.py MODE IMPORT_PATH RULES`, the last two in JSON."""

import importlib
import json
import sys
from pathlib import Path
from types import ModuleType


def main() -> None:
    mode, sys.path[:] = sys.argv[1], json.loads(sys.argv[2])
    package = sys.modules["_lpgrade_worker"] = ModuleType("_lpgrade_worker")
    package.__path__ = [str(Path(__file__).parent)]
    rules = importlib.import_module("_lpgrade_worker.wire").Rules(*json.loads(sys.argv[3]))
    importlib.import_module(f"_lpgrade_worker.{mode}").main(rules)


if __name__ == "__main__":
    main()
