"""What a phone on the same network needs: this computer's address, and a certificate for it."""

import os
import re
import ssl
import tempfile
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address
from pathlib import Path

import ifaddr
import psutil
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from cprpuck_host.errors import PuckError
from cprpuck_host.files import move
from cprpuck_host.toolchain.cache import cache_folder

EVERY_ADDRESS = IPv4Address(0)
_LIFE = timedelta(days=365)  # phones refuse much longer ones outright
_NAME = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "cprpuck")])

# An adapter is known by a short name on Linux and macOS, and on Windows by its driver's description, which is
# seldom translated. In each pattern, the short names come first.
_WI_FI = re.compile(r"^(wl|en0$)|wi-?fi|wireless|wlan|802\.11")
_VIRTUAL = re.compile(
    r"^(docker|podman|lx[cd]|br-|bridge|veth|virbr|vbox|vmnet|vnic|feth|u?tun|tap|wg|zt|ppp|ipsec|cscotun|gpd)"
    r"|virtual|vmware|hyper-v|loopback|bluetooth|vpn|tunnel|wintun|wireguard|tailscale|zerotier|juniper"
)
# The adapter and the address with which Windows and macOS share their connection.
_HOTSPOTS = {"192.168.137.1": re.compile(r"wi-fi direct|hosted"), "192.168.2.1": re.compile(r"^bridge1\d\d$")}
_LONGEST_SHARED_PREFIX_BITS = 30  # a longer one leaves no address for a phone, so it is a VPN's


@dataclass(frozen=True)
class Endpoint:
    """Where a server listens, and what its links call it."""

    address: str = "127.0.0.1"
    host: str = "127.0.0.1"
    tls: ssl.SSLContext | None = None
    warns: bool = False  # phones will, of a certificate that this computer made
    networks: dict[str, str] = field(default_factory=dict)  # each address that links may use, and its label

    @property
    def is_local(self) -> bool:
        return IPv4Address(self.address).is_loopback

    @property
    def other_hosts(self) -> list[str]:
        return [host for host in self.networks if host != self.host]

    def origin(self, port: int, host: str | None = None) -> str:
        return f"{'https' if self.tls else 'http'}://{host or self.host}:{port}"


def self_signed(address: IPv4Address) -> Endpoint:
    served = _networks_at(address)
    return Endpoint(str(address), next(iter(served)), tls_context([*map(IPv4Address, served)]), True, served)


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
    if host is not None:
        return Endpoint(str(address), host, context)
    named = set(map(str, names.get_values_for_type(x509.IPAddress)))
    served = {one: label for one, label in _networks_at(address).items() if one in named}
    covered = [*served, *(name for name in names.get_values_for_type(x509.DNSName) if "*" not in name)]
    if not covered:
        raise PuckError(f"{certificate} does not name this computer; give --host the name for the links")
    return Endpoint(str(address), covered[0], context, networks=served)


def networks() -> dict[str, str]:
    """This computer's addresses, each with a label. The likeliest to be on the phones' network is first."""
    down = _adapters_down()
    found = [
        (_rank(adapter.nice_name.lower(), ip), ip)
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if ip.is_IPv4 and ip.nice_name not in down
        if not (IPv4Address(ip.ip).is_loopback or IPv4Address(ip.ip).is_link_local)
    ]
    if not found:
        raise PuckError("this computer is on no network; join the phone's Wi-Fi and try again")
    return {str(ip.ip): f"{ip.ip} ({ip.nice_name})" for _, ip in sorted(found, key=lambda one: one[0])}


def _networks_at(address: IPv4Address) -> dict[str, str]:
    return networks() if address == EVERY_ADDRESS else {str(address): str(address)}


def _adapters_down() -> set[str]:
    """Windows goes on listing the address of an unplugged cable, or of a hotspot that is off."""
    try:
        return {name for name, state in psutil.net_if_stats().items() if not state.isup}
    except OSError:  # some sandboxes will not say
        return set()


def _rank(adapter: str, ip: ifaddr.IP) -> tuple[bool | IPv4Address, ...]:
    """A hotspot first, then Wi-Fi, then cables, and last the adapters of virtual machines and VPNs.

    The default route is no guide. A VPN takes it, a hotspot never has it, and a network with no internet may
    have none.
    """
    address = str(ip.ip)
    is_hotspot = address in _HOTSPOTS and _HOTSPOTS[address].search(adapter)
    is_tunnel = ip.network_prefix > _LONGEST_SHARED_PREFIX_BITS
    return (
        not is_hotspot,
        is_tunnel or bool(_VIRTUAL.search(adapter)),
        not _WI_FI.search(adapter),
        is_tunnel,
        address.endswith(".1"),  # a router has that address, so this network is the computer's own making
        not address.startswith("192.168."),
        IPv4Address(address),
    )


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
    move(Path(draft), path)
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
