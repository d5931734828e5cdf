"""Which words are about the drive at all. Side talk, questions that are quoted and old parts are not."""

from collections import Counter

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.tools.fields import FIELDS

_ANCHORS = (
    "coupling", "driver", "family", "name", "condition", "zero_backlash", "load", "start", "frame_size",
    "gearbox", "ordinal", "keyway", "ambient", "part", "tighten", "resonance", "hint", "symptom",
    "ganged", "slow",
)  # fmt: skip
_ANCHOR_ROLES = {"shaft", "outer", "overall", "parallel", "angular", "axial", "misalignment", "spacer"}
_ANCHOR_ROLES |= {"torque", "ratio", "factor", "stiffness", "inertia", "poles"}
_ANCHOR_SIDES = {"motor", "driven", "geared", "gearbox", "encoder"}
_TELLING = {"power", "speed", "torque", "poles", "frequency", "starts"}
# Cues that give a fact in words, and so are dropped with their sentence.
_FACT_CUES = (
    "load", "load_word", "hub", "hours_per_day", "reversing", "stainless", "vertical", "machine",
    "side", "element", "change", "unit_word", "hint", "mark", "role", "follow", "option", "vague",
    "need",
)  # fmt: skip
_REQUEST_CUES = ("code", "check", "select", "compare", "find", "choose", "datasheet")


def keep_to_the_drive(reader: Reader, follows_up: bool) -> None:
    """Narrow the reader's layout to what is about the drive. A follow-up has to show that it is."""
    layout = reader.layout
    if not layout.has("aside") and not (follows_up and (STRANGER in layout.classes or layout.has("speaker"))):
        return
    weigher = _Weigher(layout, reader, follows_up)
    aside = [figure for figure in layout.figures if not weigher.is_relevant(figure)]
    for figure in aside:
        # An unknown character may be a mere part of a word, and is no proof of another subject.
        strange = layout.stranger_before(figure) or layout.strangers_in_clause(figure) > 2
        # Beside a figure that is used, a rating may be its correction.
        kept = [each for each in layout.figures_in_sentence(figure) if each not in aside]
        strange = strange and not (kept and figure.dimension in _TELLING)
        if (
            layout.in_sentence(figure, "aside")
            or (figure.dimension == "hours" and layout.in_clause(figure, "speaker"))
            or (
                strange
                and not (figure.dimension in _TELLING and layout.words.at(figure.start - 1).is_unspaced)
            )
            or figure.dimension not in (*_TELLING, "temperature", "hours")
        ):
            reader.ignore([figure], "side talk")
        else:
            from shaftmate.agent.understand.leftovers import readings_of

            reader.leave_unread(figure, readings_of(reader, figure))
    reader.layout = layout.only([figure for figure in layout.figures if figure not in aside])
    for category in _REQUEST_CUES if follows_up else ():
        reader.layout.cues[category] = [cue for cue in layout.cues[category] if weigher.is_a_request(cue)]
    conditions = layout.cues["condition"] if follows_up else []
    doubtful = [cue for cue in conditions if not weigher.is_a_plain_condition(cue)]
    reader.layout.cues["condition"] = [cue for cue in layout.cues["condition"] if cue not in doubtful]
    for cue in (cue for cue in doubtful if not layout.in_sentence(cue, "aside")):
        reader.hold("maybe_condition", "conditions", [cue.value], cue)
    for category in _FACT_CUES:
        reader.layout.cues[category] = [cue for cue in layout.cues[category] if weigher.is_relevant(cue)]
    for category in ("driver", "engine") if follows_up else ():
        reader.layout.cues[category] = [c for c in layout.cues[category] if not layout.near(c, 0, "aside")]
    if follows_up and reader.asked != "load" and _names_a_machine_in_passing(reader.layout):
        reader.layout.cues["machine"] = []


def _names_a_machine_in_passing(layout: Layout) -> bool:
    """ "I must go and turn the fan off" does not make the machine a fan."""
    told = any(map(layout.has, ("need", "select", "follow", "coupling", "load")))
    return (layout.has("speaker") or layout.strangers > 1) and not (
        layout.figures or told or layout.has("mark", "correct", "deny")
    )


