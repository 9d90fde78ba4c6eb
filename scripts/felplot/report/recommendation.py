"""Which structure to take, and why that may not be the fastest."""

from __future__ import annotations

from collections.abc import Iterator

from ..labels import count_label, ratio_label
from ..results.advice import LEAD_WORTH_A_CLIFF, Advice, advise
from ..results.cells import OPS_PER_EVENT, Results
from ..results.paired import LEAST_DIFFERENCE
from ..results.scores import Choice
from ..styles import LIBRARY
from .marks import named
from .markup import Html, tag

_NO_HANDLES = "cannot cancel or reschedule"


def recommendation(choice: Choice, results: Results) -> Iterator[Html]:
    advice = advise(choice.means, results)
    reasons = " ".join([*_reasons(advice, results), *_gains(advice, choice, results)])
    if advice.recommended:
        yield tag("p", tag("b", f"Recommended: {advice.recommended}."), f" {reasons}")
    else:
        yield tag("p", tag("b", "No recommendation:"), " no structure without a known cliff was "
                  f"timed throughout. {reasons}")


def _reasons(advice: Advice, results: Results) -> Iterator[str]:
    choice = advice.recommended
    if cliff := results.cliffs.get(advice.fastest):
        yield f"{advice.fastest} has a known cliff: {cliff}."
        if choice:
            yield f"It is {ratio_label(advice.lead)} as fast as {advice.robust}, which has none."
            if choice == advice.fastest:
                yield "Take it only if none of your runs can meet that."
            elif advice.lead < LEAD_WORTH_A_CLIFF:
                yield f"It would need {LEAD_WORTH_A_CLIFF}× to be recommended."
            else:
                yield "Enter adaptive_queue too, to see whether its lead is worth the risk."
    if not choice:
        return
    if choice not in (advice.fastest, advice.robust):
        yield f"Keep it: it is within {LEAST_DIFFERENCE:.0%} of {advice.robust}."
    if _lacks_handles(choice, results):
        yield f"{choice} {_NO_HANDLES}."
    if not results.cliffs.get(choice) and (cliff := results.styles[choice].distant_cliff):
        yield (f"{choice} has a known cliff: {cliff}. This input has nothing of that kind. "
               "Make sure that no run of yours has.")
    if results.styles[choice].is_added:
        yield "It is your own, so its cliffs are not known."
    elif choice not in results.cliffs:
        yield ("That is by speed alone: these results are from a release that did not record which "
               "structures have a cliff.")


def _lacks_handles(structure: str, results: Results) -> bool:
    """The terminal knows them by their names too."""
    return results.styles[structure].origin == LIBRARY and structure.startswith("fel_")


def _gains(advice: Advice, choice: Choice, results: Results) -> Iterator[str]:
    """Seconds mean something only for one workload at one size."""
    name = advice.recommended
    if not name:
        return
    for baseline in sorted(results.baselines & choice.means.keys() - {name}):
        lead = choice.means[baseline] / choice.means[name]
        yield f"{name} is {ratio_label(lead)} as fast as {baseline}."
        contest, *others = choice.contests
        if not others and (each := contest.cells[name].median(OPS_PER_EVENT)):
            # Nanoseconds for one event are seconds for a billion.
            saved = each * (contest.times[baseline].median - contest.times[name].median)
            yield (f"That {'costs' if saved < 0 else 'saves'} {count_label(abs(saved))} seconds "
                   "for each billion events that fire.")


def recommended_cell(choice: Choice, results: Results) -> Html:
    advice = advise(choice.means, results)
    if not advice.recommended:
        return tag("td", "none: each has a cliff", class_="absent")
    cliff = results.cliffs.get(advice.recommended)
    warnings = [f"has a known cliff: {cliff}"] if cliff else []
    if _lacks_handles(advice.recommended, results):
        warnings.append(_NO_HANDLES)
    return tag("td", named(advice.recommended),
               *(tag("small", warning, class_="prose") for warning in warnings))
