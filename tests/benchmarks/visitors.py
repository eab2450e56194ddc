"""Many visitors at once. They speak Streamlit's protocol, since as many browsers would starve the server."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from time import perf_counter

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

_PATIENCE = 120


def crowd(address, count):
    """Everyone opens the default sample on a cold server, renames an agent, and looks again."""
    together = Barrier(count, timeout=_PATIENCE)
    with ThreadPoolExecutor(count) as pool:
        visits = list(pool.map(lambda number: _visit(address, number, together), range(count)))
    opening, editing, served, private = zip(*visits, strict=True)
    measured = (
        f"{sum(served)} served, the last after {max(opening):.1f} s; all edit, the last answered after "
        f"{max(editing):.1f} s; {sum(private)} see their own edit alone"
    )
    work = f"{count} visitors open the default sample together"
    return work, "all served; edits stay private", measured, all(served) and all(private)


def _visit(address, number, together):
    url = address.replace("http", "ws", 1) + "_stcore/stream"
    with connect(url, max_size=None, proxy=None, open_timeout=_PATIENCE, ping_interval=None) as socket:
        together.wait()
        request = BackMsg()
        request.rerun_script.SetInParent()
        opening, page = _rerun(socket, request)
        component = re.search(rb"\$\$ID-[0-9a-f]+-page", page)[0].decode()
        response = page[page.index(b'{"number":0,"response"') :].decode(errors="replace")
        state = _renaming(json.JSONDecoder().raw_decode(response)[0]["response"]["table"], f"Guest{number}x")
        request.rerun_script.widget_states.widgets.add(id=component, json_value=json.dumps({"state": state}))
        together.wait()
        editing, _ = _rerun(socket, request)
        together.wait()
        _, edited = _rerun(socket, request)
    names = set(re.findall(rb"Guest(\d+)x", edited))
    return opening, editing, b'"beats":[' in page, names == {str(number).encode()}


def _rerun(socket, request):
    """The seconds until the script has finished, and all that it sent."""
    start, received = perf_counter(), b""
    socket.send(request.SerializeToString())
    while True:
        message = socket.recv(_PATIENCE)
        received += message
        if ForwardMsg.FromString(message).WhichOneof("type") == "script_finished":
            return perf_counter() - start, received


def _renaming(before, name):
    """What the page sends when the first agent is renamed."""
    sheet = before["sheet"] | {"agents": [name, *before["sheet"]["agents"][1:]]}
    return {"number": 1, "request": {"do": "run", "table": before | {"sheet": sheet}, "before": before}}
