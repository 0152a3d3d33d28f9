"""Remakes the manual's pictures from the demo: `make screenshots`."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Locator, expect

from bot.demo import cast
from bot.demo.runner import Demo
from bot.demo.script import Script
from tests.practice.browser import DESKTOP, Visitor, chromium, visit

IMAGES = Path(__file__).with_name("images")
REPORT = b"""Incident Number,Request Number,Position,Received,Status
MT-FNF-000567,O-11,TFLD,07/13/2026 1000,Filled
MT-FNF-000567,O-41,DIVS,07/15/2026 0730,Pending
MT-FNF-000567,O-42,HECM (T),07/15/2026 0735,Pending
"""
UNKNOWN_REPORT = b"""Inc Number,Order No,Catalog Item,Logged,Disposition
MT-FNF-000567,O-41,DIVS,07/15/2026 0730,Pending
"""
ORDER = """Please fill O-61 (DIVS) and O-62 (TFLD) for MT-FNF-000567.
Needed Date/Time 07/17/26 0600 MDT
Special needs: rental car authorized"""


def card(channel: str, text: str) -> Callable[[Visitor], Locator]:
    """A function that opens the channel and finds the message with this text."""

    def find(visitor: Visitor) -> Locator:
        visitor.open(channel)
        return visitor.message(text)

    return find


def home(visitor: Visitor) -> Locator:
    visitor.page.set_viewport_size({"width": DESKTOP, "height": 1400})  # or the bottom is blank
    visitor.open("home")
    expect(visitor.home).to_contain_text("Due next")
    return visitor.home


def preview_of(report: bytes, visitor: Visitor) -> None:
    visitor.open(cast.OVERHEAD.id)
    visitor.send("/mob import requests")
    file = {"name": "report.csv", "mimeType": "text/csv", "buffer": report}
    visitor.modal.locator("input[type=file]").set_input_files(file)
    expect(visitor.modal).to_contain_text("report.csv")
    visitor.press("Preview", visitor.modal)


def import_preview(visitor: Visitor) -> Locator:
    preview_of(REPORT, visitor)
    expect(visitor.modal).to_contain_text("Confirm")
    return visitor.modal


def import_columns(visitor: Visitor) -> Locator:
    visitor.page.set_viewport_size({"width": DESKTOP, "height": 1050})
    preview_of(UNKNOWN_REPORT, visitor)
    expect(visitor.modal).to_contain_text("Say below")
    return visitor.modal


def import_the_rest(visitor: Visitor) -> Locator:
    visitor.page.set_viewport_size({"width": DESKTOP, "height": 1050})
    preview_of(REPORT + b"MT-FNF-000567,O-43,DIVS,ASAP,Pending\n", visitor)
    expect(visitor.modal).to_contain_text("Load the rest")
    visitor.modal.get_by_role("checkbox").first.check()
    visitor.press("Preview", visitor.modal)
    expect(visitor.modal).to_contain_text("Confirm")
    return visitor.modal


def several(visitor: Visitor) -> Locator:
    visitor.open(cast.OVERHEAD.id)
    visitor.send("/mob utf MT-FNF-567 O-51 thru O-56 HECM needed 7/18 0600")
    expect(visitor.message("Requests entered together")).to_contain_text("Open: 6")
    visitor.send("/mob O-51 O-52 filled")
    expect(visitor.message("Requests entered together")).to_contain_text("Filled: 2")
    expect(visitor.message("Requests entered together")).to_contain_text("2 replies")
    return visitor.message("Requests entered together")


def paste_preview(visitor: Visitor) -> Locator:
    visitor.page.set_viewport_size({"width": DESKTOP, "height": 1050})
    visitor.open(cast.OVERHEAD.id)
    visitor.send("/mob utf paste")
    visitor.modal.locator("textarea").fill(ORDER)
    visitor.press("Preview", visitor.modal)
    expect(visitor.modal).to_contain_text("Confirm")
    return visitor.modal


def a_deadline_arrives(visitor: Visitor) -> Locator:
    visitor.open(cast.OVERHEAD.id)
    visitor.send("/mob utf MT-FNF-000567 O-12 DIVS received 7/14 1400")
    expect(visitor.message("fill it, say that you can")).to_contain_text("O-12")
    visitor.jump("+1 h")
    expect(visitor.message("The 48 hours are up")).to_be_visible()
    return visitor.page.locator("body")


PICTURES = {
    "utf": card(cast.OVERHEAD.id, "O-11 TFLD"),
    "international": card(cast.INTERNATIONAL.id, "Nobody may travel"),
    "extension": card(cast.OVERHEAD.id, "Home unit supervisor"),
    "home": home,
    "import": import_preview,
    "import-columns": import_columns,
    "import-rest": import_the_rest,
    "several": several,
    "paste": paste_preview,
    "demo": a_deadline_arrives,  # last, since it moves the clock
}


def wall_board(browser: Browser, folder: Path) -> None:
    """Picture the board in a demo of its own, with the levels set and a request overdue."""
    folder.mkdir()
    demo = Demo(folder)
    try:
        script = Script(demo.bot.runtime)
        script.line(cast.DANA, "duty take until 1800")
        script.line(cast.DANA, "utf MT-FNF-000567 O-51 DIVS received 7/13 0730")
        script.form(cast.CORA, "pl.set", national="4", area="3")
        page = browser.new_page(viewport={"width": 1920, "height": 1080})
        page.goto(demo.board_url)
        page.wait_for_function("() => document.fonts.size === 2")
        page.screenshot(path=IMAGES / "board.png")
    finally:
        demo.stop()


def main() -> None:
    with TemporaryDirectory() as folder, chromium() as browser:
        wall_board(browser, Path(folder) / "board")
        demo = Demo(Path(folder))
        try:
            for name, find in PICTURES.items():
                with visit(browser, demo.workspace.url) as visitor:
                    visitor.page.locator("#toasts").evaluate("tray => tray.style.display = 'none'")
                    find(visitor).screenshot(path=IMAGES / f"{name}.png", animations="disabled")
                    if visitor.modal.is_visible():
                        demo.workspace.person(cast.DANA.id).close()
        finally:
            demo.stop()


if __name__ == "__main__":
    main()
