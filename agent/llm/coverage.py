"""A clause from which a model quotes or ignores something counts as read."""

from collections.abc import Sequence
from dataclasses import replace

from shaftmate.agent.llm.draft import Draft
from shaftmate.agent.llm.transcript import Transcript, overlap
from shaftmate.agent.understand.claims import Context, Place, Unread
from shaftmate.agent.understand.foreign import MOST_QUOTED, foreign_sentences
from shaftmate.agent.understand.interpret import vocabulary_for
from shaftmate.agent.understand.language import detect
from shaftmate.agent.understand.scan import scan
from shaftmate.agent.understand.segments import segment

# A figure whose unit tells that it bears on the size is read only if it is itself quoted or ignored.
_TELLING = ("power", "torque", "speed", "ratio", "temperature")


def is_foreign(drafts: Sequence[Draft], transcript: Transcript) -> bool:
    """Whether the conversation holds words in a language that the rules lack."""
    unread = (each for draft in drafts for each in (*draft.statement.unread, *draft.machine.unread))
    language = detect(transcript.text[: transcript.now]) if transcript.now else None
    earlier = language is not None and vocabulary_for(language).language != language
    return earlier or any(each.reason == "foreign" for each in unread)


def asides(drafts: Sequence[Draft], transcript: Transcript) -> list[Place]:
    """The sentences that are about something else: the model ignores words of each, and takes no fact."""
    ignored = [place for draft in drafts for place in draft.evidence.ignored]
    quotes = (each for draft in drafts for each in draft.evidence.places.items())
    facts = [place for name, places in quotes if name != "other" for place in places]
    return [each for each in transcript.sentences_at(ignored) if not overlap(each, facts)]


def clear(draft: Draft, drafts: Sequence[Draft], asides: Sequence[Place]) -> None:
    """What any of the calls has read is no longer unread for this one. What this one ignores is shown."""
    transcript, statement = draft.transcript, draft.statement
    read = [place for each in drafts for place in (*each.evidence.quoted, *each.evidence.ignored)]
    used = [place for each in drafts for place in each.evidence.figures]
    clauses = transcript.clauses_at(read)

    def is_read(unread: Unread, place: Place | None) -> bool:
        if place is None or unread.reason not in ("unplaced", "ambiguous", "foreign"):
            return unread.reason == "no_argument" and overlap(place, draft.evidence.figures)
        figures = transcript.figures_in(place)
        if unread.reason != "foreign" and figures and all(overlap(each.place, used) for each in figures):
            return True
        telling = (each for each in figures if each.unit and each.unit.dimension in _TELLING)
        if unread.reason != "foreign" and not all(overlap(each.place, read) for each in telling):
            return False
        is_aside = unread.reason != "foreign" and not figures and overlap(place, asides)
        return is_aside or all(clause in clauses for clause in transcript.clauses_at([place]))

    foreign = [each for each in statement.unread if each.reason == "foreign"]
    statement.unread = [
        each
        for each in statement.unread
        if each.reason != "foreign" and not is_read(each, transcript.of_message(each.place))
    ] + (_still_foreign(transcript, foreign, clauses) if foreign else [])
    for each in draft.machine.unread:
        if is_read(each, transcript.earlier_place(each.quote)):
            statement.closes += (each,)
        elif each.anything and any(
            claim.place == (0, 0) and claim.quote for claim in statement.claims.values()
        ):
            # A rating that the model brings from an earlier message is not the user saying it all again.
            statement.unread.append(each)
    statement.unread += [
        Unread(transcript.words(place), transcript.in_message(place), "set_aside")
        for place in draft.evidence.ignored
        if transcript.is_now(place) and not overlap(place, used)
    ]


def _still_foreign(transcript: Transcript, foreign: list[Unread], read: Sequence[Place]) -> list[Unread]:
    """The rules name only the longest such sentences, so search again without what was read."""
    message = transcript.text[transcript.now :]
    if not any(map(transcript.is_now, read)):
        return foreign
    detected = detect(message)
    words = vocabulary_for(detected)
    blanked = list(message)
    for start, end in (transcript.in_message(place) for place in read):
        blanked[start:end] = " " * (end - start)
    rest = "".join(blanked)
    asked = [each for each in segment(message, words) if each.kind in ("request", "subject") and each.words]
    places = [(each.words[0].start, each.words[-1].end) for each in asked]
    if detected == words.language and len(foreign) < MOST_QUOTED:
        places = [each.place for each in foreign]
    layouts = (scan(rest, each.words, words, Context()) for each in segment(rest, words) if each.words)
    left = (each for layout in layouts for each in foreign_sentences(layout, words.language, whole=True))
    return [replace(each, quote=" ".join(each.quote.split())) for each in left if overlap(each.place, places)]
