import os
import pty
import re
import subprocess

from support import LAMBDA, OLIGREP, ROOT, CommandTest, dna, fasta, measures_memory, needs

PLACES = "start end strand errors site diff"

# Arguments, the target, and the hits.
MATCHING = [
    ("-p AAC", "AACAAC", ["1 3 + 0 AAC ...", "4 6 + 0 AAC ..."]),
    ("-p AA", "AAA", ["1 2 + 0 AA ..", "2 3 + 0 AA .."]),
    ("-p aac", "ggu\nu", ["2 4 - 0 AAC ..."]),
    ("-p ACGT", "ACGT", ["1 4 + 0 ACGT ....", "1 4 - 0 ACGT ...."]),
    ("-p ACGT --strand -", "ACGT", ["1 4 - 0 ACGT ...."]),
    ("-p ARIU --strand +", "AGCT", ["1 4 + 0 AGCT ...."]),
    ("-p AACC", "AA\n>next\nCC", []),
    ("-p AANC", "AANC", []),
    ("-p AANC -m 1", "AANC", ["1 4 + 1 AANC ..N."]),
    ("-p AACC -m 1", "GG-T", ["1 4 - 1 A-CC .*.."]),
    ("-p AACC --max-ambiguous 1", "AMCC", ["1 4 + 0 AMCC ...."]),
    ("-p AACC --max-ambiguous 1", "AYCC", []),
    ("-p AACC --max-ambiguous 1", "ANNC", []),
    ("-p AACCG -m 1 --clamp 2", "TACCGAACCT", ["1 5 + 1 TACCG T...."]),
    ("-p TTTTTAACC --anneal 4", "GAACC", ["2 5 + 0 AACC ...."]),
    ("-p AACC --circular", "CCGGGAA", ["6 9 + 0 AACC ...."]),
    ("-p ACACAC --circular", "AC", []),
    ("-p AA --max-hits 2", "AAAAAA", ["1 2 + 0 AA ..", "2 3 + 0 AA .."]),
    ("-p GATTACAGG -e 1", "CGATTCACAGGC", ["2 11 + 1 GATTCACAGG ....c....."]),
    ("-p GATTACAGG -e 1", "CCCTGAATCC", ["2 9 - 1 GATTCAGG ....-...."]),
    ("-p GATTACAGG -e 2", "CCGATTACAGGCC", ["3 11 + 0 GATTACAGG ........."]),
    ("-p GATTACAGG -e 1", "CGATTACAGTC", ["2 10 + 1 GATTACAGT ........T"]),
    ("-p GATTACAGG -e 1 --circular", "CAGGCCCCGATT", ["9 16 + 1 GATTCAGG ....-...."]),
]

USAGE_ERRORS = [
    ("find", "-p SEQ or -f FILE"),
    ("seek", "no command"),
    ("find -p ACGT --bogus", "unknown option --bogus"),
    ("find -p ACGT --mismatch 1", "did you mean --mismatches"),
    ("find -p ACGT -z", "unknown option -z"),
    ("find -p ACGT -m", "needs a value"),
    ("find -p ACGT --count=1", "takes no value"),
    ("find -p ACGT -m one", "whole number"),
    ("find -p ACGT -m -1", "whole number"),
    ("find -p ACGT -t 0", "1 or more"),
    ("find -p ACGT -m 99999999999", "at most"),
    ("find -p tiny=ACG -m 3", "tiny"),
    ("find -p tail=ACGTACGT --anneal 2 -e 2", "tail"),
    ("find -p ACGT -m 1 -e 1", "not both"),
    ("find -p long=" + "A" * 1001 + " -e 1", "limit of 1,000"),
    ("find -p ACJT", "'J'"),
    ("find -p ACGT --strand up", "+|-|both"),
    ("find -p ACGT --format xml", "tsv, csv"),
    ("find -p ACGT --flank 2", "--format fasta"),
    ("find -p ACGT -c --format bed", "table"),
    ("find -p ACGT -v", "not an option of find"),
    ("find -p ACGT --region r:9-5", "FROM"),
    ("find -p ACGT --region r:5-9 --circular", "not circular"),
    ("find -p ACGT - -", "only once"),
    ("find -f -", "only once"),
    ("find -p ACGT -o x --report ./x", "two outputs"),
    ("pcr -F ACGT", "unpaired"),
    ("pcr -F ACGT -R ACGT --min-size 9 --max-size 5", "--min-size is above"),
    ("pcr -F ACGT -R ACGT --min-size 5000", "--max-size"),
    ("pcr -F ACGT -R ACGT --trim-primers", "--format fasta"),
    ("filter -p ACGT --mate x", "--mate-output"),
    ("probes -p ACGT file", "-f"),
]


