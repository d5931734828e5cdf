"""Rated and peak torque, at the motor or after a gearbox."""

from shaftmate.agent.reading.drafts import ask_unit, is_change, is_unclear, of_motor, standing, the_one
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout, preceding
from shaftmate.agent.reading.quantities import Quantity

HIGHEST_PEAK_RATIO = 10
_PEAK_LEVELS = ("peak", "max")


def read_torques(layout: Layout, reading: Reading, context: Context, geared: bool) -> None:
    torques = layout.measuring("torque")
    for bare in standing([q for q in torques if q.unit is None])[:1]:
        field = "peak_torque_nm" if bare.level == "peak" else "torque_nm"
        ask_unit(reading, field, bare, ("N·m", "N·cm", "in-lb", "ft-lb"))
    torques = [q for q in torques if q.unit is not None]
    at_output = _at_output(layout, reading, torques) if geared else set()
    has_rating = not {"torque_nm", "power_kw", "power_hp"}.isdisjoint({*context.known, *reading.values})
    if "torque_nm" in context.known and any(word.text == "if" for word in layout.words):
        has_rating = False  # "What if it goes up to 190 N·m?" changes the running torque.
    for prefix in ("", "output_"):
        rated, peaks = _rated_and_peak(
            layout, [q for q in torques if (q in at_output) == bool(prefix)], has_rating
        )
        torque = the_one(layout, reading, "torque_nm", rated)
        if torque and not is_unclear(reading, "torque_nm", torque):
            reading.values[f"{prefix}torque_nm"] = torque.value
        if peaks:
            reading.values[f"{prefix}peak_torque_nm"] = max(q.value for q in peaks)
    _read_peak_ratio(layout, reading, context)


def _at_output(layout: Layout, reading: Reading, torques: list[Quantity]) -> set[Quantity]:
    """Those already multiplied by the gearbox: by their own cue, or by what was last spoken of."""
    only_output = "output_speed_rpm" in reading.values and "speed_rpm" not in reading.values
    subjects = sorted(layout.cues["side"] + layout.of_value("gearbox", "after"))
    found = set()
    for subject, torque in preceding(subjects, torques):
        side = torque.side or (subject.value if subject else None)
        if side in ("geared", "output", "seen", "after", "machine", "driven") or (
            only_output and side != "motor"
        ):
            found.add(torque)
    return found


def _rated_and_peak(
    layout: Layout, torques: list[Quantity], has_rating: bool
) -> tuple[list[Quantity], list[Quantity]]:
    peaks = standing([q for q in torques if q.level in _PEAK_LEVELS])
    rated = standing([q for q in torques if q.level not in _PEAK_LEVELS])
    if not rated and not has_rating:
        if len(peaks) == 2:
            # A servo's data sheet gives its stall torque, which it can hold, beside a higher peak.
            return [min(peaks, key=lambda q: q.value)], peaks
        if all(q.level == "max" for q in peaks):
            # With nothing else to size on, "up to 50 N·m" is taken as running torque: the safe side.
            return peaks, []
    if len(rated) == 2 and rated[1].joiner not in (None, "or"):
        low, high = sorted(rated, key=lambda q: q.value)
        if rated[1].joiner == "/" and not peaks:
            return [low], [high]
        return [rated[1] if is_change(layout, *rated) else high], peaks
    if len(rated) > 1:
        named = [q for q in rated if q.level == "rated"]
        # Beside the one that is called rated, a higher torque is a peak.
        higher = [q for q in rated if len(named) == 1 and q.value > named[0].value]
        return named or of_motor(rated), peaks + higher
    return rated, peaks


def _read_peak_ratio(layout: Layout, reading: Reading, context: Context) -> None:
    """ "Peak 300%" and "starting torque 2.5 times rated"."""
    for quantity in layout.quantities:
        if quantity.level != "peak" or quantity.role == "starts":
            continue
        times = quantity.dimension == "count" or layout.words.at(quantity.end).text == "x"
        ratio = quantity.number / 100 if quantity.dimension == "percent" else quantity.number * times
        if 1 < ratio <= HIGHEST_PEAK_RATIO:
            reading.values["peak_ratio"] = ratio
            reading.notes += [] if "torque_nm" in {*reading.values, *context.known} else ["peak_ratio"]
