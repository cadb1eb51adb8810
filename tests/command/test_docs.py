"""Runs the examples in the README and the cookbook, and compares any output that they show."""

import gzip
import re
import shutil

from support import ROOT, CommandTest, dna, fasta, fastq, lambda_bases, mutated, needs, revcomp

GENE = "AGAGTTTGATCCTGGCTCAG" + dna(1400) + revcomp("TACGGTTACCTTGTTACGACTT")
BARCODE = dna(24, 9)


class Docs(CommandTest):
    def run_examples(self, page):
        shutil.copytree(ROOT / "data", self.dir / "data")
        (self.dir / "data").chmod(0o755)
        blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
        self.assertTrue(blocks)
        for block in blocks:
            for command, shown in re.findall(
                r"^\$ ((?:.*[\\|]\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE
            ):
                with self.subTest(command=command):
                    printed = self.shell(command.replace("./bootstrap run", "oligrep"))
                    self.assertEqual(printed.split(), shown.split())

    def test_readme(self):
        self.run_examples("README.md")

    @needs("bedtools", "samtools")
    def test_cookbook(self):
        phage = lambda_bases()
        (self.dir / "genomes").mkdir()
        for name, bases in (
            ("a", phage),
            ("b", mutated(phage, 7154)),
            ("c", GENE + dna(9000, 2) + revcomp(GENE)),
        ):
            self.write(f"genomes/{name}.fa.gz", gzip.compress(fasta(**{name: bases}).encode()))
        self.write("barcodes.fa", fasta(bc1=BARCODE))
        reads = [("with", dna(30) + BARCODE[:8] + BARCODE[9:] + dna(30)), ("without", dna(90, 3))]
        for name in ("reads", "r1", "r2"):
            self.write(f"{name}.fq.gz", gzip.compress(fastq(reads).encode()))
        self.shell("samtools import -0 reads.fq.gz -o reads.bam")
        self.run_examples("docs/cookbook.md")
        self.assertEqual(
            gzip.decompress(self.read("16s.fa.gz")).decode().split("\n")[1::2], [GENE[20:-22]] * 2
        )
        for name in ("barcoded.fq.gz", "b1.fq.gz", "b2.fq.gz", "unmapped.fq.gz"):
            self.assertEqual(gzip.decompress(self.read(name)).decode(), fastq(reads[:1]))
        self.assertIn("genomes/b.fa.gz</span>", self.read("panel.html").decode())
