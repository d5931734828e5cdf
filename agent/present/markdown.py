"""Blocks as Markdown. Sentences hold no markup, so all of their text is escaped, and users' words with it."""

import re
from collections.abc import Iterable
from functools import singledispatch

from shaftmate.agent.dialogue.response import UNKNOWN
from shaftmate.agent.languages.voices import Voice
from shaftmate.agent.present import blocks, shop_blocks
from shaftmate.tools.sentences import Sentence, say

_MARKUP = re.compile(r"[\\`*\[\]<>#|~&]|(?<![^\W_])_|_(?![^\W_])")
_MAYBE_MARKUP = re.compile(r"[\\`*\[\]<>#|~&_\r\n\u2028\u2029]")
_UNDER_AN_ITEM = (blocks.Facts, blocks.Remarks, blocks.Windup)
_LIST_MARK = re.compile(r"^(\d{1,9})([.)] )|^()([-+] )")


def markdown(parts: Iterable[object], voice: Voice) -> str:
    """What was read stands right under its part, and an item of several keeps its remarks with it."""
    text, card = "", None
    for block in parts:
        if (drawing := draw.registry.get(type(block))) and (drawn := drawing(block, voice)):
            attached = card and isinstance(block, _UNDER_AN_ITEM if card.compact else blocks.Facts)
            text += ("\n" if attached else "\n\n") + drawn
            card = block if isinstance(block, blocks.Card) else card if attached else None
    return text.lstrip("\n")


@singledispatch
def draw(block: object, voice: Voice) -> str:
    """One block. Those that are data for a page add nothing to the text."""
    return ""


def escape(text: str) -> str:
    """Text on one line, made inert."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split())) if _MAYBE_MARKUP.search(text) else text


def line(sentences: Iterable[str | None], voice: Voice, strong: Iterable[str | None] = ()) -> str:
    """Sentences one after another, with the first of each `strong` text in bold."""
    text = escape(voice.joins["sentences"].join([voice.render(each) for each in sentences if each]))
    for each in strong:
        if each and (words := escape(voice.render(each))):
            before, found, after = text.partition(words)
            # Markdown cannot end bold between a punctuation mark and a letter, as in unspaced text.
            space = " " if after[:1].isalnum() and not words[-1].isalnum() else ""
            text = f"{before}**{words}**{space}{after}" if found else text
    return _LIST_MARK.sub(r"\1\3\\\2\4", text) if text[:1] in "0123456789-+" else text


def bullets(lines: Iterable[str], voice: Voice, strong: Iterable[str] = ()) -> str:
    """`strong` has the words to stress in each line, in the lines' order."""
    stressed = iter(strong)
    return "\n".join(f"- {line([each], voice, [next(stressed, None)])}" for each in lines)


def cited(sources: Iterable[str]) -> Sentence:
    """Each source is "catalog: table", and a catalog is named once."""
    tables: dict[str, list[str]] = {}
    for source in dict.fromkeys(sources):
        catalog, _, table = source.partition(": ")
        tables.setdefault(catalog, []).append(table)
    named = [f"{catalog} ({', '.join(each)})" if any(each) else catalog for catalog, each in tables.items()]
    return say("Source: {sources:commas}.", sources=named)


def paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


@draw.register
def _paragraph(block: blocks.Paragraph, voice: Voice) -> str:
    return line(block.sentences, voice, block.strong)


@draw.register
def _bullets(block: blocks.Bullets, voice: Voice) -> str:
    return paragraphs(line([block.intro], voice), bullets(block.lines, voice, block.strong))


@draw.register
def _table(block: blocks.Table, voice: Voice) -> str:
    rows = [[escape(voice.render(cell)) for cell in row] for row in (block.headings, *block.rows)]
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


@draw.register
def _note(block: blocks.Note, voice: Voice) -> str:
    """A step's number stays a list's, and the line after a list is no part of it."""
    text = ""
    for each in voice.render(block.text).splitlines():
        text += ("\n" if _LIST_MARK.match(each) else "\n\n") + escape(each)
    return paragraphs(line([block.title], voice, [block.title]), text.strip())


