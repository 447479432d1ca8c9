"""Times filterpy and ProbLog on the work that benches/run.js describes on standard input."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from filterpy.discrete_bayes import predict, update
from problog import get_evaluatable
from problog.program import PrologString
from scipy.special import ndtr


def median_ms(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def cell_mass(offsets: Any, sigma: float) -> Any:
    """The discrete Normal, taken from the nearer tail so that it keeps its digits."""
    return ndtr((0.5 - abs(offsets)) / sigma) - ndtr((-0.5 - abs(offsets)) / sigma)


def ring(job: dict[str, Any]) -> dict[str, Any]:
    """filterpy is handed each likelihood ready made; only predict and update are timed."""
    cells = job["cells"]
    places = np.arange(cells)
    kernel = cell_mass(np.arange(-10, 11), 3)
    belief = np.full(cells, 1 / cells)
    times = []
    for reading in job["readings"]:
        likelihood = cell_mass((reading - places + cells // 2) % cells - cells // 2, job["sigma"])
        start = time.perf_counter()
        belief = update(likelihood, predict(belief, 1, kernel))
        times.append(1000 * (time.perf_counter() - start))
    return {"ms": statistics.median(times), "answers": [belief[cell] for cell in job["asked"]]}


def paper(job: dict[str, Any]) -> dict[str, Any]:
    lines = [
        "1/8::at(0,8); 1/8::at(0,9); 1/2::at(0,10); 1/8::at(0,11); 1/8::at(0,12).",
        "1/4::at(T,A); 1/2::at(T,B); 1/4::at(T,C) :- T > 0, S is T-1, at(S,A), B is A+1, C is A+2.",
        "1/4::reads(T,A); 1/2::reads(T,B); 1/4::reads(T,C) :- at(T,B), A is B-1, C is B+1.",
    ]
    lines += [f"evidence(reads({at},{reading}))." for at, reading in enumerate(job["readings"], 1)]
    queries = [f"at({len(job['readings'])},{cell})" for cell in job["asked"]]
    program = "\n".join(lines + [f"query({query})." for query in queries])
    answers: dict[str, float] = {}

    def solve() -> None:
        results = get_evaluatable().create_from(PrologString(program)).evaluate()
        answers.update({str(term): value for term, value in results.items()})

    return {"ms": median_ms(solve, 3), "answers": [answers[query] for query in queries]}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    print(json.dumps(ring(request) if "cells" in request else paper(request)))
