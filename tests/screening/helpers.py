import csv
import time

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
