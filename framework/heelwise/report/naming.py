"""Names of files, made from users' text."""

import re

_LONGEST_NAME = 40


def file_name(*parts: object) -> str:
    """A name that every file system takes, from users' text."""
    words = (re.sub(r"[\W_]+", "-", str(part).lower())[:_LONGEST_NAME].strip("-") for part in parts)
    return "_".join(word for word in words if word)
