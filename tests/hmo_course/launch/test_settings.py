"""What the browser hears of a kernel's status."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from jupyter_client.session import Session

from hmo_course.launch import settings


@pytest.mark.parametrize(
    "request_, slow, heard",
    [
        ("comm_msg", False, ["comm_msg", "idle"]),
        ("comm_msg", True, ["comm_msg", "busy", "idle"]),
        ("execute_request", False, ["busy", "comm_msg", "idle"]),
    ],
)
def test_only_a_quick_widget_keeps_the_kernel_from_looking_busy(monkeypatch, request_, slow, heard):
    session, sent = Session(), []

    def record(_, stream, parts):
        message = session.deserialize(session.feed_identities(parts)[1])
        sent.append(message["content"].get("execution_state", message["msg_type"]))

    monkeypatch.setattr(settings.ZMQChannelsWebsocketConnection, "handle_outgoing_message", record)
    monkeypatch.setattr(settings, "_A_WHILE", 0.001)
    connection, asked = settings.PromptConnection(session=session), session.msg(request_)

    def say(kind, **content):
        parts = session.serialize(session.msg(kind, content, asked), ident=b"topic")
        connection.handle_outgoing_message("iopub", parts)

    async def kernel():
        say("status", execution_state="busy")
        say("comm_msg")
        if slow:
            await asyncio.sleep(0.05)
        say("status", execution_state="idle")
        await asyncio.sleep(0.05)

    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, kernel()).result()
    assert sent == heard
