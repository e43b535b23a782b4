"""Shutting down gives the terminal back, whatever the browser was asking for just then."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from urllib.request import urlopen

import pytest
from anyio import to_thread

from hmo_course.launch.closing import finish_requests
from tests.browser.driving import serving


@pytest.mark.parametrize("stopped_again", [False, True])
def test_a_short_request_is_finished_and_an_endless_one_is_cancelled(stopped_again):
    saved, workers = [], []

    async def save():
        for part in ("first half", "second half"):
            await asyncio.sleep(0)
            saved.append(part)

    async def endless():
        workers.append(await to_thread.run_sync(threading.current_thread))
        loop.stop()
        await asyncio.Event().wait()

    def server():
        asyncio.set_event_loop(loop)
        requests = [loop.create_task(endless())]
        loop.run_forever()
        requests.append(loop.create_task(save()))
        if stopped_again:
            loop.call_soon(loop.stop)
        finish_requests()
        return [request.cancelled() for request in requests]

    loop = asyncio.new_event_loop()
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(server).result() == [True, False]
    loop.close()
    workers[0].join(60)
    assert saved == ["first half", "second half"] and not workers[0].is_alive()


@pytest.mark.slow
def test_the_program_ends_though_a_folder_is_being_listed(tmp_path):
    def keep_asking():
        with suppress(OSError, HTTPException):
            while True:
                urlopen(f"{address}/api/contents/notebooks?token={token}", timeout=60).close()
                answered.set()

    answered = threading.Event()
    with serving(tmp_path, "start", tmp_path / "course") as (address, token):  # awaits its end
        for _ in range(3):
            threading.Thread(target=keep_asking, daemon=True).start()
        assert answered.wait(60)
    after = (tmp_path / "log").read_text("utf-8").partition("Shutting down on")[2]
    assert after and "Traceback" not in after
