"""Words to tool calls to words."""