class Find(CommandTest):
    def test_matching(self):
        for args, target, hits in MATCHING:
            with self.subTest(args=args, target=target):
                self.assertEqual(
                    self.rows(PLACES, "find", *args.split(), stdin=fasta(r=target)), hits
                )

    def test_usage_errors(self):
        for args, mend in USAGE_ERRORS:
            with self.subTest(args=args[:50]):
                self.assertEqual(self.fails(2, mend, *args.split()).stdout, "")
        self.fails(2, "OLIGREP_SIMD", "find", "-p", "A", env={"OLIGREP_SIMD": "mmx"})

    def test_ecori_in_lambda(self):
        starts = (21226, 26104, 31747, 39168, 44972)
        expected = "file\trecord\tstart\tend\tstrand\tprobe\terrors\tsite\tdiff\n" + "".join(
            f"{LAMBDA}\tNC_001416.1\t{start}\t{start + 5}\t{strand}\tEcoRI\t0\tGAATTC\t......\n"
            for start in starts
            for strand in "+-"
        )
        self.assertEqual(self.output("find", LAMBDA, "-p", "EcoRI=GAATTC"), expected)

    def test_order_and_equal_probes(self):
        files = self.write("z.fa", fasta(b="AACC", a="GTT")), self.write("a.fa", fasta(c="AAC"))
        probes = "-p long=AACC -p y=AAC -p rc=GTT -p x=AAC".split()
        self.assertEqual(
            self.rows("file record strand probe", "find", *probes, *files),
            [
                "z.fa b + y",
                "z.fa b + x",
                "z.fa b - rc",
                "z.fa b + long",
                "z.fa a + rc",
                "z.fa a - y",
                "z.fa a - x",
                "a.fa c + y",
                "a.fa c + x",
                "a.fa c - rc",
            ],
        )

    def test_count_and_require_all(self):
        files = (
            self.write("1.fa", fasta(a="AACAAC", b="AAC", c="C")),
            self.write("2.fa", fasta(a="GTT")),
        )
        args = ["find", "-p", "x=AAC", "-p", "lost=GGGG", "-c", *files]
        counts = "probe\thits\trecords\tfiles\nx\t4\t3\t2\nlost\t0\t0\t0\n"
        self.assertEqual(self.output(*args), counts)
        self.assertEqual(self.output(*args, "--no-header"), counts.split("\n", 1)[1])
        done = self.fails(3, "lost", *args, "--require-all", "-o", "out")
        self.assertNotIn("for x", done.stderr)
        self.assertEqual(self.read("out").decode(), counts)

    def test_output_is_the_same_on_any_threads_and_instruction_set(self):
        target = self.write("t.fa", fasta(a=dna(300_000), b="A" * 70_000, c=dna(5000, 2)))
        for errors in ("-m1", "-e1"):
            args = [
                "find",
                "-p",
                "ACGTNAC",
                "-p",
                "AAAAAAAAAA",
                "-p",
                dna(300_000)[5000:5024],
                errors,
                target,
                target,
            ]
            expected = self.output(*args, "-t1")
            self.assertGreater(expected.count("\n"), 100_000)
            for simd, threads, chunk in (
                ("scalar", 2, 1000),
                ("avx2", 8, 9999),
                ("avx512", 3, 10**6),
            ):
                env = {"OLIGREP_SIMD": simd, "OLIGREP_CHUNK": str(chunk)}
                self.assertTrue(
                    self.output(*args, "-t", threads, env=env) == expected, (errors, simd)
                )

    def test_longest_probes(self):
        bases = dna(150_000)
        target = self.write("t.fa", fasta(r=bases))
        self.write("p.fa", fasta(p=bases[7:50_000] + "N" + bases[50_001:100_007]))
        self.assertEqual(
            self.rows("start end", "find", "-f", "p.fa", "-m", 2, target), ["8 100007"]
        )
        gapped = bases[100:600] + bases[601:1101]
        self.assertEqual(
            self.rows("start end errors", "find", "-p", gapped, "-e", 3, target), ["101 1101 1"]
        )

    def test_a_long_repetitive_probe_is_scanned(self):
        """A table's keys would be met at every base of the repeat."""
        for unit in ("A", "CAG"):
            run = unit * (3000 // len(unit))
            self.write("p.fa", fasta(last=run + "T", middle=run + "T" + run, usual=dna(3000)))
            done = self.call(
                *("find", "-f", "p.fa", "--verbose", "--format", "bed"),
                stdin=fasta(r=run * 10 + "T"),
                env={"OLIGREP_PLAN": "seeds:16/16"},
            )
            self.assertEqual(done.stdout, "r\t27000\t30001\tlast\t0\t+\n")
            self.assertIn("seeds:16/16 for 2 probe strands", done.stderr)
            self.assertIn("scan for 4 probe strands", done.stderr)

    def test_max_hits_stops_reading_an_endless_input(self):
        script = (
            "{ echo '>r'; yes ACGTTT || true; } | oligrep find -p CGTT --max-hits 1 --format bed"
        )
        self.assertEqual(self.shell(script), "r\t1\t5\tCGTT\t0\t+\n")

    @measures_memory
    @needs("time")
    def test_dense_hits_stream_in_bounded_memory(self):
        self.write("t.fa", fasta(r="A" * 12_000_000))
        script = (
            "env time -o peak -f %M oligrep find -p AAAA --format bed t.fa | { sleep 1; wc -l; }"
        )
        self.assertEqual(int(self.shell(script)), 12_000_000 - 3)
        self.assertLess(int(self.read("peak")), 64_000)

    def test_verbose_goes_to_standard_error(self):
        done = self.call(
            "find", "-p", "GAATTC", LAMBDA, "--verbose", env={"OLIGREP_SIMD": "scalar"}
        )
        self.assertEqual(done.stdout, self.output("find", "-p", "GAATTC", LAMBDA))
        self.assertRegex(done.stderr, r"(?s)instruction set scalar.*plan: .*48502 bases")

    def test_a_terminal_is_no_target(self):
        controller, terminal = pty.openpty()
        self.addCleanup(os.close, controller)
        self.addCleanup(os.close, terminal)
        done = subprocess.run(
            [OLIGREP, "find", "-p", "A"],
            stdin=terminal,
            capture_output=True,
            timeout=20,
            check=False,
        )
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"nothing to search", done.stderr)

    def test_help_fits_a_screen(self):
        for command in ([], ["find"], ["pcr"], ["filter"], ["probes"]):
            lines = self.output(*command, "--help").splitlines()
            self.assertEqual(lines[0], "Examples:")
            self.assertLessEqual(len(lines), 24)
            self.assertLess(max(map(len, lines)), 80)
        self.assertRegex(self.output("--version"), r"^oligrep \d+\.\d+")

    def test_every_option_is_in_the_help_the_manual_and_the_completion(self):
        options = re.findall(
            r'^    \{"([a-z-]+)", ', (ROOT / "src/cli/options.c").read_text(), re.MULTILINE
        )
        self.assertGreater(len(options), 30)
        texts = {
            "help": "".join(self.output(*c, "-h") for c in ([], ["find"], ["pcr"], ["filter"])),
            "manual": (ROOT / "docs/oligrep.1").read_text().replace("\\-", "-"),
            "completion": self.shell(
                f"source {ROOT}/src/cli/completion.bash; for c in find pcr filter; do "
                'COMP_WORDS=(oligrep $c --); COMP_CWORD=2; _oligrep; echo "${COMPREPLY[@]}"; done'
            ),
        }
        for where, text in texts.items():
            self.assertEqual(
                [name for name in options if not re.search(rf"--{name}\b", text)], [], where
            )


