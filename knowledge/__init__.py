"""The catalog: reviewable text tables, the SQLite file built from them, and typed read access."""

from shaftmate.knowledge.files import CatalogError
from shaftmate.knowledge.index import Catalog
from shaftmate.knowledge.storage import catalog

__all__ = ["Catalog", "CatalogError", "catalog"]
