"""Looks for cliffs. Arguments choose among the sweeps in SWEEPS."""

import random
import re
import subprocess
import sys
from pathlib import Path

import chart
from make_probes import bases_of, is_primer_like, write_probes
from measure import compare, print_heading, print_row, run_once

FIND = "oligrep find -t2"
ALU = "GGCCGGGCGCGGTGGCTCACGCCTGTAATCCCAGCACTTTGGGAGGCCGAGGCGGGCGGATCACGAGGTCAGGAGATCGAGACC"
DENSE = 0.02  # hits a base, above which a search is all output


def cut(text: str, count: int, length: int, primer_like: bool = True) -> list[str]:
    rng = random.Random(length)
    probes: list[str] = []
    while len(probes) < count:
        at = rng.randrange(len(text) - length)
        bases = text[at : at + length]
        if is_primer_like(bases) if primer_like else not re.search("[^ACGT]", bases):
            probes.append(bases)
    return probes


def verbose(arguments: str) -> str:
    command = f"{FIND} --verbose {arguments}".split()
    return subprocess.run(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True
    ).stderr


def plan_of(arguments: str) -> str:
    return " + ".join(re.findall(r"plan: (\S+)", verbose(arguments)))


def scaling() -> None:
    search = f"{FIND} -f probes-1000.fa -m 2"
    with open("genome-10.fa", "wb") as tenfold:
        for _ in range(10):
            tenfold.write(Path("genome.fa").read_bytes())
    once, ten = compare([f"{search} genome.fa", f"{search} genome-10.fa"], seconds=8)
    Path("genome-10.fa").unlink()
    print_heading("1,000 probes, `-m 2`", "Ten times the input", "Ratio")
    print_row(once, ten, f"{ten.wall / once.wall:.1f}×")


def rival_plans(chosen: str, errors: int, length: int) -> list[str]:
    """A coarse grid, and the neighbours of the planner's choice."""
    sizes = {(key, stride) for key in (8, 10, 12, 14) for stride in (1, 2, 4, 8)}
    for key, stride in re.findall(r"seeds:(\d+)/(\d+)", chosen):
        sizes |= {(int(key) + a, int(stride) + b) for a in (-1, 0, 1) for b in (-1, 0, 1)}
    plans = [
        f"seeds:{key}/{stride}"
        for key, stride in sorted(sizes)
        if 0 < key <= min(16, length) and 0 < stride <= 16
    ]
    for kept in (2, 3) if errors else ():
        plans.append(f"gapped:{errors + kept}/{min(length // (errors + kept), 12 // kept)}")
    return ["scan", *plans]


def hits_a_base(count: int, errors: int, length: int) -> float:
    variants = term = 1.0
    for spent in range(errors):
        term *= 3 * (length - spent) / (spent + 1)
        variants += term
    return 2 * count * variants / 4.0**length


def plans() -> None:
    text = bases_of(Path("chrx.fa"))
    print_heading("Probes", "Length", "`-m`", "Chosen plan", "Seconds", "Best forced plan", "Ratio")
    for count in (1, 30, 1000, 100_000):
        for length in (12, 20, 30, 60):
            write_probes(Path("sweep.fa"), cut(text, count, length))
            for errors in range(5):
                if hits_a_base(count, errors, length) > DENSE:
                    continue
                arguments = f"-c -f sweep.fa -m {errors} falciparum.fa"
                chosen = plan_of(arguments)
                limit = 1.2 * run_once(f"{FIND} {arguments}").wall
                trials = {
                    plan: run_once(f"OLIGREP_PLAN={plan} {FIND} {arguments}", time_out=limit).wall
                    for plan in rival_plans(chosen, errors, length)
                }
                rivals = [
                    plan
                    for plan in sorted(trials, key=trials.__getitem__)[:2]
                    if trials[plan] < limit
                ]
                ours, *forced = compare(
                    [
                        f"{FIND} {arguments}",
                        *(f"OLIGREP_PLAN={plan} {FIND} {arguments}" for plan in rivals),
                    ],
                    seconds=0.5,
                )
                best, name = min(
                    zip((timing.wall for timing in forced), rivals),
                    default=(ours.wall, "none as fast"),
                )
                print_row(
                    f"{count:,}",
                    length,
                    errors,
                    chosen,
                    f"{ours.wall:.3f}",
                    name,
                    f"{ours.wall / best:.2f}",
                )


