"""A progress bar for loops that turn out to be slow."""

import os
import sys
from collections.abc import Collection, Iterator
from time import monotonic
from typing import TypeVar

_Item = TypeVar("_Item")
_QUIET_SECONDS = 2.0


def progress(items: Collection[_Item], label: str) -> Iterator[_Item]:
    """Iterate over `items`, with a bar on stderr once that has taken a few seconds."""
    remaining, quiet_until = iter(items), monotonic() + _QUIET_SECONDS
    for done, item in enumerate(remaining, start=1):
        yield item
        if done < len(items) and monotonic() > quiet_until and not os.getenv("TQDM_DISABLE"):
            from tqdm import tqdm  # only now: a bar costs more to set up than a fast call takes

            if sys.platform == "emscripten":
                tqdm.monitor_interval = 0  # a browser has no thread for it, and tqdm would warn
            yield from tqdm(remaining, desc=label, initial=done, total=len(items), leave=False)