def in_another_unit(reader: Reader) -> list[Figure]:
    """The figures that give a known number another unit of its kind: "no, 104 Fahrenheit"."""
    known = {
        (FIELDS[name].dimension, value)
        for name, value in reader.known.items()
        if name in FIELDS and isinstance(value, float)
    }
    measured = (figure for figure in reader.layout.figures if figure.dimension in (*_TELLING, "temperature"))
    return [each for each in measured if (each.dimension, each.number) in known and each.value != each.number]


class _Weigher:
    def __init__(self, layout: Layout, reader: Reader, follows_up: bool) -> None:
        self._restated = in_another_unit(reader)
        self._layout, self._follows_up, self._asked = layout, follows_up, reader.asked
        anchors = [cue for category in _ANCHORS for cue in layout.cues.get(category, ())]
        anchors += [cue for cue in layout.cues["role"] if cue.value in _ANCHOR_ROLES]
        sided = {layout.clause(figure) for figure in layout.figures if figure.side}
        sides = [cue for cue in layout.cues["side"] if cue.value in _ANCHOR_SIDES]
        anchors += [cue for cue in sides if cue.value != "driven" or layout.clause(cue) in sided]
        numbers = {value for value in reader.known.values() if isinstance(value, int | float) and value > 3}
        anchors += [
            Cue(f.start, f.end, "")
            for f in layout.figures
            if f.mark in ("deny", "stale") and f.number in numbers
        ]
        self._anchored_clauses = set(map(layout.clause, anchors))
        self._anchored = set(map(layout.sentence, anchors))
        self._machines = set(map(layout.sentence, (*layout.cues["machine"], *layout.cues["tag"])))
        words = layout.words
        strangers = [
            Cue(index, index + 1, "")
            for index, name in enumerate(layout.classes)
            if name == STRANGER and not (words[index].glued and layout.class_at(index - 1) == STRANGER)
        ]
        self._strange_clauses = Counter(map(layout.clause, strangers))
        self._strangers = Counter(map(layout.sentence, strangers))

    def is_relevant(self, mention: Figure | Cue) -> bool:
        layout = self._layout
        if mention in self._restated:
            return True
        if layout.in_sentence(mention, "aside"):
            return self._stands_beside_side_talk(mention)
        sentence = layout.sentence(mention)
        if not self._follows_up or sentence in self._anchored:
            return True
        if isinstance(mention, Figure) and self._is_the_speakers_time(mention):
            return False
        if not self._strangers[sentence]:
            return not self._is_in_side_talk(mention)
        if isinstance(mention, Figure):
            return self._shows_that_it_is_ours(mention)
        spoken_of = sentence in self._machines or bool(layout.in_sentence(mention, "follow", "it"))
        spoken_of |= layout.follows(mention, 0.3, "need")
        spoken_of |= bool(layout.in_sentence(mention, "change") and layout.in_sentence(mention, "role"))
        beside = layout.figures_in_sentence(mention)
        clean = not self._strange_clauses[layout.clause(mention)] and self._strangers[sentence] <= 3
        return clean or (spoken_of and self._strangers[sentence] <= 2) or any(map(self.is_relevant, beside))

    def is_a_request(self, cue: Cue) -> bool:
        """ "The gate code is 2900" asks for no order code."""
        layout = self._layout
        asks = (
            layout.in_sentence(cue, "question")
            or layout.in_sentence(cue, "need")
            or layout.in_sentence(cue, "name")
        )
        return (layout.class_at(cue.start - 1) != STRANGER and (bool(asks) or self.is_relevant(cue))) or bool(
            layout.in_sentence(cue, "name")
        )

    def is_a_plain_condition(self, cue: Cue) -> bool:
        """Some of the words for a condition are everyday ones: a certificate, under water."""
        layout = self._layout
        if cue.value not in ("certificate", "immersion"):
            return not layout.near(cue, 0, "aside")
        ours = (
            layout.in_sentence(cue, "coupling")
            or layout.in_sentence(cue, "need")
            or layout.in_sentence(cue, "machine")
        )
        return not layout.in_sentence(cue, "aside") and (
            bool(ours) or self._strangers[layout.sentence(cue)] <= 1
        )

    def _is_told_of(self, figure: Figure) -> bool:
        """In "it does 4 hours" and "Karen says 60 Hz" the word before is not the figure's owner."""
        return self._layout.follows(figure, 0.3, "follow", "it") or self._layout.follows(
            figure, 0.3, "reported"
        )

    def _is_the_speakers_time(self, figure: Figure) -> bool:
        unplaced = not (figure.role or figure.period or figure.mark or self._asked == "hours_per_day")
        return figure.dimension == "hours" and unplaced and bool(self._layout.in_clause(figure, "speaker"))

    def _is_in_another_language(self) -> bool:
        """With none of our small words, nothing shows that a rating is another thing's."""
        layout = self._layout
        return layout.strangers > 1 and set(layout.classes) <= {STRANGER, "figure", "inside", "comma", "stop"}

    def _is_in_side_talk(self, mention: Figure | Cue) -> bool:
        """A sentence of plain words takes its subject from the rest of the message."""
        layout = self._layout
        rating = isinstance(mention, Figure) and mention.dimension in ("power", "speed", "poles", "frequency")
        return layout.has("aside") and not rating and not (isinstance(mention, Figure) and mention.role)

    def _stands_beside_side_talk(self, mention: Figure | Cue) -> bool:
        layout, clause = self._layout, self._layout.clause(mention)
        figure = mention if isinstance(mention, Figure) else None
        telling = figure is not None and figure.dimension in _TELLING
        talk = bool(layout.in_clause(mention, "aside"))
        named = figure is not None and figure.role == "shaft" and figure.side is not None
        if not self._follows_up:
            rating = telling and not layout.stranger_before(mention)
            bare = figure is not None and not (figure.unit or figure.side)
            return named or rating or clause in self._anchored_clauses or not (talk or bare)
        return named or (
            not talk
            and (
                clause in self._anchored_clauses
                or (
                    telling
                    and not self._strange_clauses[clause]
                    and len(layout.in_sentence(mention, "aside")) < 2
                )
            )
        )

    def _shows_that_it_is_ours(self, figure: Figure) -> bool:
        """Among unknown words, with none that only a drive has."""
        layout, sentence = self._layout, self._layout.sentence(figure)
        strangers = self._strange_clauses[layout.clause(figure)]
        if not strangers:
            bare_answer = (
                (figure.mark or self._asked) and self._strangers[sentence] <= 1 and figure.dimension is None
            ) or figure.period
            told = figure.dimension in (
                *_TELLING,
                "length",
                "temperature",
                "degrees",
                "hours",
                "shifts",
                "count",
            )
            return bool(told or figure.role or figure.side or bare_answer)
        if figure.dimension in _TELLING and self._is_in_another_language():
            return True
        if (
            (layout.stranger_before(figure) and not self._is_told_of(figure))
            or layout.stranger_after(figure)
            or (figure.unit is None and strangers > 1)
        ):
            return False
        if figure.mark == "stale" and not (figure.role or figure.side or sentence in self._machines):
            return False
        spoken_of = sentence in self._machines or any(
            cue.start < figure.start for cue in layout.in_clause(figure, "follow", "it")
        )
        daily = figure.dimension in ("hours", "shifts", "count", "starts") and (
            figure.period or figure.role or layout.near(figure, 0, "word", "shift")
        )
        compared = figure.dimension == "degrees" and layout.near(figure, 0.1, "change")
        measured = figure.dimension in (*_TELLING, "temperature", "degrees", "count", "hours")
        remeasured = bool(layout.in_sentence(figure, "source"))
        sided = figure.side is not None and (figure.unit is not None or remeasured)
        return bool(
            daily
            or compared
            or sided
            or (measured and (spoken_of or figure.role or figure.mark or strangers == 1))
        )


