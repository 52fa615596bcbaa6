"""What a visitor meets when the page cannot coach."""

from cprpuck_host import replay
from cprpuck_host.simulation.motion import Pause, Press
from tests.host.web.phones import perform
from tests.host.web.visitor import DESKTOP
from tests.support.browser import new_context


def problem(visitor, name):
    """The page calls a sensor silent for as long as the browser has given no reason."""
    visitor.page.click("#start")
    return visitor.wait_for(f"#problem[data-problem={name}]").inner_text()


def test_a_refusal_says_how_to_allow_the_sensor_and_keeps_earlier_attempts(visit):
    visitor = visit()
    visitor.start()
    visitor.press(perform([Pause(1.5), Press(count=5), Pause(0.5)])[0])
    visitor.stop()
    visitor.page.context.grant_permissions([])
    later = visitor.come_back()
    text = problem(later, "refused")
    assert "refused" in text and "iPhone" in text and "Android" in text
    later.click("#back")
    later.click("#attempts button")
    assert later.wait_for("#result-count").inner_text() == "5"


def test_a_phone_with_no_sensor_is_told_so(visit):
    assert "No motion sensor" in problem(visit(sensor=False, real_time=True), "absent")


def test_a_page_that_is_not_secure_says_how_to_get_one_that_is(visit, site):
    def answer_for_the_host(context):
        context.route("**", lambda route: route.fulfill(body=site["index.html"], content_type="text/html"))

    assert "https://" in problem(visit(url="http://phone.test/", prepare=answer_for_the_host), "insecure")


def test_a_browser_that_cannot_run_it_says_so(browser, page_file):
    with new_context(browser) as context:
        page = context.new_page()
        page.add_init_script("delete window.DecompressionStream")
        page.goto(page_file.as_uri())
        page.wait_for_selector("#problem[data-problem=unsupported]")
        assert "Safari 16.4" in page.inner_text("#problem")


def test_a_desktop_gets_a_simulated_rescuer_labelled_as_such(visit, tmp_path):
    visitor = visit(DESKTOP, sensor=False, real_time=True)
    visitor.start()
    assert "no motion sensor" in visitor.wait_for("#simulated").inner_text()
    visitor.pass_time_until("#cue[data-cue=good]")
    visitor.stop()
    assert visitor.page.is_visible("#result-simulated")
    assert visitor.save(tmp_path).name.startswith("simulated")


def test_a_browser_that_keeps_nothing_still_gives_the_result_and_its_file(visit, tmp_path):
    visitor = visit(prepare=lambda context: context.add_init_script("delete window.indexedDB"))
    visitor.start()
    visitor.press(perform([Pause(1), Press(count=4), Pause(0.3)])[0])
    visitor.click("#stop")
    assert "would not keep" in visitor.wait_for("#notices").inner_text()
    assert len(replay(visitor.save(tmp_path)).strokes) == 4


def test_it_installs_and_then_works_with_no_server(visit, serve):
    server = serve()
    visitor = visit(url=f"http://127.0.0.1:{server.server_port}/")
    assert (
        visitor.page.evaluate("navigator.serviceWorker.ready.then(({ scope }) => scope)") == visitor.page.url
    )
    manifest = visitor.page.context.new_cdp_session(visitor.page).send("Page.getAppManifest")
    assert manifest["errors"] == [] and "standalone" in manifest["data"]
    server.shutdown()
    server.server_close()
    visitor.come_back().start()
