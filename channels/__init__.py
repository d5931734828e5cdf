"""The ways in: command line, HTTP, MCP, Slack, web page and batch files."""
