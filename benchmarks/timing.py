"""Time two ways of doing one job, and report their ratio and errors."""

import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from CoolProp import CoolProp

Job = Callable[[], Any]
_ROUNDS, _ROUND_SECONDS = 5, 0.1


def seconds(*jobs: Job) -> list[float]:
    """The best time of each job. They take turns, so that a busy moment hits them all."""
    best = [np.inf] * len(jobs)
    for _ in range(_ROUNDS):
        for i, job in enumerate(jobs):
            stop = time.perf_counter() + _ROUND_SECONDS
            while (start := time.perf_counter()) < stop:
                job()
                best[i] = min(best[i], time.perf_counter() - start)
    return best


def report(what: str, value: float, goal: str, is_met: bool, note: str = "") -> None:
    verdict = "met" if is_met else "MISSED"
    print(
        f"  {what:<34}{float(f'{value:.3g}'):>9g}   goal {goal:<8}{verdict:<8}{note}".rstrip(),
        flush=True,
    )


def race(
    title: str, ours: Job, peers: Mapping[str, tuple[Job, float]], error: Callable[[Any], float]
) -> None:
    """Print how many times faster we are than each peer, which comes with the goal for it."""
    print(f"\n{title}\n  our error: {error(ours()):.1e}", flush=True)
    for name, (peer, goal) in peers.items():
        own, other = seconds(ours, peer)
        note = f"its error: {error(peer()):.1e}"
        report(f"× {name}", other / own, f"≥ {goal:g}", other / own >= goal, note)


def relative_to(reference: Any) -> Callable[[Any], float]:
    return lambda values: float(np.max(np.abs(np.asarray(values) / reference - 1)))


def coolprop(backend: str, fluid: str = "Water") -> Any:
    tables = Path(__file__).parent.parent / "_build" / "coolprop-tables"
    CoolProp.set_config_string(CoolProp.ALTERNATIVE_TABLES_DIRECTORY, f"{tables}/")
    return CoolProp.AbstractState(backend, fluid)


def batch(state: Any, pair: Any, first: Any, second: Any, outputs: list[Any]) -> Job:
    """CoolProp's `fast_evaluate`, with its arrays made before the clock starts."""
    keys = np.array([int(key) for key in outputs], dtype=np.int32)
    values, status = np.empty((len(first), len(keys))), np.empty(len(first), dtype=np.int32)

    def job() -> Any:
        state.fast_evaluate(pair, first, second, keys, values, status)
        return values

    job()
    if status.any():
        raise RuntimeError(f"fast_evaluate failed at {np.count_nonzero(status)} points")
    return job
