import random
import re
from collections import Counter
from html import unescape
from html.parser import HTMLParser

from support import CommandTest, dna, fasta, measures_memory, mutated, needs, revcomp

REFERENCE = dna(1500)
ASSAYS = {f"a{i}": (100 + 200 * i, 340 + 200 * i) for i in range(5)}


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.attributes = set(), set()
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)


class Report(CommandTest):
    def write_panel(self):
        """Three files of ten genomes with scattered changes; a2 drops out of four."""
        rng = random.Random(3)
        for file in range(3):
            genomes = {}
            for i in range(10 * file, 10 * file + 10):
                changes = [
                    start + rng.choice([2, 19])
                    for start, _ in ASSAYS.values()
                    if rng.random() < 0.4
                ]
                genomes[f"g{i}"] = mutated(
                    REFERENCE, *changes, *([505, 507, 509] if i in (1, 2, 13, 29) else [])
                )
            self.write(f"{file}.fa", fasta(**genomes))
        self.write(
            "panel",
            "name,pool,seq\n"
            + "".join(
                f"{name}_F,{i % 2},{REFERENCE[start : start + 20]}\n{name}_R,{i % 2},{revcomp(REFERENCE[end - 20 : end])}\n"
                for i, (name, (start, end)) in enumerate(ASSAYS.items())
            ),
        )
        return ["-f", "panel", "-m", 2, "0.fa", "1.fa", "2.fa", "--report", "r.html"]

    def check_table(self, page, rows):
        """`rows` are (name, file, record, errors)."""
        table = re.findall(r'<th class="name">(.*?)</th>(.*?)</tr>', page, re.DOTALL)
        self.assertEqual({name for name, _ in table}, {row[0] for row in rows})
        for name, cells in table:
            own = [row for row in rows if row[0] == name]
            self.assertIn(f'results">{len(own)}<', cells)
            for unit, column, total in (("file", 1, 3), ("record", 2, 30)):
                best = Counter(
                    min(row[3] for row in own if row[column] == key)
                    for key in {row[column] for row in own}
                )
                self.assertIn(f'{unit}s">{sum(best.values())}/{total} ', cells)
                self.assertIn(
                    f'{unit}-errors">{best[0]} / {best[1]} / {best[2]} / {best[3]}<', cells
                )

    def check_oligos(self, page, diffs):
        """`diffs` are (oligo, diff)."""
        sections = dict(
            re.findall(r'<section class="oligo"><h3>(.*?)</h3>(.*?)</section>', page, re.DOTALL)
        )
        self.assertEqual(set(sections), {name for name, diff in diffs if diff.strip(".")})
        for name, section in sections.items():
            own = [diff for oligo, diff in diffs if oligo == name]
            places = Counter(i + 1 for diff in own for i, mark in enumerate(diff) if mark != ".")
            self.assertEqual(
                {int(i): int(n) for i, n in re.findall(r"base (\d+): (\d+)", section)}, places
            )
            variants = re.findall(r'"n">(\d+)<.*?"diff">(.*?)<', section)
            self.assertEqual(
                {diff: int(n) for n, diff in variants},
                Counter(diff for diff in own if diff.strip(".")),
            )
            self.assertIn(f"of <b>{len(own)}</b>", section)

    def test_pcr_numbers_match_the_tsv(self):
        columns = "assay file record forward_errors reverse_errors forward forward_diff reverse reverse_diff"
        rows = [row.split() for row in self.rows(columns, "pcr", *self.write_panel())]
        page = self.read("r.html").decode()
        self.check_table(page, [(*row[:3], int(row[3]) + int(row[4])) for row in rows])
        self.check_oligos(page, [row[5:7] for row in rows] + [row[7:9] for row in rows])
        self.assertRegex(
            page,
            r"(?s)1 of 5 assays.*?<tbody>\s*<tr class=\"dropout\"><th class=\"name\">a2<.*?g1<.*?g2<.*?g13<.*?1 more",
        )
        self.assertEqual(page.count("<title>gap 541-700</title>".replace("-", "–")), 2)
        self.assertIn("oligrep pcr -f panel -m 2 0.fa", page)
        self.assertIn(self.output("--version").strip(), page)

    def test_find_numbers_match_the_tsv(self):
        rows = [
            row.split()
            for row in self.rows("probe file record errors diff", "find", *self.write_panel())
        ]
        page = self.read("r.html").decode()
        self.check_table(page, [(*row[:3], int(row[3])) for row in rows])
        self.check_oligos(page, [(row[0], row[4]) for row in rows])

    def test_markup_in_names_stays_text(self):
        name = "<script>alert('x')</script>\"onload=\"y{{item}}&amp;"
        self.write("<img src=x>.fa", fasta(**{name: "AACCGG", "<iframe>\udcff": "TTTT"}))
        self.write("sheet", f"name\tpool\tseq\n{name}\t<object>\tAACCGT\n")
        self.output("find", "-f", "sheet", "-m", 1, "<img src=x>.fa", "--report", "r.html")
        page = self.read("r.html").decode()
        parsed = Tags(page)
        self.assertFalse(parsed.tags & {"script", "img", "iframe", "object", "link"})
        self.assertFalse(parsed.attributes & {"onload", "src", "href"})
        self.assertEqual(unescape(re.search(r'"name">(.*?)</th>', page)[1]), name)
        self.assertNotRegex(page, r"https?:|url\(")

    @measures_memory
    @needs("time")
    def test_bounded_for_a_million_records_and_100000_probes(self):
        bases = dna(2_000_000)
        self.write(
            "p",
            "".join(
                f"p{i} {mutated(bases[20 * i : 20 * i + 20], i % 20)}\n" for i in range(100_000)
            ),
        )
        self.write(
            "t",
            fasta(whole=bases) + "".join(f">r{i}\n{bases[i : i + 24]}\n" for i in range(1_000_000)),
        )
        self.shell("env time -o peak -f %M oligrep find -f p -m 1 -c --report r.html t >counts")
        page = self.read("r.html").decode()
        self.assertLess(len(page), 2_000_000)
        self.assertLess(int(self.read("peak")), 250_000)
        for left_out in ("99500 more rows", "999995 more records", "99750 more oligos"):
            self.assertIn(f"Left out: {left_out}", page)
