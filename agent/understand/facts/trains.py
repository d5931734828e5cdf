"""Where the coupling sits, told by the order of a drive train or by the end of a gearbox that needs none."""

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.reader import Reader

_ENDS = {"geared": False, "output": False, "motor": True, "input": True}


def read_train(reader: Reader) -> None:
    """ "Motor, coupling, layshaft, then a chain to the drum"."""
    layout = reader.layout
    for coupling in layout.of_value("coupling", "whole")[:4]:
        motors = [cue for cue in layout.in_sentence(coupling, "side", "motor") if cue.end < coupling.start]
        ratios = (Cue(f.start, f.end, "") for f in layout.figures_in_sentence(coupling) if f.kind == "ratio")
        named = (cue for name in ("reduction", "pulley") for cue in layout.in_sentence(coupling, name))
        stages = sorted((*named, *ratios))
        if not (motors and stages and stages[0].start > motors[0].start and _is_an_entry(layout, coupling)):
            continue
        after = stages[0].start < coupling.start
        if layout.figures_from(motors[-1].end, stages[0].start - 3 if after else coupling.start):
            continue  # A list of data, whose order says nothing.
        reader.claim("after_gearbox", after, "the order of the drive train", coupling)
        if not after and any(coupling < cue < stages[0] for cue in layout.of_value("side", "geared")):
            for figure in (figure for figure in layout.figures if figure.side == "geared"):
                figure.side = "driven"  # A layshaft ahead of the reduction.


def _is_an_entry(layout: Layout, coupling: Cue) -> bool:
    """It stands by itself between two commas, dashes or arrows. A list with "and" is one of goods."""
    steps = {cue.start for cue in layout.in_sentence(coupling, "word", "then")}
    ands = [
        cue for cue in layout.in_sentence(coupling, "join", "and") if layout.class_at(cue.start) == "joiner"
    ]
    if layout.in_sentence(coupling, "need") or any(not {cue.start, cue.end} & steps for cue in ands):
        return False
    beside = (coupling.start - 1 - (coupling.start - 1 in steps), coupling.end)
    return all(layout.words.at(index).text in (",", "-", ">", "→") for index in beside)


def read_uncoupled_end(reader: Reader) -> None:
    """ "The output goes straight into the drum, nothing needed there" leaves the input."""
    layout = reader.layout
    for cue in layout.cues["uncoupled"][:2]:
        ends = [side for side in layout.in_sentence(cue, "side", *_ENDS) if side.start < cue.end + 2]
        if ends:
            reader.claim("after_gearbox", _ENDS[ends[-1].value], "the other end needs no coupling", cue)
