"""oligrep beside its peers. Arguments choose the rows whose titles contain them."""

import sys
from dataclasses import dataclass
from pathlib import Path

import agreement
from measure import Timing, compare, print_heading, print_row


@dataclass(frozen=True)
class Row:
    title: str
    ours: str
    peer: str
    commands: list[str]  # the fastest counts
    at_most: float = 0  # times the peer's time
    faster: float = 0
    megabytes: int = 0
    check: agreement.Check | None = None


def find(probes: str, errors: str, target: str = "genome.fa", threads: int = 2) -> str:
    return f"oligrep find -t{threads} -f {probes}.fa {errors} {target}"


def against_bowtie(count: int, errors: int, faster: float, megabytes: int = 0) -> Row:
    command = f"bowtie -p2 -f -a -v {errors} -x genome probes-{count}.fa"
    return Row(
        f"{count:,} probes, `-m {errors}`",
        find(f"probes-{count}", f"-m {errors}"),
        "bowtie",
        [command],
        faster=faster,
        megabytes=megabytes,
        check=agreement.bowtie,
    )


def against_sassy(count: int, faster: float) -> Row:
    commands = [
        f"sassy search -j2 -k2 -f even-{count}.fa {mode} genome.fa" for mode in ("", "--v2")
    ]
    return Row(
        f"`even-{count}`, `-e 2`",
        find(f"even-{count}", "-e 2"),
        "Sassy",
        commands,
        faster=faster,
        check=agreement.sassy,
    )


def against_ipcress(errors: int, faster: float) -> Row:
    return Row(
        f"`pcr`, 100 pairs, `-m {errors}`",
        f"oligrep pcr -t2 -f pairs-100.tsv -m {errors} genome.fa",
        "ipcress",
        [f"ipcress --pretty FALSE --mismatch {errors} pairs.ipcress genome.fa"],
        faster=faster,
        megabytes=64,
        check=agreement.ipcress,
    )


CAT = ["cat genome.fa"]
MANY = "many/*.fa.gz"
ROWS = [
    Row("1 probe, exact", find("probes-1", ""), "`cat`", CAT, at_most=2),
    Row("1 probe, `-m 3`", find("probes-1", "-m 3"), "`cat`", CAT, at_most=3),
    against_bowtie(1000, 2, 6),
    against_bowtie(1000, 3, 10),
    against_bowtie(100_000, 0, 4, 512),
    against_bowtie(100_000, 2, 12, 512),
    against_bowtie(100_000, 3, 1, 1024),
    Row(
        "1,000 probes, `-m 2`, gzip",
        find("probes-1000", "-m 2", "genome.fa.gz"),
        "`igzip -t`",
        ["igzip -t genome.fa.gz"],
        at_most=1.35,
        megabytes=48,
    ),
    Row(
        "The same, BGZF",
        find("probes-1000", "-m 2", "genome.fa.bgz"),
        "`bgzip -@2 -t`",
        ["bgzip -@2 -t genome.fa.bgz"],
        at_most=1.3,
    ),
    Row(
        "The same, many files",
        find("probes-1000", "-m 2", MANY),
        "one thread",
        [find("probes-1000", "-m 2", MANY, 1)],
        faster=1.7,
    ),
    Row(
        "`filter`, 1,000 probes, `-m 2`, reads",
        "oligrep filter -t2 -f probes-1000.fa -m 2 reads.fq.gz",
        "`igzip -t`",
        ["igzip -t reads.fq.gz"],
        at_most=1.25,
    ),
    Row(
        "100 degenerate probes, `-m 2`",
        find("degenerate-100", "-m 2"),
        "100 plain",
        [find("probes-100", "-m 2")],
        at_most=1.5,
    ),
    against_sassy(1, 1.2),
    against_sassy(100, 8),
    against_sassy(1000, 30),
    against_ipcress(0, 0),
    against_ipcress(2, 100),
    Row(
        "`pcr`, 100 pairs, `-m 2`, own oligos",
        "oligrep pcr -t2 -f pairs-100.tsv -m 2 genome.fa",
        "`find`",
        ["oligrep find -t2 -f pairs-100.tsv -m 2 genome.fa"],
        at_most=1.2,
    ),
    Row(
        "A repeat in a repeat",
        find("repeat-probe", "", "repeat.fa"),
        "naive search",
        ["naive repeat-probe.fa repeat.fa"],
        faster=100,
        check=agreement.naive,
    ),
    Row(
        "10 probes, `-m 2`",
        find("probes-10", "-m 2"),
        "seqkit",
        ["seqkit locate -j2 -i -m 2 -f probes-10.fa genome.fa"],
        check=agreement.seqkit,
    ),
    Row(
        "10 probes, `-m 2`",
        find("probes-10", "-m 2"),
        "fuzznuc",
        [
            "fuzznuc genome.fa -pattern @probes-10.fa -pmismatch 2 -complement "
            "-rformat excel -stdout -auto"
        ],
        check=agreement.fuzznuc,
    ),
    Row(
        "1 probe, exact",
        find("probes-1", ""),
        "bowtie",
        ["bowtie -p2 -f -a -v 0 -x genome probes-1.fa"],
        check=agreement.bowtie,
    ),
    Row(
        "1,000 probes, exact",
        find("probes-1000", ""),
        "bowtie",
        ["bowtie -p2 -f -a -v 0 -x genome probes-1000.fa"],
        check=agreement.bowtie,
    ),
]


def verdict(row: Row, ours: Timing, peer: Timing) -> tuple[str, str]:
    ratio = ours.wall / peer.wall
    measured = (
        f"{ratio:.2f}× its time"
        if row.at_most or ratio > 1
        else f"{'> ' * peer.timed_out}{1 / ratio:,.1f}× faster"
    )
    targets = [
        (row.at_most, f"≤ {row.at_most:g}×", ratio <= row.at_most),
        (row.faster, f"≥ {row.faster:g}×", 1 / ratio >= row.faster),
        (row.megabytes, f"≤ {row.megabytes} MB", ours.megabytes <= row.megabytes),
    ]
    return measured, ", ".join(
        text + ("" if is_met else " **missed**") for is_set, text, is_met in targets if is_set
    )


def main() -> int:
    pairs = Path("pairs-100.tsv").read_text().splitlines()
    Path("pairs.ipcress").write_text("".join(f"{pair}\t1\t4000\n" for pair in pairs))
    print_heading("Work", "oligrep", "Against", "Its cost", "Ratio", "Target", "Results")
    disagreements = 0
    for row in ROWS:
        if sys.argv[1:] and not any(word in f"{row.title} {row.peer}" for word in sys.argv[1:]):
            continue
        ours, *peers = compare([row.ours, *row.commands], keep_output=row.check is not None)
        fastest = min(peers, key=lambda timing: timing.wall)
        results = ""
        if row.check and not fastest.timed_out:
            try:
                theirs = agreement.read_rows(f"output-{peers.index(fastest) + 1}.txt")
                results = row.check(agreement.read_rows("output-0.txt"), theirs)
            except agreement.DisagreementError as difference:
                results = f"**differ**: {difference}"
                disagreements += 1
        print_row(row.title, ours, row.peer, fastest, *verdict(row, ours, fastest), results)
    return disagreements


if __name__ == "__main__":
    sys.exit(main())
