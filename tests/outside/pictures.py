"""Opens the pages and pictures of the command in Chromium and Graphviz. Usage: pictures.py DFAGEN CHROMIUM"""

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

CASES = Path(__file__).resolve().parent.parent / "cases"
ODD_NAME = '</script><img src=x onerror="document.title=1">\\&amp;'
ODD_SPEC = f"automaton {{ start {json.dumps(ODD_NAME)}; accept b; {json.dumps(ODD_NAME)} -> b: '<'; }}"


def dfagen(*arguments: str | Path) -> str:
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=True).stdout


def show(page: Page, folder: Path, *source: str | Path) -> None:
    file = folder / "page.html"
    file.write_text(dfagen("explain", *source, "--html"), encoding="utf-8")
    page.goto(file.as_uri())


def marked(page: Page, stage: int) -> list[str]:
    return page.locator(f'[data-stage="{stage}"] .state.current text').all_text_contents()


def check_verdicts(page: Page, folder: Path) -> None:
    for name, expected in tomllib.loads((CASES / "textbook/expected.toml").read_text(encoding="utf-8")).items():
        show(page, folder, CASES / "textbook" / name)
        for verdict in ("accept", "reject"):
            for word in expected[verdict]:
                page.fill("#word", word)
                assert page.text_content("#verdict") == f"{verdict}ed", (name, word)


def check_steps(page: Page, folder: Path) -> None:
    show(page, folder, CASES / "textbook/decimal.tsv")
    page.locator("#word").press_sequentially("5.6")
    page.click("#first")
    for states, subset in [(["q0", "q1"], "A"), (["q1", "q4"], "D"), (["q2", "q3", "q5"], "F"), (["q3", "q5"], "E")]:
        assert (marked(page, 0), marked(page, 2)) == (states, [subset])
        page.click("#next")
    page.click("#back")
    assert page.text_content("#verdict") == "step 2 of 3"


def check_other_symbols(page: Page, folder: Path) -> None:
    show(page, folder, CASES / "files/coins.tsv")
    page.fill("#word", "10 5")
    assert marked(page, 0) == ["15"]
    show(page, folder, CASES / "files/edges.tsv")
    page.fill("#word", "0110")
    assert page.locator(".now").first.text_content() == "In: low; output: . / . v"
    show(page, folder, "-p", ODD_SPEC)
    assert marked(page, 0) == [ODD_NAME] and page.locator("img").count() == 0


def check_svg(page: Page, folder: Path) -> None:
    """Each picture is well formed, and no text runs off it or out of its state."""
    misfits = """() => {
        const holds = (outer, inner) => {
            const [a, b] = [outer.getBoundingClientRect(), inner.getBoundingClientRect()];
            return a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;
        };
        const frame = (text) => text.parentNode.querySelector("ellipse") ?? document.documentElement;
        return [...document.querySelectorAll("text")].filter((text) => !holds(frame(text), text)).length;
    }"""
    for source in sorted((CASES / "textbook").glob("*.tsv")):
        file = folder / "picture.svg"
        file.write_text(dfagen("convert", source, "--to", "svg", "--stage", "dfa"), encoding="utf-8")
        page.goto(file.as_uri())
        assert page.locator("parsererror").count() == 0 and page.locator(".state").count() > 1, source
        assert page.evaluate(misfits) == 0, source


def check_dot() -> None:
    dot = dfagen("convert", "-p", ODD_SPEC, "--to", "dot")
    drawn = json.loads(subprocess.run(["dot", "-Tjson"], input=dot, capture_output=True, text=True, check=True).stdout)
    texts = [
        step["text"] for part in drawn["objects"] + drawn["edges"] for step in part.get("_ldraw_", []) if "text" in step
    ]
    assert texts == [ODD_NAME, "b", "<"], texts


def main() -> None:
    check_dot()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        page = playwright.chromium.launch(executable_path=sys.argv[2]).new_context(offline=True).new_page()
        faults: list[str] = []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("request", lambda request: None if request.is_navigation_request() else faults.append(request.url))
        for check in (check_verdicts, check_steps, check_other_symbols, check_svg):
            check(page, Path(folder))
        assert not faults, faults
    print("the pages and pictures work")


if __name__ == "__main__":
    main()
