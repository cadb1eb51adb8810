import gzip
import random

from support import FORWARD, CommandTest, dna, fastq, needs, revcomp
from test_targets import SAM

FILTER = ["filter", "-p", FORWARD]


class Filter(CommandTest):
    def test_with_its_inverse_returns_every_byte(self):
        rng = random.Random(1)
        for form in ("fasta", "fastq"):
            records, has_hit = [], []
            for i in range(3000):
                has_hit.append(rng.random() < 0.3)
                bases = dna(rng.randrange(300), i).lower() + has_hit[-1] * rng.choice(
                    [FORWARD, revcomp(FORWARD)]
                )
                end = rng.choice(["\n", "\r\n"])
                if form == "fasta":
                    records.append(f">r{i} é\tx{end}{bases[:50]}{end}{bases[50:]}{end}")
                else:
                    records.append(f"@r{i} x{end}{bases}{end}+r{i}{end}{'@' * len(bases)}{end}")
            records[0] = "\n" + records[0]
            self.write("in", "".join(records))
            for flags, wanted in (([], True), (["-v"], False), (["-e", 1], True)):
                with self.subTest(form=form, flags=flags):
                    chosen = [record for record, hit in zip(records, has_hit) if hit == wanted]
                    self.assertTrue(
                        self.output(*FILTER, *flags, "in", env={"OLIGREP_CHUNK": "5000"})
                        == "".join(chosen)
                    )
                    self.assertEqual(self.output(*FILTER, *flags, "-c", "in"), f"{len(chosen)}\n")

    def test_matching_options(self):
        gapped = fastq([("gapped", FORWARD[:9] + FORWARD[10:])])
        around = fastq([("around", FORWARD[9:] + "CCCCC" + FORWARD[:9])])
        for flags, expected in (
            ([], ""),
            (["-e", 1], gapped),
            (["-e", 1, "--clamp", 15], ""),
            (["--circular"], around),
        ):
            self.assertEqual(self.output(*FILTER, *flags, stdin=gapped + around), expected)
        reads = [("a", FORWARD), ("b", FORWARD)]
        self.assertEqual(
            self.output(*FILTER, "--max-hits", 1, stdin=fastq(reads)), fastq(reads[:1])
        )
        self.fails(3, "GGGGGG", *FILTER, "-p", "GGGGGG", "--require-all", stdin=fastq(reads))

    def test_files_with_no_final_newline_stay_apart(self):
        self.write("a", f">a\n{FORWARD}")
        self.assertEqual(self.output(*FILTER, "a", "a"), f">a\n{FORWARD}\n>a\n{FORWARD}")

    def test_mates_stay_in_step(self):
        first = [(f"r{i}/1", dna(40, i) + FORWARD * (i % 3 == 0)) for i in range(2000)]
        second = [(f"r{i}/2", dna(90, -i) + FORWARD * (i % 5 == 0)) for i in range(2000)]
        self.write("1.fq", fastq(first))
        self.write("2.fq.gz", gzip.compress(fastq(second).encode()))
        paired = [*FILTER, "1.fq", "--mate", "2.fq.gz", "-o", "o1.fq", "--mate-output", "o2.fq.gz"]
        for flags, wanted in (([], True), (["-v"], False)):
            self.output(*paired, *flags, env={"OLIGREP_CHUNK": "3000"})
            kept = [i for i in range(2000) if (i % 3 == 0 or i % 5 == 0) == wanted]
            self.assertEqual(self.read("o1.fq").decode(), fastq(first[i] for i in kept))
            self.assertEqual(
                gzip.decompress(self.read("o2.fq.gz")).decode(), fastq(second[i] for i in kept)
            )

    def test_mates_out_of_step_leave_no_output(self):
        self.write("1.fq", fastq([("a", FORWARD), ("b", FORWARD)]))
        for mates, cause in (
            (["a"], "2.fq ends after 1"),
            (["a", "b", "c"], "1.fq ends after 2"),
            (["b", "a"], "record 1"),
        ):
            self.write("2.fq", fastq((name, "ACGT") for name in mates))
            self.fails(
                1,
                ["out of step", cause],
                *FILTER,
                "1.fq",
                "--mate",
                "2.fq",
                "-o",
                "o1",
                "--mate-output",
                "o2",
            )
            self.assertEqual(sorted(path.name for path in self.dir.iterdir()), ["1.fq", "2.fq"])

    @needs("samtools")
    def test_sam_and_bam_give_fastq_as_sequenced(self):
        for content in (SAM, self.tool("samtools", "view", "-b", "-", stdin=SAM)):
            self.assertEqual(
                self.output("filter", "-p", "AACCG", stdin=content),
                "@one\nTTAACCGATT\n+\nABCDEFGHIJ\n@two\nCGGTTA\n+\nFEDCBA\n",
            )
