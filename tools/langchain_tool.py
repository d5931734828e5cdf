"""A registry entry as a LangChain tool. It has a module of its own because importing LangChain is slow."""

from typing import Any

from langchain_core.tools import BaseTool

from shaftmate.tools.briefing import brief
from shaftmate.tools.registry import call_tool


class RegistryTool(BaseTool):
    """Its schema is plain JSON, which LangChain does not validate: a model gets our `invalid` result."""

    brief: bool = False

    def _run(self, /, **arguments: Any) -> Any:
        result = call_tool(self.name, arguments)
        return brief(result) if self.brief else result
