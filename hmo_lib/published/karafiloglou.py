from .entry import Entry

ENTRIES: dict[str, Entry] = {}
