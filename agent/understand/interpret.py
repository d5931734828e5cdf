"""A message becomes an `Understanding`: a statement for each machine, with its claims and its intents."""

import re

from shaftmate.agent.languages.voices import SOURCE_LANGUAGE
from shaftmate.agent.understand.checks import refuse_out_of_range
from shaftmate.agent.understand.claims import (
    Context,
    Ignored,
    Intent,
    Sketch,
    Statement,
    Understanding,
    Unread,
)
from shaftmate.agent.understand.foreign import foreign_sentences, is_a_remark, unsigned_line
from shaftmate.agent.understand.intents import intents_of
from shaftmate.agent.understand.intents.remarks import remarks_of
from shaftmate.agent.understand.language import OTHER, detect
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.machines import read_segment
from shaftmate.agent.understand.sales import count_by_the_drive, keep_requests, take_order, with_contact
from shaftmate.agent.understand.scan import scan
from shaftmate.agent.understand.segments import Segment, has_figure, segment
from shaftmate.agent.understand.spelling import has_spelling
from shaftmate.agent.understand.vocabulary import Vocabulary, can_read, vocabulary
from shaftmate.agent.understand.words import split
from shaftmate.knowledge.structs import replace

# Twenty machines of ten figures each, twice over.
MOST_FIGURES = 400
MOST_QUOTED_MAILS = 6
_FIGURE = re.compile(r"\d+(?:[.,]\d+)?|[¼-¾⅐-⅞①-⑳]")


def understand(message: str, context: Context | None = None) -> Understanding:
    """Everything that the rules find in one message."""
    context = context or Context()
    if len(message) > MOST_FIGURES and len(_FIGURE.findall(message)) > MOST_FIGURES:
        return Understanding(message, intents=[Intent("too_many_figures", MOST_FIGURES)])
    detected = detect(message, context.language)
    words = vocabulary_for(detected or context.language)
    if is_foreign := detected not in (None, words.language):
        context = replace(context, is_foreign=True)
    segments = segment(message, words)
    _promote_afterwords(segments, words)
    texts = sorted((s for s in segments if s.kind in ("request", "subject") and s.words), key=_age)
    layouts = [scan(message, each.words, words, context) for each in texts[:MOST_QUOTED_MAILS]]
    if sum(len(layout.figures) for layout in layouts) > MOST_FIGURES:
        return Understanding(message, intents=[Intent("too_many_figures", MOST_FIGURES)])
    remarks = (
        remarks_of(layouts[0])
        if layouts
        else [Intent("thanks")] * any(s.kind == "signature" for s in segments)
    )
    if Intent("reset") in remarks:
        context = Context(inch=context.inch, language=context.language, is_foreign=is_foreign)
    order, wishes, layouts = take_order(message, segments, layouts, words, context)
    if len(layouts) == 1:
        reading = read_segment(layouts[0], context)
    else:
        from shaftmate.agent.understand.threads import read_mail

        reading = read_mail(layouts, [each.depth for each in texts], context, remarks)
    if len(layouts) > 1 and texts[1].kind == "subject" and texts[1].depth == texts[0].depth:
        from shaftmate.agent.understand import quoting

        quoting.doubt_the_subject(reading.statements, layouts[0], layouts[1])
    found = Understanding(
        message, reading.statements, remarks + reading.remarks, reading.ignored, inch=reading.inch
    )
    found.order, found.intents = order, list(dict.fromkeys(found.intents + wishes))
    found.language = detected if detected == words.language else None

    foreign = _foreign(message, segments, layouts, words, whole=is_foreign)
    _add_the_rest(found, segments, words, foreign)
    for statement, layout in zip(reading.statements, reading.layouts, strict=True):
        refuse_out_of_range(statement)
        known = statement.machine < len(context.machines)
        if known and statement.machine == context.focus:
            own = context
        else:
            own = _elsewhere(context, statement, known, alone=len(reading.statements) == 1)
        statement.intents = intents_of(
            layout, statement, context.machines[statement.machine] if known else Sketch(), own
        )
        unasked = not statement.intents or (
            len(reading.statements) > 1 and statement.intents[0].name == "advice"
        )
        turns_to = statement.machine != context.focus and (
            known or (layout.has("follow", "another") and not layout.strangers)
        )
        task = (known and context.machines[statement.machine].task) or "select"
        if unasked and (len(reading.statements) > 1 or turns_to):
            statement.intents = [Intent(task)]
        elif _asks_nothing(statement, detected != words.language) and any(map(is_a_remark, foreign)):
            # It may be about the drive, so it has to stay with the machine.
            statement.intents = [Intent(task, "guessed")]
    with_contact(found, segments, context)
    keep_requests(found, context)
    count_by_the_drive(found)
    return found