@draw.register
def _verbatim(block: blocks.Verbatim, voice: Voice) -> str:
    return block.text


@draw.register
def _safety(block: blocks.Safety, voice: Voice) -> str:
    heading = say("Take care:")
    return line([heading, *block.sentences], voice, [heading])


@draw.register
def _card(block: blocks.Card, voice: Voice) -> str:
    description = block.description if not block.compact or block.standing == "no_fit" else ()
    text = line([block.headline, *description], voice, [block.order_code or block.model])
    return f"{line([block.title], voice)} {text}" if block.title else text


@draw.register
def _sentences(block: blocks.Change | blocks.Unread, voice: Voice) -> str:
    return line(block.sentences, voice)


@draw.register
def _facts(block: blocks.Facts, voice: Voice) -> str:
    return line([block.read, *block.assumed], voice)


@draw.register
def _remarks(block: blocks.Remarks, voice: Voice) -> str:
    confirm = ""
    if block.confirm:
        heading = say("To confirm with the maker:")
        confirm = line([heading, *block.confirm], voice, [heading])
    return "\n".join(filter(None, (confirm, line(block.warnings, voice))))


@draw.register
def _machining(block: blocks.Machining, voice: Voice) -> str:
    return paragraphs(line([say("For the machine shop:")], voice), bullets(block.lines, voice))


@draw.register
def _windup(block: blocks.Windup, voice: Voice) -> str:
    return line([block.sentence], voice)


@draw.register
def _alternatives(block: blocks.Alternatives, voice: Voice) -> str:
    return line([block.summary], voice)


@draw.register
def _working(block: blocks.Working, voice: Voice) -> str:
    if not block.shown:
        return ""
    return paragraphs(
        bullets([*block.steps, *block.factors, *block.checks], voice),
        line([block.smaller], voice),
        line(block.assumptions, voice),
        line([cited(block.sources) if block.sources else None], voice),
    )


@draw.register
def _enquiry(block: blocks.Enquiry, voice: Voice) -> str:
    if not block.shown:
        return ""
    quoted = "\n".join(f"> {line([each], voice)}" for each in block.lines)
    return paragraphs(line([say("To ask the maker, send:")], voice), quoted)


@draw.register
def _datasheet(block: blocks.Datasheet, voice: Voice) -> str:
    if block.url:
        return f"[{line([say('Datasheet of {part}', part=block.part)], voice)}](<{block.url}>)"
    part = re.sub(r"[^\w .-]", "", block.part)
    intro = line([say("This command writes the datasheet of {part}:", part=block.part)], voice)
    return f'{intro} `shaftmate datasheet "{part}"`'


@draw.register
def _prompt(block: blocks.Prompt, voice: Voice) -> str:
    labels = [] if block.names_choices else [each.label for each in block.choices if each.value != UNKNOWN]
    return line([block.prompt, say("Choose: {labels:or}.", labels=labels) if labels else None], voice)


@draw.register
def _quotation(block: shop_blocks.Quotation, voice: Voice) -> str:
    links = [(say("Print the quote"), block.url), (say("Download as XLSX"), block.xlsx_url)]
    return paragraphs(
        line([block.intro], voice),
        draw(blocks.Table(headings=block.headings, rows=block.rows), voice),
        line([block.total], voice, [block.total]),
        line(block.notes, voice),
        " · ".join(f"[{line([label], voice)}](<{url}>)" for label, url in links if url),
    )


@draw.register
def _person_offer(block: shop_blocks.PersonOffer, voice: Voice) -> str:
    return line([block.sentence], voice)


@draw.register
def _hand_off(block: shop_blocks.HandOff, voice: Voice) -> str:
    summary = "\n".join(f"> - {line([each], voice)}" for each in block.summary)
    return paragraphs(line(block.sentences, voice), summary)
