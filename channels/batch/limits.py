"""The sizes past which a file is refused, before any row is answered."""

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 32 * MEGABYTE
MAX_UNPACKED_BYTES = 128 * MEGABYTE
MAX_ROWS = 200_000
MAX_COLUMNS = 250
MAX_CELLS = 10_000_000
# The headings must be among the first so many rows that hold anything.
MAX_TITLE_ROWS = 50


def unpacked_bytes(max_rows: int) -> int:
    """A caller that takes few rows, such as a public page, need not unpack a large workbook either."""
    return min(MAX_UNPACKED_BYTES, 15 * MEGABYTE + 1_000 * max_rows)


def too_many_rows(max_rows: int) -> ValueError:
    return ValueError(f"the file has more than {max_rows:,} rows, which is the limit: split it")


def too_many_cells() -> ValueError:
    return ValueError(
        f"the file has more than {MAX_COLUMNS} columns or {MAX_CELLS:,} cells, which is the limit: "
        "copy the list alone to a new file"
    )
