"""A service factor for the coupling, which the "SF 1.15" of a motor's nameplate is not."""

from shaftmate.agent.reading.drafts import the_one
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import TIGHT, Layout, preceding

# The first is a motor's wherever it stands; the others only among volts, amps or a frame.
USUAL_ON_MOTOR = 1.15
ALSO_ON_MOTORS = (1.0, 1.1, 1.2, 1.25, 1.35, 1.4)


def read_service_factor(layout: Layout, reading: Reading, context: Context) -> None:
    nameplate = bool(layout.measuring("electrical")) or layout.has("frame")
    factors = []
    for cue, factor in preceding(layout.of_value("mark", "wanted"), layout.measuring("service_factor")):
        asked_for = context.asked == "service_factor" or (cue and layout.distance(cue, factor) <= TIGHT)
        of_motor = factor.number == USUAL_ON_MOTOR or (nameplate and factor.number in ALSO_ON_MOTORS)
        if of_motor and not asked_for:
            reading.notes.append("nameplate_factor")
        else:
            factors.append(factor)
    if found := the_one(layout, reading, "service_factor", factors):
        reading.values["service_factor"] = found.number
