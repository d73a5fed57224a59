"""QuantLib's and pyxirr's answers for bonds given as JSON on standard input.

Usage: peers.py time|yields. A bond has `settlement`, `dirty`, `dates`, `amounts` and `year` (360 or 365).
"""

import json
import sys
import time
from collections.abc import Callable
from datetime import date
from typing import Any

import pyxirr
import QuantLib as ql

Bond = dict[str, Any]
DAY_COUNTS = {360: ql.Actual360(), 365: ql.Actual365Fixed()}


def quantlib(bond: Bond, guess: float = 0.05) -> tuple[float, float, float]:
    """From ISO dates to the yield in percent, the Macaulay duration in years and the convexity."""
    parse = ql.DateParser.parseISO
    settled = parse(bond["settlement"])
    leg = ql.Leg(
        [ql.SimpleCashFlow(amount, parse(day)) for day, amount in zip(bond["dates"], bond["amounts"], strict=True)]
    )
    terms = (DAY_COUNTS[bond["year"]], ql.Compounded, ql.Annual)
    found = ql.CashFlows.yieldRate(leg, bond["dirty"], *terms, False, settled, settled, 1e-10, 1000, guess)
    rate = ql.InterestRate(found, *terms)
    duration = ql.CashFlows.duration(leg, rate, ql.Duration.Macaulay, False, settled)
    return 100 * found, duration, ql.CashFlows.convexity(leg, rate, False, settled, settled)


def quantlib_or_retry(bond: Bond) -> dict[str, Any]:
    """QuantLib's own answer; failing that, its answer when started from the bond's `hint`."""
    for guess in (0.05, bond["hint"]):
        try:
            found = quantlib(bond, guess)
        except (RuntimeError, TypeError):
            continue
        if all(abs(value) < 1e300 for value in found):
            return {"found": found, "hinted": guess != 0.05}
    return {}


def microseconds(calls: int, one_round: Callable[[], object]) -> float:
    """The best of several rounds, for one call."""
    best = float("inf")
    for _ in range(200):
        start = time.perf_counter()
        one_round()
        best = min(best, time.perf_counter() - start)
    return best * 1e6 / calls


def timings(bonds: list[Bond]) -> dict[str, Any]:
    """pyxirr gets its dates and amounts ready made, as our prepared bond has them."""
    flows = [
        ([date.fromisoformat(day) for day in [b["settlement"], *b["dates"]]], [-b["dirty"], *b["amounts"]])
        for b in bonds
    ]

    def with_quantlib() -> list[float]:
        return [quantlib(bond)[0] for bond in bonds]

    def with_pyxirr() -> list[Any]:
        return [pyxirr.xirr(days, amounts) for days, amounts in flows]

    return {
        "quantlib": {"time": microseconds(len(bonds), with_quantlib), "yields": with_quantlib()},
        "pyxirr": {"time": microseconds(len(bonds), with_pyxirr), "yields": [100 * found for found in with_pyxirr()]},
    }


if __name__ == "__main__":
    given = json.load(sys.stdin)
    json.dump(timings(given) if sys.argv[1] == "time" else [quantlib_or_retry(bond) for bond in given], sys.stdout)
