"""Compares our output with a peer's, where the two mean the same."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path

Rows = list[list[str]]
Site = tuple[str, str, int, str]  # probe, record, 1-based start, strand
Check = Callable[[Rows, Rows], str]


class DisagreementError(Exception):
    pass


def read_rows(path: str) -> Rows:
    return [line.split("\t") for line in Path(path).read_text().splitlines()]


def same(ours: list[Site], theirs: list[Site], what: str = "hits") -> str:
    if Counter(ours) != Counter(theirs):
        lost, extra = Counter(theirs) - Counter(ours), Counter(ours) - Counter(theirs)
        raise DisagreementError(f"only theirs: {list(lost)[:5]}; only ours: {list(extra)[:5]}")
    return f"same {len(ours):,} {what}"


def our_sites(rows: Rows, only_acgt: bool = False) -> list[Site]:
    return [
        (r[5], r[1], int(r[2]), r[4])
        for r in rows[1:]
        if not (only_acgt and re.search("[^ACGT]", r[7]))
    ]


def bowtie(ours: Rows, theirs: Rows) -> str:
    """bowtie skips a site with an N."""
    return same(
        our_sites(ours, only_acgt=True),
        [(r[0], r[2].split()[0], int(r[3]) + 1, r[1]) for r in theirs],
    )


def seqkit(ours: Rows, theirs: Rows) -> str:
    return same(our_sites(ours), [(r[1], r[0], int(r[4]), r[3]) for r in theirs[1:]])


def fuzznuc(ours: Rows, theirs: Rows) -> str:
    """EMBOSS rewrites record names, so they are left out."""
    return same(
        [(probe, "", start, strand) for probe, _, start, strand in our_sites(ours)],
        [(r[5].split(":")[0], "", int(r[1]), r[4]) for r in theirs if r[0] != "SeqName"],
    )


def naive(ours: Rows, theirs: Rows) -> str:
    return same(our_sites(ours), [(r[0], r[1], int(r[2]), r[3]) for r in theirs])


def sassy(ours: Rows, theirs: Rows) -> str:
    """Sassy lets N match, and reports a site's alignments by other rules."""
    spans = defaultdict(list)
    for r in ours[1:]:
        spans[r[5], r[1], r[4]].append((int(r[2]) - 1, int(r[3]), int(r[6])))
    plain = [r for r in theirs[1:] if not re.search("[^ACGTacgt]", r[6])]
    for r in plain:
        near = spans[r[0], r[1].split()[0], r[3]]
        if not any(
            start < int(r[5]) and int(r[4]) < end and errors <= int(r[2])
            for start, end, errors in near
        ):
            raise DisagreementError(f"only theirs: {r}")
    return f"all its {len(plain):,} hits overlap one of ours"


def ipcress(ours: Rows, theirs: Rows) -> str:
    lines = [r[0].split() for r in theirs if r[0].startswith("ipcress:")]
    return same(
        [(r[5], r[1], int(r[2]), r[6]) for r in ours[1:]],
        [(r[2], r[1].split(":filter")[0], int(r[5]) + 1, r[3]) for r in lines],
        "products",
    )
