"""Torques: rated and peak, the motor's or at a reduction's output."""

from shaftmate.agent.understand.facts.ratings import AT_OUTPUT, PEAKS, preferred
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import Layout, preceding
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.units import UNITS


def read_torques(reader: Reader) -> None:
    layout = reader.layout
    if not layout.measuring("torque"):
        return
    torques = reader.measuring("torque")
    for bare in standing([figure for figure in torques if figure.unit is None])[:1]:
        values = [UNITS[name].convert(bare.number) for name in ("N·m", "N·cm", "in-lb", "ft-lb")]
        reader.hold("ambiguous", "peak_torque_nm" if bare.level == "peak" else "torque_nm", values, bare)
    torques = [figure for figure in torques if figure.unit is not None]
    at_output = _output_torques(reader, torques) if reader.has("geared") else set()
    if len(torques) == 1 and "peak_torque_nm" in reader.known and _is_about_the_peak(layout):
        torques[0].level = torques[0].level or "peak"
    has_rating = reader.has("torque_nm", "power_kw", "power_hp")
    if "torque_nm" in reader.known and layout.has("word", "if"):
        has_rating = False  # "What if it goes up to 190 N·m?" changes the running torque.
    for prefix in ("", "output_") if torques else ():
        own = [figure for figure in torques if (figure in at_output) == bool(prefix)]
        rated, peaks = _rated_and_peak(reader, own, has_rating)
        if torque := reader.one_of(f"{prefix}torque_nm", rated):
            reader.claim(f"{prefix}torque_nm", torque.value, "a unit of torque", torque)
        if peaks and (peak := reader.one_of(f"{prefix}peak_torque_nm", [max(peaks, key=_largest)])):
            reader.claim(f"{prefix}peak_torque_nm", peak.value, "a peak torque", peak)
        reader.ignore(own, "corrected, said twice or smaller")


def _is_about_the_peak(layout: Layout) -> bool:
    """ "The peak torque was wrong; the data sheet says 21 N·m"."""
    return any(layout.near(cue, 0.1, "role", "torque") for cue in layout.of_value("level", *PEAKS))


def _largest(figure: Figure) -> float:
    return figure.rival or figure.value


def _output_torques(reader: Reader, torques: list[Figure]) -> set[Figure]:
    """Those already multiplied by the reduction: by their own cue, or by what was last spoken of."""
    layout = reader.layout
    only_output = reader.gives("output_speed_rpm") and not reader.gives("speed_rpm")
    found = set()
    for subject, torque in preceding(
        sorted(layout.cues["side"] + layout.of_value("gearbox", "after")), torques
    ):
        near = subject if subject and layout.sentence(subject) == layout.sentence(torque) else None
        side = torque.side or (near.value if near else None)
        if torque.side is None and side == "machine" and _is_the_motors_sentence(layout, torque):
            continue
        if side in (*AT_OUTPUT, "after", "machine", "driven") or (only_output and side != "motor"):
            found.add(torque)
    return found


def _is_the_motors_sentence(layout: Layout, torque: Figure) -> bool:
    """ "Servo on a cutter, 3.2 N·m": the machine only says where the motor is."""
    sides = layout.in_sentence(torque, "side")
    return sides[0].value == "motor" and not any(
        cue.start < torque.start for name in ("reduction", "need") for cue in layout.in_sentence(torque, name)
    )


def _rated_and_peak(
    reader: Reader, torques: list[Figure], has_rating: bool
) -> tuple[list[Figure], list[Figure]]:
    if len(torques) == 2 and torques[1].joiner == "slash" and reader.layout.has("level", *PEAKS):
        low, high = sorted(torques, key=_largest)  # "Rated/peak: 2.4/7.2", whichever heading is nearer.
        return [low], [high]
    peaks = standing([figure for figure in torques if figure.level in PEAKS])
    rated = standing([figure for figure in torques if figure.level not in PEAKS])
    if not rated and not has_rating:
        if len(peaks) == 2:
            # A servo's data sheet gives its stall torque, which it can hold, beside a higher peak.
            return [min(peaks, key=_largest)], peaks
        if all(figure.level == "max" for figure in peaks):
            # With nothing else to size on, "up to 50 N·m" is taken as running torque: the safe side.
            return peaks, []
    if len(rated) == 2 and rated[1].joiner in (*RANGE, "slash"):
        low, high = sorted(rated, key=_largest)
        if rated[1].joiner == "slash" and not peaks:
            return [low], [high]
        return [rated[1] if reader.layout.follows(rated[0], 0.1, "word", "from") else high], peaks
    if len(rated) > 1:
        named = [figure for figure in rated if figure.level == "rated"]
        # Beside the one that is called rated, a higher torque is a peak.
        higher = [figure for figure in rated if len(named) == 1 and figure.value > named[0].value]
        return named or preferred(reader, rated), peaks + higher
    return rated, peaks
