"""The catalog: reviewable tables, their SQLite build and typed read access."""
