"""Deterministic tools over the catalog."""
