import config.moved  # noqa: F401  # Keeps the released import paths working.
