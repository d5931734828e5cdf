"""The two sides of a coupling, and where each named thing stands along the drive train."""

from shaftmate.agent.vocabulary import table

DRIVER, DRIVEN = "driver_shaft_mm", "driven_shaft_mm"


def side_of(name: str) -> str:
    """ "driver" or "driven", for a thing that is named by itself."""
    return str(table("roles")["sides"][name]["alone"])


def field_of(name: str) -> str:
    return f"{side_of(name)}_shaft_mm"


def place_of(name: str) -> int:
    """Of two things, the one with the lower place drives."""
    return int(table("roles")["sides"][name]["place"])
