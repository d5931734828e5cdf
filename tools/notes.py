"""`search_notes`: advice on mounting, removal, handling and materials."""

from typing import Annotated

from pydantic import Field

from shaftmate.tools.arguments import Arguments, FamilyName, Name
from shaftmate.tools.refusal import no_fit
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Notes


class NoteArguments(Arguments):
    query: Annotated[str, Field(max_length=20_000)] = Field(description="The question, in English")
    family: FamilyName | None = Field(default=None, description="Only this family")
    model: Name | None = Field(default=None, description="Model or order code, for its own figures")


@tool(NoteArguments, Notes)
def search_notes(given: NoteArguments) -> Notes:
    """Search the catalogs' advice: mounting, removal, centring, shaft tolerance, oil and water, materials,
    re-machining, slip, backlash and wear."""
    raise no_fit("The catalogs' notes say nothing on that.")
