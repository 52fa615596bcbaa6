"""What a phone on the same network needs: this computer's address, and a certificate for it."""

import os
import ssl
import tempfile
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address
from pathlib import Path

import ifaddr
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain.cache import cache_folder

EVERY_ADDRESS = IPv4Address(0)
_LIFE = timedelta(days=365)  # phones refuse much longer ones outright
_NAME = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "cprpuck")])
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vbox", "vmnet", "bridge", "tun", "utun", "wg", "tailscale")


@dataclass(frozen=True)
class Endpoint:
    """Where a server listens, and what its links call it."""

    address: str = "127.0.0.1"
    host: str = "127.0.0.1"
    tls: ssl.SSLContext | None = None
    warns: bool = False  # phones will, of a certificate that this computer made
    other_hosts: tuple[str, ...] = ()

    @property
    def is_local(self) -> bool:
        return IPv4Address(self.address).is_loopback

    def origin(self, port: int) -> str:
        return f"{'https' if self.tls else 'http'}://{self.host}:{port}"


def self_signed(address: IPv4Address) -> Endpoint:
    served = addresses() if address == EVERY_ADDRESS else [address]
    first, *others = map(str, served)
    return Endpoint(str(address), first, tls_context(served), True, tuple(others))


def with_certificate(address: IPv4Address, certificate: Path, key: Path | None, host: str | None) -> Endpoint:
    """The user's own. Links give a name that it covers, since any other would bring a warning."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    data = certificate.read_bytes()
    if key:
        key.read_bytes()  # for an error that names the file
    try:
        parsed = x509.load_pem_x509_certificate(data)
        names = parsed.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    except (ValueError, x509.ExtensionNotFound) as error:
        raise PuckError(f"{certificate} is not a server's certificate; give one in PEM form") from error
    if parsed.not_valid_after_utc < datetime.now(UTC):
        raise PuckError(f"{certificate} has expired; renew it, or leave out --certificate")
    try:
        context.load_cert_chain(certificate, key, password="")
    except ssl.SSLError as error:
        raise PuckError(
            f"{key or certificate} lacks the certificate's key; give --key its PEM file, with no password"
        ) from error
    if host is None:
        own = addresses() if address == EVERY_ADDRESS else [address]
        covered = [str(one) for one in own if one in names.get_values_for_type(x509.IPAddress)]
        covered += [name for name in names.get_values_for_type(x509.DNSName) if "*" not in name]
        if not covered:
            raise PuckError(f"{certificate} does not name this computer; give --host the name for the links")
        host = covered[0]
    return Endpoint(str(address), host, context)


def addresses() -> list[IPv4Address]:
    """This computer's, with the likeliest to be on the phone's network first."""
    ranked = [
        (adapter.nice_name.lower().startswith(_VIRTUAL), not ip.ip.startswith("192.168."), IPv4Address(ip.ip))
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str)
    ]
    found = [address for *_, address in sorted(ranked) if not (address.is_loopback or address.is_link_local)]
    if not found:
        raise PuckError("this computer is on no network; join the phone's Wi-Fi and try again")
    return found


def tls_context(served: list[IPv4Address]) -> ssl.SSLContext:
    """The certificate is kept, so that a phone which has accepted it need not be asked again."""
    path = cache_folder() / "web" / "certificate.pem"
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        if _covers(path, served):
            context.load_cert_chain(path)
            return context
    except (OSError, ValueError, x509.ExtensionNotFound):
        pass  # missing or damaged
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, draft = tempfile.mkstemp(dir=path.parent)  # which only its owner can read
    with os.fdopen(handle, "wb") as file:
        file.write(_key_and_certificate(served))
    context.load_cert_chain(draft)
    os.replace(draft, path)
    return context


def _covers(path: Path, served: list[IPv4Address]) -> bool:
    certificate = x509.load_pem_x509_certificate(path.read_bytes())
    names = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    is_fresh = certificate.not_valid_after_utc > datetime.now(UTC) + timedelta(days=7)
    return is_fresh and set(served) <= set(names.get_values_for_type(x509.IPAddress))


def _key_and_certificate(served: list[IPv4Address]) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    since = datetime.now(UTC) - timedelta(days=1)  # the phone's clock may be behind
    names = [x509.DNSName("localhost"), *map(x509.IPAddress, served)]
    certificate = (
        x509.CertificateBuilder(
            _NAME, _NAME, key.public_key(), x509.random_serial_number(), since, since + _LIFE
        )
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return private + certificate.public_bytes(pem)
