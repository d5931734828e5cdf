"""The rules that turn one machine's mentions into claims, each module for one group of facts."""

from shaftmate.agent.understand.facts.answers import read_answers, read_whose_temperature, set_aside_the_past
from shaftmate.agent.understand.facts.changes import find_changes, read_changes, read_new_motor
from shaftmate.agent.understand.facts.conditions import read_conditions
from shaftmate.agent.understand.facts.denials import doubt_the_denied
from shaftmate.agent.understand.facts.drive import read_drive
from shaftmate.agent.understand.facts.duty import read_duty
from shaftmate.agent.understand.facts.lengths import read_lengths
from shaftmate.agent.understand.facts.loose import place_loose_numbers
from shaftmate.agent.understand.facts.masses import read_masses
from shaftmate.agent.understand.facts.options import read_options
from shaftmate.agent.understand.facts.parts import read_parts, read_quantity, set_counts_apart
from shaftmate.agent.understand.facts.reduction import read_place, read_ratio
from shaftmate.agent.understand.facts.shafts import read_shafts
from shaftmate.agent.understand.facts.unnamed_reduction import suspect_a_reduction
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.relevance import (
    set_aside_old_ratings,
    set_aside_the_other_drive,
    set_aside_the_spindle,
)
from shaftmate.agent.understand.unread_words import account_for_words


def read_facts_into(reader: Reader) -> None:
    """Each step may use what an earlier one has claimed. One that few messages need is imported on need."""
    read_parts(reader)
    set_counts_apart(reader)
    set_aside_old_ratings(reader)
    set_aside_the_other_drive(reader)
    set_aside_the_spindle(reader)
    set_aside_the_past(reader)
    read_whose_temperature(reader)
    changes = find_changes(reader)
    place_loose_numbers(reader)
    read_options(reader)
    read_ratio(reader)
    read_place(reader)
    read_drive(reader)
    read_duty(reader)
    read_masses(reader)
    read_lengths(reader)
    read_shafts(reader)
    if reader.layout.has("role", "key") or reader.asked == "keyway":
        from shaftmate.agent.understand.facts.keys import check_key_widths

        check_key_widths(reader)
    read_quantity(reader)
    read_conditions(reader)
    read_answers(reader)
    read_changes(reader, changes)
    read_new_motor(reader)
    suspect_a_reduction(reader)
    if reader.layout.has("ganged"):
        from shaftmate.agent.understand.facts.ganged import doubt_ganged_motors

        doubt_ganged_motors(reader)
    if reader.layout.has("mark", "deny"):
        doubt_the_denied(reader)
    if reader.open(reader.layout.figures):
        from shaftmate.agent.understand.leftovers import account_for_figures

        account_for_figures(reader)
    account_for_words(reader)