def vocabulary_for(language: str | None) -> Vocabulary:
    return vocabulary(language if language and language != OTHER and can_read(language) else SOURCE_LANGUAGE)


def _asks_nothing(statement: Statement, is_foreign: bool) -> bool:
    """Advice is what is left for a message that names a machine, so it says little of a foreign one."""
    return not statement.intents or (is_foreign and statement.intents[0].name == "advice")


def _foreign(
    message: str, segments: list[Segment], layouts: list[Layout], words: Vocabulary, *, whole: bool
) -> list[Unread]:
    """What is in a language that we lack: in the request, or in a line that only seems to be a signature."""
    signatures = (
        each.words for each in segments if each.kind == "signature" and has_spelling(words.language)
    )
    lines = [scan(message, line, words, Context()) for line in map(unsigned_line, signatures) if line]
    return [
        each
        for layout in (*layouts, *lines)
        for each in foreign_sentences(layout, words.language, whole=whole)
    ]


def _promote_afterwords(segments: list[Segment], words: Vocabulary) -> None:
    """Where the text above a signature has no figure at all, what stands under it is the request."""
    requests = [each for each in segments if each.kind == "request"]
    for each in (each for each in segments if each.kind == "afterword"):
        if not any(has_figure(request.words, words) for request in requests):
            each.kind, each.depth = "request", each.depth + 1


def _age(segment: Segment) -> tuple[int, bool]:
    """A subject line is older than its mail, which may correct it."""
    return segment.depth, segment.kind == "subject"


def _elsewhere(context: Context, statement: Statement, known: bool, *, alone: bool) -> Context:
    """The context for a machine that is not in focus: the open question and "it" are not its own."""
    task = context.machines[statement.machine].task if known else None
    part_stays = context.has_part and not context.machines
    return replace(
        context,
        asked=context.asked if part_stays else None,
        last=task or (context.last if not context.machines else None),
        # A part that was looked up is no part of a new list.
        has_part=bool(task) or (part_stays and alone),
    )


def _add_the_rest(
    found: Understanding, segments: list[Segment], words: Vocabulary, unread: list[Unread]
) -> None:
    """Signatures and headers are ignored. An attachment, and a line under a signature, are unread."""
    afterwords = Statement()
    for each in segments:
        if each.kind == "attachment":
            found.intents.append(Intent("attachment"))
            unread += [
                note for word in each.words if (note := _attached(found.text, word.start, word.end, words))
            ]
        elif each.kind == "unclear":
            place = (each.words[0].start, each.words[-1].end)
            unread.append(Unread(" ".join(found.text[slice(*place)].split())[:60], place, anything=True))
        elif each.kind == "afterword" and each.depth == 0:
            from shaftmate.agent.understand import quoting

            for statement in read_segment(
                scan(found.text, each.words, words, Context()), Context()
            ).statements:
                for claim in statement.claims.values():
                    quoting.leave_unread(afterwords, claim)
        elif each.kind not in ("request", "subject"):
            numbers = (word for word in each.words if word.kind == "number")
            found.ignored += [
                Ignored(word.text, (word.start, word.end), f"in a {each.kind}") for word in numbers
            ]
    for statement in found.statements:
        statement.unread += unread + afterwords.unread
        statement.holds += afterwords.holds


def _attached(message: str, start: int, end: int, words: Vocabulary) -> Unread | None:
    """Attached text is never used. If it speaks of a drive, nothing beside it is firm."""
    text = re.sub(r"<[^>]{0,200}>", " ", message[start : min(end, start + 2000)]).strip()
    if not text:
        return None
    layout = scan(text, split(text, words), words, Context())
    telling = layout.has("condition") or layout.has("load")
    telling |= any(
        f.dimension in ("power", "torque", "speed", "temperature", "ratio") or f.role == "shaft"
        for f in layout.figures
    )
    return Unread(" ".join(text.split())[:60], (start, end), "attachment", anything=telling)
