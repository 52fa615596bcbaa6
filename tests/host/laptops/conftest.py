"""What Windows and macOS do, staged with stand-ins. Everything listens on loopback alone."""

from types import SimpleNamespace

import ifaddr
import psutil
import pytest

from cprpuck_host.web import lan, server


@pytest.fixture
def laptop(tmp_path, monkeypatch):
    """Takes its adapters, as "ADDRESS/BITS NAME" or, on Windows, "ADDRESS/BITS NAME: DESCRIPTION"."""
    listen = server._listen
    monkeypatch.setattr(server, "_listen", lambda address, port: listen("127.0.0.1", port))
    monkeypatch.setattr(lan, "cache_folder", lambda: tmp_path)

    def with_adapters(*lines, down=()):
        adapters, states = [], {}
        for line in lines:
            network, names = line.split(" ", 1)
            (address, bits), (name, _, description) = network.split("/"), names.partition(": ")
            ips = [ifaddr.IP(("fe80::1", 0, 1), 64, name), ifaddr.IP(address, int(bits), name)]
            adapters.append(ifaddr.Adapter(name, description or name, ips))
            states[name] = SimpleNamespace(isup=name not in down)
        monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: states)

    return with_adapters
