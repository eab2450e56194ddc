"""An instance as a token for a URL: VERSION.PAYLOAD.CHECKSUM.

Every version keeps this envelope, so that any release can tell a newer link from a damaged one.
"""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

from mms.errors import InputError
from mms.formats.json_text import parse_json
from mms.formats.limits import MAX_FILE_BYTES
from mms.formats.names import encodable
from mms.formats.project import project_json, read_project
from mms.model.instance import Instance

VERSION = 1
_ENVELOPE = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]+)\.([0-9a-f]{8})")
_DAMAGED = (
    "This link is damaged: part of it was lost or changed on the way. Ask for it again, or for the file."
)


def encode_link(instance: Instance) -> str:
    """The token, however long: compare it with MAX_LINK_CHARS before offering it."""
    text = json.dumps(project_json(instance), ensure_ascii=False, separators=(",", ":"))
    packed = zlib.compress(encodable(text).encode(), level=9, wbits=-zlib.MAX_WBITS)
    body = f"{VERSION}.{urlsafe_b64encode(packed).decode().rstrip('=')}"
    return f"{body}.{_checksum(body)}"


def decode_link(token: str) -> Instance:
    envelope = _ENVELOPE.fullmatch(token.strip()) if len(token) <= MAX_FILE_BYTES else None
    if not envelope or envelope[3] != _checksum(f"{envelope[1]}.{envelope[2]}"):
        raise InputError(_DAMAGED)
    if int(envelope[1]) > VERSION:
        raise InputError("This link is from a newer version of the program. Update the program to open it.")
    text = _unpack(envelope[2])
    try:
        if not isinstance(data := parse_json(text), dict):
            raise InputError("It holds no instance.")
        return read_project(data, clean=str).instance()
    except InputError as error:
        raise InputError(f"This link is damaged. {error}") from None


def _checksum(body: str) -> str:
    return f"{zlib.crc32(body.encode()):08x}"


def _unpack(payload: str) -> str:
    unpacker = zlib.decompressobj(wbits=-zlib.MAX_WBITS)
    try:
        data = unpacker.decompress(urlsafe_b64decode(payload + "=="), MAX_FILE_BYTES + 1)
        if unpacker.eof and len(data) <= MAX_FILE_BYTES:
            return data.decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"This link unpacks to more than the limit of {MAX_FILE_BYTES // 10**6} MB.")
    raise InputError(_DAMAGED)
