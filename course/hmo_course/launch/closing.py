"""Let the program end once its server has stopped."""

import asyncio

_GRACE = 1  # seconds


async def _finish_others() -> None:
    for cancel in (False, True, True):  # the first round waits, for a notebook that is being saved
        others = asyncio.all_tasks() - {asyncio.current_task()}
        if not others:
            return
        if cancel:
            for task in others:
                task.cancel()
        await asyncio.wait(others, timeout=_GRACE)


def finish_requests() -> None:
    """Jupyter may stop in the middle of a request, whose thread would then wait for ever."""
    loop = asyncio.get_event_loop()
    loop.set_exception_handler(lambda *_: None)  # it would report each cancelled task as an error
    finishing = loop.create_task(_finish_others())
    finishing.add_done_callback(lambda _: loop.stop())
    while not finishing.done():  # another Ctrl+C stops the loop too
        loop.run_forever()
