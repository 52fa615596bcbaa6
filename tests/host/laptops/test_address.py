"""Which of a laptop's addresses goes into the QR code."""

import errno
import importlib

import psutil
import pytest

from cprpuck_host.cli import main
from cprpuck_host.errors import PuckError
from cprpuck_host.web import lan
from cprpuck_host.web.server import SiteServer

WI_FI = "10.20.3.44/16 WLAN: Intel(R) Wi-Fi 6 AX201 160MHz"
CABLE = "10.30.0.9/24 Ethernet: Realtek PCIe GbE Family Controller"
HOTSPOT = "192.168.137.1/24 Local Area Connection* 2: Microsoft Wi-Fi Direct Virtual Adapter #2"
VIRTUALBOX = "192.168.56.1/24 Ethernet 2: VirtualBox Host-Only Ethernet Adapter"
WSL = "172.22.96.1/20 vEthernet (WSL): Hyper-V Virtual Ethernet Adapter"
OUT_OF_REACH = [
    VIRTUALBOX,
    WSL,
    "192.168.80.1/24 VMware Network Adapter VMnet8: VMware Virtual Ethernet Adapter for VMnet8",
    "192.168.200.5/24 Ethernet 3: Cisco AnyConnect Virtual Miniport Adapter for Windows x64",
    "192.168.200.5/24 Ethernet 3: Fortinet SSL VPN Virtual Ethernet Adapter",
    "10.8.0.6/24 Local Area Connection: TAP-Windows Adapter V9",
    "10.5.0.2/16 school: WireGuard Tunnel",
    "192.168.9.4/32 School: School",  # Windows' own VPN goes by whatever it was named
    "192.168.49.12/24 Local Area Connection* 1: Microsoft Wi-Fi Direct Virtual Adapter",  # to a projector
    "192.168.44.2/24 Bluetooth Network Connection: Bluetooth Device (Personal Area Network)",
    "192.168.64.1/24 bridge100",
    "192.168.7.2/24 utun4",
    "10.0.0.2/24 ipsec0",
    "10.211.55.2/24 vnic0",
    "192.168.122.1/24 virbr0",
    "192.168.5.1/24 unheard-of0",
]


def address_of(adapter):
    return adapter.partition("/")[0]


@pytest.mark.parametrize("real", [WI_FI, CABLE, "172.20.10.2/28 en0", "10.30.0.9/24 en7"])
def test_a_real_network_beats_virtual_machines_and_vpns(laptop, real):
    for other in OUT_OF_REACH:
        laptop(other, real)
        assert list(lan.networks()) == [address_of(real), address_of(other)], other


@pytest.mark.parametrize(
    ("best", "other"),
    [
        (HOTSPOT, WI_FI),
        ("192.168.2.1/24 bridge100", "10.30.0.9/24 en0"),
        ("10.42.0.1/24 wlp2s0", "192.168.1.7/24 enp3s0"),
        (WI_FI, "192.168.1.7/24 Ethernet: Realtek USB GbE Family Controller"),
        (WI_FI, "192.168.1.7/24 Ethernet 4: An Unheard-of Adapter"),
        (WI_FI, "192.168.137.1/24 Ethernet: Realtek PCIe GbE Family Controller"),
        ("10.20.3.44/16 en0", "192.168.1.7/24 en5"),
        ("10.20.3.44/16 vEthernet (External): Hyper-V Virtual Ethernet Adapter #2", VIRTUALBOX),
    ],
)
def test_a_hotspot_beats_wi_fi_and_wi_fi_beats_a_cable(laptop, best, other):
    laptop(other, best)
    assert list(lan.networks()) == [address_of(best), address_of(other)]


def test_an_adapter_that_is_down_or_was_given_no_address_is_left_out(laptop):
    adapters = HOTSPOT, WI_FI, CABLE, "169.254.3.4/16 en3", "127.0.0.1/8 lo0"
    laptop(*adapters, down=["Local Area Connection* 2", "WLAN"])
    assert lan.networks() == {"10.30.0.9": "10.30.0.9 (Ethernet)"}
    laptop(WI_FI, down=["WLAN"])
    with pytest.raises(PuckError, match="no network"):
        lan.networks()


def test_a_system_that_will_not_say_what_is_down_still_serves(laptop, monkeypatch):
    def refuse():
        raise OSError(errno.EINVAL, "Invalid argument")

    laptop(WI_FI)
    monkeypatch.setattr(psutil, "net_if_stats", refuse)
    assert list(lan.networks()) == ["10.20.3.44"]


def test_ones_own_certificate_offers_only_the_addresses_that_it_covers(laptop, tmp_path):
    laptop(CABLE, WI_FI)
    lan.self_signed(lan.EVERY_ADDRESS)
    laptop(CABLE, WI_FI, HOTSPOT)
    own = tmp_path / "web" / "certificate.pem"
    endpoint = lan.with_certificate(lan.EVERY_ADDRESS, own, None, None)
    assert (endpoint.host, endpoint.other_hosts) == ("10.20.3.44", ["10.30.0.9"])
    assert lan.with_certificate(lan.EVERY_ADDRESS, own, None, "class.example.org").other_hosts == []


@pytest.fixture
def printed(monkeypatch, tmp_path, capsys):
    """By a command that does all but build the phone page and serve."""
    monkeypatch.setattr(SiteServer, "serve_forever", lambda server: None)
    monkeypatch.chdir(tmp_path)

    def run(name, *arguments):
        monkeypatch.setattr(importlib.import_module(f"cprpuck_host.commands.{name}"), "build_site", dict)
        assert main([name, *arguments, "--lan", "--port", "0"]) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("command", [["class", "monday"], ["web"]])
def test_the_terminal_names_the_other_addresses_if_there_are_any(laptop, printed, command):
    laptop(VIRTUALBOX, WI_FI)
    link, _, advice = printed(*command).partition("If it still")
    assert "https://10.20.3.44:" in link and "192.168.56.1" not in link
    assert "192.168.56.1 (Ethernet 2)" in advice
    laptop(WI_FI)
    assert "If it still" not in printed(*command)


def test_the_terminals_code_is_dark_on_light_whatever_the_terminals_colours(laptop, printed, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    laptop(WI_FI)
    rows = [line for line in printed("web").splitlines() if "\N{FULL BLOCK}" in line]
    white_on_black = "\x1b[97;40m"  # the blocks are the code's light squares
    assert len(rows) > 10 and all(row.startswith(white_on_black) for row in rows)