class Region(CommandTest):
    def check_regions(self, target):
        for region, hits in [
            ("b", ["b 1", "b 5", "b 9"]),
            ("b:2-11", ["b 5"]),
            ("b:5-8", ["b 5"]),
            ("b:5-", ["b 5", "b 9"]),
            ("b:6-1,000", ["b 9"]),
            ("b:500-600", []),
            ("c:1-2", ["c:1-2 2"]),
        ]:
            with self.subTest(region=region, target=target):
                self.assertEqual(
                    self.rows("record start", "find", "-p", "AACC", "--region", region, target),
                    hits,
                )
        self.fails(1, "no record is named zz", "find", "-p", "AACC", "--region", "zz", target)

    def test_scans_and_writes_no_index(self):
        self.check_regions(self.write("t.fa", ">a\nAACC\n>b\nAACCA\nACCAA\nCC\n>c:1-2\nTAACC\n"))
        self.assertEqual(os.listdir(self.dir), ["t.fa"])

    @needs("samtools", "bgzip")
    def test_seeks_with_an_index(self):
        # A scan would stop at the protein.
        self.write("t.fa", ">a\nMEEPQ\n>b\nAACCA\nACCAA\nCC\n>c:1-2\nTAACC\n")
        self.shell("bgzip -c t.fa >t.fa.gz; samtools faidx t.fa; samtools faidx t.fa.gz")
        for target in ("t.fa", "t.fa.gz"):
            self.assertEqual(
                self.rows("start", "find", "-p", "AACC", "--region", "b:2-12", target), ["5", "9"]
            )
        self.write("t.fa", ">a\nAACC\n>b\nAACCA\nACCAA\nCC\n>c:1-2\nTAACC\n")
        self.shell("touch -d '1 hour ago' t.fa.fai")
        self.check_regions("t.fa")
        self.shell("samtools faidx t.fa")
        self.check_regions("t.fa")
