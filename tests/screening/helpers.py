import csv
import time
from contextlib import suppress

import psutil

from ..building import kinetic_document, saved


def growing(folder, name, rate=1):
    return saved(kinetic_document({"R": ("A -> 2 A", f"{rate} * A")}), folder, name)


def lines(path):
    with open(path, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def wait_for(condition):
    for _ in range(2400):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("waited in vain")


def workers_of(parent=None):
    """A child that has ended, and has not been waited for, has no command line."""
    found = []
    for child in psutil.Process(parent).children():
        with suppress(psutil.NoSuchProcess):
            if "worker.serve" in " ".join(child.cmdline()):
                found.append(child)
    return found
