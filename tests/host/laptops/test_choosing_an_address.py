"""The board's choice of address, in a browser."""

from contextlib import contextmanager

import pytest
import segno
from playwright.sync_api import expect

from cprpuck_host.classroom.server import ClassServer
from cprpuck_host.classroom.store import Store
from cprpuck_host.web import lan
from tests.host.classroom.conftest import serving
from tests.support.browser import new_context, violations

pytestmark = pytest.mark.browser

WI_FI = "10.20.3.44/16 Wi-Fi: Intel(R) Wi-Fi 6 AX201 160MHz"
CABLE = "10.30.0.9/24 <b>Ethernet: Realtek PCIe GbE Family Controller"
WSL = "172.22.96.1/20 vEthernet (WSL (Hyper-V firewall)): Hyper-V Virtual Ethernet Adapter"
_IS_IN_SIGHT = """(one) => {
    const [own, frame] = [one, one.closest("section")].map((part) => part.getBoundingClientRect());
    return own.left >= frame.left && own.right <= frame.right && own.bottom <= frame.bottom;
}"""


@pytest.fixture
def page(browser):
    errors = []
    with new_context(browser, viewport={"width": 1280, "height": 720}, ignore_https_errors=True) as context:
        context.on("weberror", lambda raised: errors.append(raised.error))
        yield context.new_page()
    assert errors == []


@pytest.fixture
def board(page, laptop, tmp_path):
    """Opens the class on a laptop with these adapters, and gives its first link for phones."""

    @contextmanager
    def opened(*adapters):
        laptop(*adapters)
        endpoint = lan.self_signed(lan.EVERY_ADDRESS)
        with Store(tmp_path / "class") as store:
            server = ClassServer(store, {}, endpoint, 0, [])
            with server.site, serving(server.site):
                page.goto(server.board_link.replace(endpoint.host, "127.0.0.1"))
                expect(page.locator("#totals")).to_contain_text("0 joined")
                yield server.join_link

    return opened


def assert_invites_to(page, host, link):
    code = segno.make(link, micro=False).svg_data_uri(light="white", omitsize=True)
    assert host in link and page.inner_text("#link") == link
    assert page.get_attribute("#code", "src") == code
    assert f"Proceed to {host} (unsafe)" in page.inner_text("#steps")


def test_the_code_and_its_words_follow_the_choice_which_outlasts_a_reload(page, board):
    choice = page.get_by_label("try another address")
    with board(WSL, CABLE, WI_FI) as link:
        assert choice.locator("option").all_text_contents()[:2] == [
            "10.20.3.44 (Wi-Fi)",
            "10.30.0.9 (<b>Ethernet)",
        ]
        assert_invites_to(page, "10.20.3.44", link)
        assert choice.evaluate(_IS_IN_SIGHT) and violations(page) == []

        choice.select_option("10.30.0.9")
        by_cable = link.replace("10.20.3.44", "10.30.0.9")
        assert_invites_to(page, "10.30.0.9", by_cable)
        page.reload()
        assert_invites_to(page, "10.30.0.9", by_cable)
        assert choice.input_value() == "10.30.0.9"

        page.set_viewport_size({"width": 390, "height": 844})
        assert choice.evaluate(_IS_IN_SIGHT)

    with board(WSL, WI_FI) as link:  # the cable has gone
        assert_invites_to(page, "10.20.3.44", link)
        assert choice.input_value() == "10.20.3.44"


def test_one_address_is_no_choice(page, board):
    with board(WI_FI) as link:
        assert_invites_to(page, "10.20.3.44", link)
        assert page.locator("#addresses").count() == 0
