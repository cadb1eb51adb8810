"""Cuts a list of files into shards, and merges the shards' results."""

import os
import re
import shlex
import shutil
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

NEED_ALL_FILES = r"--(max-hits|require-all|region|report)\b"
SET_BY_THE_WORKFLOW = r"--(output|count|format|no-header|files-from|threads)\b|-q*[oct]"


def check_options(command: str, options: str) -> list[str]:
    if command not in ("find", "pcr"):
        raise ValueError(f"command is find or pcr, not {command}")
    words = shlex.split(options)
    for word in words:
        if re.match(NEED_ALL_FILES, word):
            raise ValueError(f"{word} needs all the files in one run; leave it out")
        if re.match(SET_BY_THE_WORKFLOW, word):
            raise ValueError(f"the workflow sets {word} itself; leave it out")
    return words


def cut_list(listing: str, size: int) -> list[list[str]]:
    """Shards are consecutive, so that their outputs join in the order of a single run."""
    if size < 1:
        raise ValueError("files_per_shard is at least 1")
    lines = Path(listing).read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines()
    paths = [os.fsdecode(line) for line in lines if line.strip()]
    return [paths[first : first + size] for first in range(0, max(len(paths), 1), size)]


def join_files(parts: Iterable[str], merged: str) -> None:
    with open(merged, "wb") as out:
        for part in parts:
            with open(part, "rb") as source:
                shutil.copyfileobj(source, out)


def merge_counts(parts: Iterable[str], merged: str) -> None:
    """Names may repeat, and each shard lists only the cross products that it met."""
    header = b""
    totals: dict[tuple[bytes, int], list[int]] = {}
    for part in parts:
        header, *rows = Path(part).read_bytes().split(b"\n")[:-1]
        seen: Counter[bytes] = Counter()
        for row in rows:
            name, *counts = row.split(b"\t")
            seen[name] += 1
            total = totals.setdefault((name, seen[name]), [0] * len(counts))
            for column, count in enumerate(counts):
                total[column] += int(count)
    with open(merged, "wb") as out:
        out.write(header + b"\n")
        for (name, _), total in totals.items():
            out.write(name + b"".join(b"\t%d" % count for count in total) + b"\n")
