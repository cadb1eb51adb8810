"""Writes the benchmark's probe sets, seeded, beside contigs.fa in the current folder."""

import random
import re
from pathlib import Path

WIDER = {"A": "RWMN", "C": "YSMH", "G": "RSKV", "T": "YWKN"}


def bases_of(path: Path) -> str:
    records = path.read_text().upper().split(">")
    return "N".join("".join(record.split("\n")[1:]) for record in records)


def write_probes(path: Path, probes: list[str], prefix: str = "p") -> None:
    path.write_text("".join(f">{prefix}{i}\n{probe}\n" for i, probe in enumerate(probes)))


def is_primer_like(bases: str) -> bool:
    gc = (bases.count("G") + bases.count("C")) / len(bases)
    return 0.4 <= gc <= 0.6 and not re.search(r"[^ACGT]|(.)\1{4}|(..)\2{3}", bases)


def cut_primers(text: str, rng: random.Random) -> list[str]:
    """20 to 25 bases each."""
    probes: dict[str, None] = {}
    while len(probes) < 100_000:
        at = int(rng.random() * (len(text) - 25))
        bases = text[at : at + 20 + len(probes) % 6]
        if is_primer_like(bases):
            probes[bases] = None
    return list(probes)


def widen_three(probe: str, rng: random.Random) -> str:
    bases = list(probe)
    for at in rng.sample(range(len(bases)), 3):
        bases[at] = rng.choice(WIDER[bases[at]])
    return "".join(bases)


def pair_rows(text: str, probes: list[str], rng: random.Random) -> list[str]:
    """100 pairs with a product of 150 to 900 bases."""
    rows: list[str] = []
    for probe in probes:
        at = text.find(probe) + 150 + int(rng.random() * 750)
        site = text[at - 22 : at]
        if re.fullmatch("[ACGT]{22}", site) and 9 <= site.count("G") + site.count("C") <= 13:
            reverse = site[::-1].translate(str.maketrans("ACGT", "TGCA"))
            rows.append(f"pair{len(rows)}\t{probe}\t{reverse}\n")
            if len(rows) == 100:
                break
    return rows


def main() -> None:
    rng = random.Random(1)
    text = bases_of(Path("contigs.fa"))
    probes = cut_primers(text, rng)
    for count in (1, 10, 100, 1000, 100_000):
        write_probes(Path(f"probes-{count}.fa"), probes[:count])
    # For peers whose fast mode needs equal lengths.
    for count in (1, 100, 1000):
        write_probes(Path(f"even-{count}.fa"), [probe[:20] for probe in probes[:count]])
    # The textbook worst case: a long run with one different base, in ten million of the same.
    Path("repeat.fa").write_text(f">run\n{'A' * 10_000_000}C\n")
    Path("repeat-probe.fa").write_text(
        f">last\n{'A' * 10_000}C\n>middle\n{'A' * 5000}C{'A' * 5000}\n"
    )
    write_probes(
        Path("degenerate-100.fa"), [widen_three(probe, rng) for probe in probes[:100]], "d"
    )
    Path("pairs-100.tsv").write_text("".join(pair_rows(text, probes, rng)))


if __name__ == "__main__":
    main()
