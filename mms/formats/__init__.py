"""Reading and writing instances: files, pasted text, Python data and links."""

from mms.formats.limits import MAX_FILE_BYTES, MAX_LINK_CHARS
from mms.formats.numbers import read_number
from mms.formats.options import Options
from mms.formats.project import decode_link, encode_link, write_json
from mms.formats.read import read_bytes, read_data, read_file, read_text
from mms.formats.reading import Reading, read_cells
from mms.formats.text import clean_name
from mms.formats.write import csv_bytes, write_csv, write_xlsx

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_LINK_CHARS",
    "Options",
    "Reading",
    "clean_name",
    "csv_bytes",
    "decode_link",
    "encode_link",
    "read_bytes",
    "read_cells",
    "read_data",
    "read_file",
    "read_number",
    "read_text",
    "write_csv",
    "write_json",
    "write_xlsx",
]
