"""A mode of start.py that prints, as JSON, the paths that a worker may and may not read.

It needs an interpreter of its own, since the answer depends on which modules are loaded.
"""

import json

from ..wire import Rules
from .imports import ImportRules


def main(rules: Rules) -> None:
    imports = ImportRules(rules.allow, rules.forbid)
    lists = [[str(x.resolve()) for x in paths] for paths in (imports.readable, imports.unreadable)]
    print(f"\n{json.dumps(lists)}")  # On a line of its own, whatever the packages have printed.
