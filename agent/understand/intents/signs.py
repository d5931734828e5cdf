"""What the intents go by, and how strong each kind of evidence is."""

from enum import IntEnum
from functools import cached_property

from shaftmate.agent.understand.claims import SIZING, Context, Sketch, Statement
from shaftmate.agent.understand.facts.conditions import CONDITION
from shaftmate.agent.understand.layout import STRANGER, Layout

# A longer text that tells of a drive is an enquiry, whatever else it wonders about.
BRIEF_WORDS, STORY_WORDS = 6, 45
RATING = {"power_kw", "power_hp", "speed_rpm", "max_speed_rpm", "poles", "output_speed_rpm"}
TORQUE = {"torque_nm", "peak_torque_nm", "output_torque_nm"}
_DUTY = {"load", "hours_per_day", "starts_per_hour", "starts_per_day", "temperature_c", "min_temperature_c"}
_DUTY |= {"service_factor", "parallel_mm", "angular_deg", "axial_mm", "frequency_hz", "ratio", "peak_ratio"}
_SHAFTS = {"driver_shaft_mm", "driven_shaft_mm"}
_SIZES = {"max_outer_diameter_mm", "max_length_mm", "outer_diameter_mm", "length_mm"}
HUBS = {"hub", "driven_hub", "keyway", "driven_keyway"}
MASSES = {"driver_inertia_kgm2", "driven_inertia_kgm2", "screw_stiffness_nm_per_rad", "table_mass_kg"}
_OPTIONS = {"zero_backlash", "reversing", "stainless", "vertical", "start", "min_stiffness_nm_per_rad"}
# These are noted from a word in passing, and ask for nothing by themselves.
_IN_PASSING = {"machine", "machine_load", "motor", "geared", "axis", "quantity"}


class Evidence(IntEnum):
    NONE = 0
    GUESSED = 1  # Nothing else is asked, and the words are about couplings.
    CARRIED_ON = 2  # The last request again, with something changed.
    IMPLIED = 3  # The facts given are those that it needs.
    ASKED = 4  # It is asked for in words.
    OUTRIGHT = 5  # By a phrase that means nothing else.


def strongest(
    *,
    outright: object = False,
    asked: object = False,
    implied: object = False,
    carried_on: object = False,
    guessed: object = False,
) -> Evidence:
    """The strongest kind of evidence that holds."""
    if outright:
        return Evidence.OUTRIGHT
    if asked:
        return Evidence.ASKED
    if implied:
        return Evidence.IMPLIED
    if carried_on:
        return Evidence.CARRIED_ON
    return Evidence.GUESSED if guessed else Evidence.NONE


class Signs:
    """What the intents go by: the cues, what the statement gives, and where the conversation stands."""

    def __init__(self, layout: Layout, statement: Statement, machine: Sketch, context: Context) -> None:
        self.layout, self.says, self.statement, self.context = layout, layout.has, statement, context
        self.known, self.task, self.last = machine.facts, machine.task, context.last
        given = {
            *statement.claims,
            *(hold.field for hold in statement.holds if hold.kind != "maybe_condition"),
        }
        given |= statement.withdrawn & machine.facts.keys()
        self.given = given
        self.news = bool(given - _IN_PASSING) or bool(
            given & {"machine", "quantity", "geared"} and self.known
        )
        self.rating, self.duty = bool(given & RATING), bool(given & _DUTY)
        self.drive = self.rating or bool(given & TORQUE)
        self.shaft, self.two_shafts = bool(given & {*_SHAFTS, "diameter_mm"}), given >= _SHAFTS
        self.size, self.hub, self.option = bool(given & _SIZES), bool(given & HUBS), bool(given & _OPTIONS)
        self.motor = bool(given & {"driver", "frame", "machine"})
        self.condition = any(name and name.startswith(CONDITION) for name in given)
        self.spare = "part" in given and statement.values().get("part") == "element"
        self.named, self.series = bool(statement.parts), bool(statement.series)
        self.code = any(part.is_code for part in statement.parts)
        self.several = (len(statement.parts) or len(statement.series)) > 1
        self.it, self.sizing = context.has_part, machine.task in SIZING
        self.question = self.says("question")
        self.answers = context.asked is not None and (context.asked in given or "element" in given)

    @cached_property
    def how_to(self) -> bool:
        says = self.says
        acts = says("question", "how") and says("notes", "action", "subject")
        told = any(
            cue.value != "measure_it" or not (self.named or self.drive) for cue in self.layout.cues["topic"]
        )
        return (
            says("notes", "asked") or told or acts or (says("question", "why") and says("notes", "subject"))
        )

    @cached_property
    def wants(self) -> bool:
        """A coupling is asked for."""
        says = self.says
        if says("select"):
            return True
        first = min((cue.start for cue in self.layout.cues["need"]), default=None)
        later = [
            c
            for c in (*self.layout.of_value("coupling", "whole"), *self.layout.cues["family"])
            if first is not None and c.start > first
        ]
        needs = bool(later) or (
            first is not None and not self.question and (says("coupling", "whole") or self.series)
        )
        pointed = (
            says("specs") or self.how_to or says("code", "build") or says("tighten") or says("bore", "detail")
        )
        return bool(needs) and not pointed

    @property
    def asks_for_something_else(self) -> bool:
        """ "Can you suggest a hotel?" and "what size wire do I need?" ask for no coupling."""
        layout, says = self.layout, self.says
        asking = layout.of_value("select", "choose") if not (layout.figures or self.news) else []
        asking += [cue for cue in layout.cues["what_size"] if not (self.shaft or self.known)]
        if not asking or says("coupling") or says("family"):
            return False
        index = asking[0].end
        while layout.class_at(index) in ("filler", "plain"):
            index += 1
        others = (*layout.cues["aside"], *layout.of_value("role", "other"))
        return layout.class_at(index) == STRANGER or any(cue.start == index for cue in others)

    @property
    def searches(self) -> bool:
        """ "Which models are rated above 400 N·m?" asks for a list, and tells of no drive."""
        layout = self.layout
        plurals = [cue.start for cue in layout.cues["ranges"] if layout.is_plural(cue.end - 1)]
        lists = any(0 <= start - cue.end <= 3 for cue in layout.cues["listing"] for start in plurals)
        bounded = self.says("bound") or self.says("level", "min", "rated")
        filters = self.shaft or "torque_nm" in self.given
        of_a_drive = self.rating or self.motor or self.duty or self.option or self.condition or self.size
        return (
            lists
            and filters
            and not of_a_drive
            and (bounded or not (self.drive or self.says("select", "choose")))
        )

    @cached_property
    def about_part(self) -> bool:
        """A part is named, or "it" is meant.

        Amid a sizing "the pump's bore is 32" amends the facts instead.
        """
        if self.named or not self.it or self.drive or self.duty:
            return self.named
        says = self.says
        amends = (
            self.task
            and self.news
            and (self.last not in ("bore", "tighten") or (self.shaft and says("side")))
        )
        pointed = says("bore", "detail") or says("code", "build") or self.how_to or self.spare
        pointed = pointed or (says("specs", "asked") and self.question and not self.size)
        return (not says("family") or says("follow", "it")) and (not amends or pointed)

    @property
    def brief(self) -> bool:
        words = self.layout.words[:40]
        spaced = sum(word.kind != "mark" and not word.glued for word in words)
        return spaced + sum(word.is_unspaced for word in words) // 3 < BRIEF_WORDS

    def goes_on_with(self, name: str) -> bool:
        return self.last == name
