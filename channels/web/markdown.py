"""The agent's Markdown as HTML. It may quote a visitor, so it can hold no tag, link or image."""

from markdown_it import MarkdownIt
from markupsafe import Markup

_MARKDOWN = MarkdownIt("zero", {"breaks": True}).enable(
    ["backticks", "blockquote", "emphasis", "escape", "list", "newline", "table"]
)
_SCROLLING = '<div class="scrolls" tabindex="0" role="group" aria-label="Table">'


def to_html(text: str) -> Markup:
    html = _MARKDOWN.render(text)
    return Markup(html.replace("<table>", f"{_SCROLLING}<table>").replace("</table>", "</table></div>"))
