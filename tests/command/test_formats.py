import csv
import io
import json
from urllib.parse import unquote

from support import (
    FORWARD,
    PRIMERS,
    PROBE,
    REVERSE,
    CommandTest,
    fasta,
    lambda_bases,
    needs,
    revcomp,
)

NAMES = [
    'say "hi"',
    "back\\slash",
    "tab\there",
    "two\nlines",
    "bell\a",
    "a;b=c,d&e%f",
    "größe",
    "bad\udcff",
]
AWKWARD = ["find", *(arg for name in NAMES for arg in ("-p", f"{name}=AACC"))]
TARGET = fasta(**{"#r;1%>": "TAACCG"})
PCR = ["pcr", "-F", FORWARD, "-R", REVERSE]
AMPLIFIED = fasta(r=FORWARD + PROBE + revcomp(REVERSE))


class Formats(CommandTest):
    def test_tsv_and_bed_keep_their_columns(self):
        expected = [name.replace("\t", "\\t").replace("\n", "\\n") for name in NAMES]
        self.assertEqual(self.rows("probe", *AWKWARD, stdin=TARGET), expected)
        self.assertEqual(
            self.output(*AWKWARD, "--format", "bed", stdin=TARGET),
            "".join(f"#r;1%>\t1\t5\t{name}\t0\t+\n" for name in expected),
        )

    @needs("jq")
    def test_jsonl(self):
        text = self.output(*AWKWARD, "--format", "jsonl", stdin=TARGET)
        names = [name.replace("\udcff", "\ufffd") for name in NAMES]
        self.assertEqual([json.loads(line)["probe"] for line in text.encode().splitlines()], names)
        self.assertEqual(json.loads(self.tool("jq", "-s", "map(.probe)", stdin=text)), names)
        for extra, probe_errors in (([], None), (["-p", PROBE], 0), (["-p", "GGGGGGGG"], "none")):
            product = json.loads(self.output(*PCR, *extra, "--format", "jsonl", stdin=AMPLIFIED))
            self.assertEqual(list(product), self.output(*PCR).split())
            self.assertEqual((product["size"], product["probe_errors"]), (68, probe_errors))

    def test_csv_runs_no_formula(self):
        formulas = ["=1+1", "+SUM(A1)", "-2", "@cmd", " =1", "\tx"]
        args = [arg for name in formulas for arg in ("-p", f"{name}=GGTT")]
        for count in ([], ["-c"]):
            text = self.output(*AWKWARD, *args, *count, "--format", "csv", stdin=TARGET)
            rows = list(csv.DictReader(io.StringIO(text, newline="")))
            self.assertEqual(
                [row["probe"] for row in rows], NAMES + ["'" + name for name in formulas]
            )
            self.assertEqual(rows[-1].get("strand", "-"), "-")

    @needs("gt")
    def test_gff3(self):
        text = self.output(*AWKWARD, "--format", "gff3", stdin=TARGET)
        rows = [line.split("\t") for line in text.splitlines()[1:]]
        self.assertEqual([unquote(rows[0][0]), *rows[0][3:7]], ["#r;1%>", "2", "5", "0", "+"])
        names = [dict(pair.split("=") for pair in row[8].split(";"))["Name"] for row in rows]
        self.assertEqual([unquote(name, errors="surrogateescape") for name in names], NAMES)
        for gff in (text, self.output(*PCR, "--format", "gff3", stdin=AMPLIFIED)):
            self.assertIn(
                b"valid GFF3", self.tool("gt", "gff3validator", self.write("out.gff3", gff))
            )

    @needs("bedtools")
    def test_bedtools_finds_each_site(self):
        search = ["find", "-p", "GATGAGTTCG", "-e", 2, self.write("l.fa", fasta(l=lambda_bases()))]
        self.output(*search, "--format", "bed", "-o", "hits.bed")
        fetched = (
            self.tool("bedtools", "getfasta", "-s", "-fi", "l.fa", "-bed", "hits.bed")
            .decode()
            .split()[1::2]
        )
        self.assertGreater(len(fetched), 100)
        self.assertEqual(fetched, self.rows("site", *search))

    @needs("samtools")
    def test_samtools_indexes_compressed_fasta(self):
        self.write("l.fa", fasta(l=lambda_bases()))
        self.output(
            "find",
            "-p",
            "GATGA",
            "--flank",
            900,
            "--format",
            "fasta",
            "-t3",
            "-o",
            "sites.fa.gz",
            "l.fa",
        )
        self.tool("samtools", "faidx", "sites.fa.gz")
        self.assertEqual(
            self.read("sites.fa.gz.fai").count(b"\n"),
            len(self.rows("site", "find", "-p", "GATGA", "l.fa")),
        )

    def test_flanks(self):
        target = fasta(before="GGGG", r="TAACCGnT", after="GGGG")
        for args, expected in [
            ("-p AACC --flank 2", "r:1-7(+) TAACCGN"),
            ("-p GGTT --flank 9", "r:1-8(-) ANCGGTTA"),
            ("-p AACC --flank 2 --circular", "r:8-15(+) TTAACCGN"),
            ("-p AACC --flank 1 --region r:2-5", "r:1-6(+) TAACCG"),
        ]:
            words = self.output("find", *args.split(), "--format", "fasta", stdin=target).split()
            self.assertEqual(f"{words[0][1:]} {words[-1]}", expected)
        chunked = [
            "find",
            "-f",
            PRIMERS,
            "-m",
            7,
            "--flank",
            30,
            "--format",
            "fasta",
            self.write("l", fasta(l=lambda_bases())),
        ]
        self.assertEqual(self.output(*chunked, env={"OLIGREP_CHUNK": "1"}), self.output(*chunked))

    def test_align(self):
        args = ["find", "-p", "p\x1b=GATTACAGGCTTGAC", "-e", 2, "--format", "align"]
        target = fasta(r="GATTCACAGGCTGAC")
        plain = self.output(*args, stdin=target)
        self.assertEqual(
            plain.splitlines(),
            [
                "p\\x1B  r:1-15(+)  2 errors  -",
                "  oligo   5' GATT-ACAGGCTTGAC 3'",
                "             ||||*||||||*||||",
                "  target     GATTCACAGGC-TGAC",
                "",
            ],
        )
        for flags in (["--color"], ["--color", "always"], ["--color=always"]):
            self.assertIn("\x1b[1;31mC\x1b[0m", self.output(*args, *flags, stdin=target))
        self.assertEqual(self.output(*args, "--color", "never", stdin=target), plain)
