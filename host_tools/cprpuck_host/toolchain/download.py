"""Reads one file from a web server."""

import ssl
from collections.abc import Callable
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.request import urlopen

import truststore

from cprpuck_host.errors import PuckError

TIMEOUT_S = 20.0
LARGEST_BYTES = 32 << 20  # a UF2 that fills the largest flash
_CHUNK_BYTES = 16 << 10


def download(url: str, way_out: str, progress: Callable[[float], None] = lambda share: None) -> bytes:
    """Stops just past LARGEST_BYTES. `way_out` ends each error, with what to do if trying again fails."""
    data = bytearray()
    # The system's own root certificates: python.org's macOS build has none, and a school may add its own.
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    try:
        with urlopen(url, timeout=TIMEOUT_S, context=context) as response:
            expected_bytes = response.length or 0
            while len(data) <= LARGEST_BYTES and (chunk := response.read(_CHUNK_BYTES)):
                data += chunk
                if expected_bytes:
                    progress(len(data) / expected_bytes)
    except HTTPError as error:
        raise PuckError(f"{url} answered {error.code} {error.reason}; try again later, {way_out}") from error
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        cause = getattr(cause, "strerror", None) or cause
        raise PuckError(f"cannot download {url} ({cause}); check the network, {way_out}") from error
    if len(data) < min(expected_bytes, LARGEST_BYTES):
        raise PuckError(f"the download of {url} was cut short; try again, {way_out}")
    return bytes(data)
