"""A progress bar for loops that turn out to be slow."""

from collections.abc import Collection, Iterable
from typing import TypeVar

_Item = TypeVar("_Item")
_QUIET_SECONDS = 3.0


def progress(items: Collection[_Item], label: str) -> Iterable[_Item]:
    """Iterate over `items`, with a bar on stderr once that has taken a few seconds."""
    if len(items) < 2:  # a bar costs more to set up than a scalar call does
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, delay=_QUIET_SECONDS, leave=False)
