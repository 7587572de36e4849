"""Warnings and reasons that recur over a grid of points, each told once."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeVar

ItemT = TypeVar("ItemT")


def alike(texts: Iterable[tuple[str, ItemT]]) -> Iterator[tuple[str, list[ItemT]]]:
    """The first of the texts that differ only in their numbers, with the items of them all."""
    kinds: dict[str, tuple[str, list[ItemT]]] = {}
    for text, item in texts:
        kinds.setdefault(re.sub(r"-?\d[\d.]*(e[-+]?\d+)?", "#", text), (text, []))[1].append(item)
    return iter(kinds.values())


def one_of_a_kind(texts: Iterable[str]) -> list[str]:
    return [first for first, _ in alike((text, None) for text in texts)]
