"""Every Python block of the manual runs. The blocks of one page share their names."""

import re
import shutil

import pytest
from support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", ROOT / "python" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks_of(page):
    """Each block, after enough empty lines that a traceback gives its line in the page."""
    text = page.read_text(encoding="utf-8")
    for block in re.finditer(r"^( *)```(?:python|py)\b.*?\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL):
        code = re.sub(f"(?m)^{block[1]}", "", block[2])
        yield "\n" * text.count("\n", 0, block.start(2)) + code


WITH_CODE = {page.relative_to(ROOT).as_posix(): page for page in PAGES if any(blocks_of(page))}


def test_the_blocks_are_found():
    assert {"python/README.md", "docs/python.md"} <= WITH_CODE.keys()


@pytest.mark.parametrize("name", WITH_CODE)
def test_a_pages_blocks_run(name):
    shutil.copytree(EXAMPLES, "examples")
    names = {"__name__": "__main__"}
    for block in blocks_of(WITH_CODE[name]):
        exec(compile(block, WITH_CODE[name], "exec"), names)
