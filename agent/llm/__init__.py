"""The optional language model. It chooses tools and arguments; a guard holds them to the user's words."""

from shaftmate.agent.llm.proposal import Proposal, propose
from shaftmate.agent.llm.settings import model_from_env

__all__ = ["Proposal", "model_from_env", "propose"]
