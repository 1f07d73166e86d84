"""Whether a table's own tests show that its SDs are SEs, or its SEs SDs. They speak only for the table as a whole."""

from collections.abc import Sequence

from ... import stats
from ...stats.checks.claims import Reading
from ...stats.errors import InputError, Setting
from ..cells.values import Range
from ..claims.precision import Decimals, read_precision
from ..claims.results import read_claims
from ..remarks import Remark
from ..summary import Summary
from .outcomes import Outcome

_FEWEST, _ENOUGH = 3, 8  # Tests.
_SUPPOSED = {Reading.SES_AS_SDS: "se", Reading.SDS_AS_SES: "sd"}


def doubt_of_spreads(outcomes: Sequence[Outcome]) -> list[Remark]:
    """A warning, if most of the printed tests fit only with the other kind of spread."""
    tested = [outcome for outcome in outcomes if len(outcome.tests) == 1 and outcome.tests[0]][:_ENOUGH]
    supposed = [_supposed(outcome) for outcome in tested] if len(tested) >= _FEWEST else []
    for kind in _SUPPOSED.values():
        if 2 * supposed.count(kind) > len(supposed):
            problem = f"Most of the printed tests fit only if the numbers beside the means are {kind.upper()}s."
            return [Remark(problem, ("If they are, give ", Setting("spread", kind), "."), is_warning=True)]
    return []


def _supposed(outcome: Outcome) -> str:
    """The other kind of spread, where that is the simplest way to make its test fit."""
    try:
        summary = Summary.of(outcome.typed)
        claims = read_claims(Range.of("reported", [test and test.text for test in outcome.tests]))
        precision = read_precision(summary.printed, summary.cells.ns.tolist(), Decimals(), None)
        doubts = stats.check_reported(summary.cells, precision, claims)[0].doubts
    except InputError:
        return ""
    return next((kind for reading, kind in _SUPPOSED.items() if reading in doubts), "")
