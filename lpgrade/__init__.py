"""The command line."""


def __getattr__(name: str) -> str:
    """`__version__`, fetched late: until `__main__` has run, a user's file could shadow ours."""
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from graders.version import __version__

    return __version__