def set_aside_the_spindle(reader: Reader) -> None:
    """A spindle or a laser has a power of its own, where the axis's motor is given by its torque."""
    layout = reader.layout
    motors = layout.of_value("driver", "servo", "stepper")[:4]
    if not (motors and any(layout.sentence_measures(cue, "torque") for cue in motors)):
        return
    for figure in layout.figures:
        field = {"power": "power_kw", "speed": "speed_rpm"}.get(figure.dimension or "")
        if not field or layout.in_sentence(figure, "driver"):
            continue
        is_of_a_thing = layout.strangers_in_clause(figure) > 1 and not layout.in_clause(
            figure, "side", "motor"
        )
        if layout.in_clause(figure, "side", "spindle") or (field == "power_kw" and is_of_a_thing):
            reader.leave_unread(figure, [(field, figure.value)])


def set_aside_the_other_drive(reader: Reader) -> None:
    """A story may name an engine and an electric motor. The one that is given with a shaft is the driver."""
    layout = reader.layout
    if not layout.has("driver", "engine"):
        return
    engines = layout.of_value("driver", "engine")
    motors = [
        c
        for c in layout.of_value("side", "motor")
        if not any(c.start < e.end and e.start < c.end for e in engines)
    ]
    shafts = [
        figure for figure in layout.figures if figure.role == "shaft" and figure.side in (None, "motor")
    ]
    if not motors:
        return

    def subject(span: Figure) -> Cue | None:
        near = [cue for cue in (*engines, *motors)[:24] if layout.sentence(cue) == layout.sentence(span)]
        earlier = [cue for cue in near if cue.start < span.start or layout.distance(cue, span) <= 1.3]
        return max(earlier, default=None)

    ratings = {
        figure: subject(figure)
        for figure in layout.figures[:80]
        if figure.dimension in ("power", "torque", "speed")
    }
    if not any(owner in motors for owner in ratings.values()) or any(
        subject(shaft) in engines for shaft in shafts
    ):
        return
    reader.ignore(
        (figure for figure, owner in ratings.items() if owner in engines), "the engine's, and not the motor's"
    )
    layout.cues["driver"] = [cue for cue in layout.cues["driver"] if cue not in engines]


