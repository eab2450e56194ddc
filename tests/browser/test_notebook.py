"""Runs that a real Jupyter kernel displays, side by side in one page."""

import json
import os
import re
import sys
from subprocess import DEVNULL

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from playwright.sync_api import expect

from tests.browser.driving import ROOT

CELLS = (
    "import mms\nmms.solve({'Ann': [8, 3, 4], '</iframe>\"Ben': [5, 6, 1]})",
    "mms.solve('sample_instances/00-every-phase.json', seed=1)",
)


def displayed(cells, folder):
    """What each cell's last line shows, by MIME type."""
    connection = {"connection_file": str(folder / "kernel.json"), "transport": "tcp", "ip": "127.0.0.1"}
    kernel = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **connection)
    kernel.kernel_spec.argv[0] = sys.executable
    kernel.start_kernel(cwd=ROOT, env={**os.environ, "IPYTHONDIR": str(folder)}, stderr=DEVNULL)
    client, messages = kernel.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(60)
        for cell in cells:
            reply = client.execute_interactive(cell, output_hook=messages.append, timeout=60)
            assert reply["content"]["status"] == "ok", reply["content"]
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
    return [message["content"]["data"] for message in messages if message["msg_type"] == "execute_result"]


def test_two_runs_play_in_one_notebook_offline_and_apart(new_page, tmp_path):
    outputs = displayed(CELLS, tmp_path)
    assert outputs[0]["text/plain"] == "<Run of three-quarters on 2×3: 6 steps, all reach 3/4>"
    file = tmp_path / "notebook.html"
    file.write_text("<!doctype html><meta charset=utf-8><textarea></textarea><div></div><div></div>", "utf-8")
    page = new_page(file.as_uri(), offline=True)
    for place, output in enumerate(outputs):
        page.locator("body > div").nth(place).evaluate(
            "(cell, html) => cell.innerHTML = html", output["text/html"]
        )
    small, large = (page.frame_locator("iframe").nth(place).locator(".mms") for place in range(2))
    expect(small.locator("[data-row]")).to_have_count(2)
    expect(large.locator("[data-row]")).to_have_count(6)
    expect(small).to_contain_text('</iframe>"Ben')

    large.locator('[data-do="forward"]').click()
    for _ in ("the plan", "the question", "its outcome"):
        page.keyboard.press("ArrowRight")
    expect(large).to_contain_text("Cleo leaves with House")
    expect(small).to_have_attribute("data-step", "1")
    for control in ("forward", "last"):
        small.locator(f'[data-do="{control}"]').click()
    page.locator("textarea").press("ArrowRight")
    expect(small).to_have_attribute("data-kind", "result")
    expect(large).to_have_attribute("data-step", "2")


def test_the_example_notebook_runs_and_ends_on_the_counterexample_of_its_page(tmp_path):
    notebook = json.loads((ROOT / "docs" / "your-algorithm.ipynb").read_bytes())
    cells = ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code"]
    page = (ROOT / "docs" / "your-algorithm.md").read_text(encoding="utf-8")
    played, short, broken, _, rows = displayed(
        [*cells, "[list(map(int, row)) for row in table.rows]"], tmp_path
    )
    assert cells[0] in page and short["text/plain"] == "0"
    assert "<iframe" in played["text/html"] and "short" in broken["text/plain"]
    printed = [
        list(map(int, re.findall(r"\d+", line)[:-1])) for line in re.findall(r"\| (?:Ann|Ben) .*", page)
    ]
    assert json.loads(rows["text/plain"]) == printed