def poor_probes() -> None:
    print_heading("Added to 1,000 probes", "Together", "Apart", "Ratio")
    for title, probe, errors in (
        ("8 bases, exact", "ACGTCAGT", 0),
        ("8 bases, `-m 1`", "ACGTCAGT", 1),
        ("Six Ns in 22 bases, `-m 2`", "GACNCCNAANATCNGCGNANTC", 2),
    ):
        search = f"{FIND} -m {errors} genome.fa"
        both, good, poor = compare(
            [
                f"{search} -f probes-1000.fa -p {probe}",
                f"{search} -f probes-1000.fa",
                f"{search} -p {probe}",
            ]
        )
        print_row(
            title,
            f"{both.wall:.3f} s",
            f"{good.wall:.3f} s + {poor.wall:.3f} s",
            f"{both.wall / (good.wall + poor.wall):.2f}",
        )


def repeats() -> None:
    write_probes(
        Path("at-rich.fa"), cut(bases_of(Path("falciparum.fa")), 1000, 22, primer_like=False)
    )
    write_probes(Path("alu.fa"), [ALU[at : at + 22] for at in range(60)])
    print_heading("Probes, `-m 2`", "Hits", "Cost", "1,000 ordinary probes", "Extra for each hit")
    for title, probes, target in (
        ("1,000 AT-rich, on `falciparum.fa`", "at-rich.fa", "falciparum.fa"),
        ("60 from Alu, on `chrx.fa`", "alu.fa", "chrx.fa"),
    ):
        skewed, usual = compare(
            [f"{FIND} -m 2 -f {name} {target}" for name in (probes, "probes-1000.fa")],
            keep_output=True,
        )
        with open("output-0.txt", "rb") as output:
            hits = sum(1 for _ in output) - 1
        print_row(
            title,
            f"{hits:,}",
            skewed,
            f"{usual.wall:.3f} s",
            f"{(skewed.wall - usual.wall) / hits * 1e9:.0f} ns",
        )


def instruction_sets() -> None:
    levels = ["avx512", "avx2", "scalar"]
    best = re.findall(r"instruction set (\w+)", verbose("-f probes-1.fa repeat.fa"))[0]
    levels = levels[levels.index(best) :]
    print_heading("Work", *levels)
    for probes, errors in (
        ("probes-1", "-m 0"),
        ("probes-1", "-m 3"),
        ("probes-10", "-m 2"),
        ("probes-1000", "-m 2"),
        ("probes-100000", "-m 0"),
        ("even-1", "-e 2"),
        ("even-1000", "-e 2"),
    ):
        widest, *others = compare(
            [f"OLIGREP_SIMD={simd} {FIND} -f {probes}.fa {errors} genome.fa" for simd in levels]
        )
        print_row(
            f"`{probes}`, `{errors}`",
            f"{widest.wall:.3f} s",
            *(f"{other.wall / widest.wall:.2f}×" for other in others),
        )


def stages() -> None:
    print_heading("Work", "Building tables", "Reading ahead", "Reading", "Matching", "Writing")
    for arguments in (
        "-f probes-1000.fa -m 2 genome.fa",
        "-f probes-1000.fa -m 2 genome.fa.gz",
        "-f probes-100000.fa -m 2 genome.fa",
    ):
        built, _, *spent = map(float, re.findall(r"(\d+\.\d+) s", verbose(arguments)))
        print_row(
            f"`{arguments}`",
            *(f"{seconds / (built + sum(spent)):.0%}" for seconds in (built, *spent)),
        )


def probe_counts() -> None:
    """Writes probe-count.svg."""
    lines = Path("probes-100000.fa").read_text().splitlines(keepends=True)
    series: dict[str, list[tuple[int, float]]] = {
        "oligrep": [],
        "bowtie, index built": [],
        "seqkit locate": [],
    }
    for count in (1, 10, 100, 1000, 10_000, 100_000):
        Path("sweep.fa").write_text("".join(lines[: 2 * count]))
        commands = [
            f"{FIND} -f sweep.fa -m 2 genome.fa",
            "bowtie -p2 -f -a -v 2 -x genome sweep.fa",
        ]
        commands += ["seqkit locate -j2 -i -m 2 -f sweep.fa genome.fa"] * (count <= 10)
        for points, timing in zip(series.values(), compare(commands)):
            points.append((count, timing.wall))
    Path("probe-count.svg").write_text(chart.draw(series, "Two mismatches, 236 Mb, two threads"))


SWEEPS = (scaling, plans, poor_probes, repeats, instruction_sets, stages, probe_counts)

if __name__ == "__main__":
    for sweep in SWEEPS:
        if not sys.argv[1:] or sweep.__name__ in sys.argv[1:]:
            sweep()