def set_aside_old_ratings(reader: Reader) -> None:
    """ "The coupler that I have is rated 120 ft-lb" says nothing of the drive."""
    layout = reader.layout
    if layout.has("former") or layout.has("failure"):
        torques = (f for f in layout.measuring("torque")[:8] if _is_an_old_parts(layout, f))
        reader.ignore(torques, "the old part's rating")
    for cue in layout.cues["capacity"][:8]:
        parts = [*layout.in_sentence(cue, "coupling", "whole"), *layout.in_sentence(cue, "name")]
        last = max(
            (each for each in (*parts, *layout.in_sentence(cue, "side")) if each.end <= cue.start),
            default=None,
        )
        wanted = any(need.start < cue.start for need in layout.in_clause(cue, "need"))
        had = (
            layout.in_sentence(cue, "former")
            or layout.in_sentence(cue, "owned")
            or layout.in_sentence(cue, "source")
        )
        if last is not None and last.value == "gearbox" and last.end == cue.start:
            ratings = (f for f in layout.measuring("torque") if f.start == cue.end)
            reader.ignore(ratings, "the gearbox's own rating")
        if (
            (last in parts or last is None)
            and (had or (last is None and layout.in_sentence(cue, "mark", "stale")))
            and not wanted
        ):
            rest = [
                f for f in layout.figures if f.start >= cue.end and layout.clause(f) == layout.clause(cue)
            ]
            reader.ignore(
                (f for f in rest if f.dimension in _TELLING and f.side in (None, "machine")),
                "the old part's rating",
            )


def _is_an_old_parts(layout: Layout, torque: Figure) -> bool:
    """ "The last one claimed 500 N·m on the box", and "we tried a 190 N·m coupling, and it failed"."""
    nouns = [*layout.in_sentence(torque, "coupling", "whole"), *layout.in_sentence(torque, "family")]
    nouns += layout.in_clause(torque, "word", "one") if nouns or layout.in_clause(torque, "failure") else []
    labelled = layout.in_clause(torque, "labelled") or any(cue.start == torque.end for cue in nouns)
    past = any(layout.in_sentence(torque, category) for category in ("former", "failure"))
    of_the_drive = (("driver",), ("side", "motor", "geared", "output", "machine"), ("need",), ("reaching",))
    return (
        bool(nouns and labelled)
        and past
        and torque.level != "peak"
        and not any(layout.in_clause(torque, *cue) for cue in of_the_drive)
    )
