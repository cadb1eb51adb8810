from support import (
    FORWARD,
    LAMBDA,
    PRIMERS,
    PROBE,
    REVERSE,
    CommandTest,
    dna,
    fasta,
    mutated,
    revcomp,
)

PAIR = ["-F", FORWARD, "-R", REVERSE]
PRODUCT = FORWARD + "AC" + PROBE + "RT" + revcomp(REVERSE)
SITE = revcomp(REVERSE)


class Pcr(CommandTest):
    def products(self, columns, target, *args):
        return self.rows(columns, "pcr", *args, stdin=fasta(r=target))

    def test_lambda(self):
        self.assertEqual(
            self.output("pcr", "-f", PRIMERS, LAMBDA).split("\n"),
            [
                "file\trecord\tstart\tend\tstrand\tassay\tsize\tforward\treverse\tforward_errors\t"
                "reverse_errors\tforward_diff\treverse_diff\tprobe_errors",
                f"{LAMBDA}\tNC_001416.1\t7131\t7630\t+\tlambda\t500\tlambda_F\tlambda_R\t0\t0\t{'.' * 25}\t{'.' * 25}\t.",
                "",
            ],
        )
        done = self.fails(
            3, ["16S", "N1"], "pcr", "-f", PRIMERS, LAMBDA, "-c", "--require-all", "-q"
        )
        self.assertEqual(
            done.stdout,
            "assay\tproducts\trecords\tfiles\nlambda\t1\t1\t1\n16S\t0\t0\t0\nN1\t0\t0\t0\n",
        )

    def test_every_product_and_the_size_limits(self):
        target = FORWARD + SITE + dna(10) + SITE
        self.assertEqual(self.products("size", target, *PAIR), ["44", "78"])
        self.assertEqual(self.products("size", target, *PAIR, "--min-size", 45), ["78"])
        self.assertEqual(self.products("size", target, *PAIR, "--max-size", 44), ["44"])
        self.assertEqual(self.products("size", target, *PAIR, "--max-hits", 1), ["44"])

    def test_a_files_range_beats_the_default_and_a_flag_beats_both(self):
        target = FORWARD + SITE + dna(4500) + SITE
        self.write("a", f"a {FORWARD} {REVERSE} 100 5000\n")
        self.assertEqual(self.products("size", target, *PAIR), ["44"])
        self.assertEqual(self.products("size forward reverse", target, "-f", "a"), ["4568 a_F a_R"])
        self.assertEqual(self.products("size", target, "-f", "a", "--min-size", 0), ["44", "4568"])

    def test_mismatch_places_on_the_minus_strand(self):
        target = revcomp(mutated(FORWARD, 19) + revcomp(mutated(REVERSE, 11)))
        columns = "strand forward_errors reverse_errors forward_diff reverse_diff"
        self.assertEqual(
            self.products(columns, target, *PAIR, "-m", 1),
            [f"- 1 1 {'.' * 19}A {'.' * 11}G{'.' * 12}"],
        )
        self.assertEqual(self.products(columns, target, *PAIR, "-m", 1, "--clamp", 1), [])
        self.assertEqual(self.products(columns, target, *PAIR, "-m", 1, "--strand", "+"), [])

    def test_indels_and_tails(self):
        self.assertEqual(
            self.products("size forward_errors", FORWARD[:9] + FORWARD[10:] + SITE, *PAIR, "-e", 1),
            ["43 1"],
        )
        tailed = ["-F", "TTTTTT" + FORWARD, "-R", "GGGGGG" + REVERSE]
        self.assertEqual(self.products("size", PRODUCT, *tailed), [])
        self.assertEqual(self.products("start end", PRODUCT, *tailed, "--anneal", 20), ["1 68"])

    def test_internal_probe(self):
        for inside, outside, errors in [
            (PROBE, "", "0"),
            (revcomp(mutated(PROBE, 3)), PROBE, "1"),
            ("", PROBE, "none"),
        ]:
            target = FORWARD + inside + SITE + outside
            self.assertEqual(
                self.products("probe_errors", target, *PAIR, "-p", PROBE, "-m", 1), [errors]
            )

    def test_pairings(self):
        other, alternate = dna(22, 5), dna(22, 6)
        oligos = [
            ("a_LEFT", 1, FORWARD),
            ("a_LEFT_alt1", 1, alternate),
            ("a_RIGHT", 1, REVERSE),
            ("b_LEFT", 1, dna(22, 7)),
            ("b_RIGHT", 1, other),
            ("c_LEFT", 2, dna(22, 8)),
            ("c_RIGHT", 2, other),
        ]
        self.write("s", "name,pool,seq\n" + "".join(f"{n},{p},{s}\n" for n, p, s in oligos))
        target = FORWARD + SITE + revcomp(FORWARD) + revcomp(alternate) + revcomp(other)
        strict = ["a + a_LEFT a_RIGHT"]
        assay = [*strict, "a + a_LEFT a_LEFT", "a + a_LEFT a_LEFT_alt1"]
        for pairing, expected in [
            ("strict", strict),
            ("assay", assay),
            ("pool", [*assay, "a+b + a_LEFT b_RIGHT"]),
        ]:
            self.assertEqual(
                self.products(
                    "assay strand forward reverse", target, "-f", "s", "--pairing", pairing
                ),
                expected,
            )
        counts = self.products("assay products", target, "-f", "s", "--pairing", "pool", "-c")
        self.assertEqual(counts, ["a 3", "b 0", "c 0", "a+b 1"])

    def test_across_the_origin(self):
        target = SITE + dna(100) + FORWARD
        self.assertEqual(self.products("start end", target, *PAIR), [])
        self.assertEqual(
            self.products("start end size", target, *PAIR, "--circular"), ["125 168 44"]
        )
        self.assertEqual(self.products("start end", PRODUCT, *PAIR, "--circular"), ["1 72"])

    def test_sequences_read_forward_and_keep_ambiguity(self):
        target = fasta(r="GG" + revcomp(PRODUCT).lower() + "AA")
        for args, place, bases in [
            ([], "3-74", PRODUCT),
            (["--trim-primers"], "27-54", PRODUCT[20:-24]),
            (["--flank", 5], "1-76", "TT" + PRODUCT + "CC"),
        ]:
            self.assertEqual(
                self.output("pcr", *PAIR, "--format", "fasta", *args, stdin=target),
                f">r:{place}(-) assay=assay1 errors=0 file=-\n{bases}\n",
            )
        self.assertEqual(
            self.output("pcr", *PAIR, "--format", "bed", stdin=target), "r\t2\t74\tassay1\t0\t-\n"
        )

    def test_two_oligos_are_an_assay_and_a_third_is_unpaired(self):
        self.write("two", f"1492R {REVERSE}\n27F {FORWARD}\n")
        self.assertEqual(
            self.products("assay strand forward", PRODUCT, "-f", "two"), ["27F/1492R + 27F"]
        )
        self.write("three", fasta(a_F=FORWARD, a_R=REVERSE, b_F=PROBE, odd=PROBE))
        self.fails(1, "2 unpaired: b_F, odd", "pcr", "-f", "three")

    def test_hints(self):
        for target, cause in [
            (FORWARD + REVERSE, "same strand"),
            (FORWARD + dna(5000) + SITE, "span 5044 bases, above --max-size 4000"),
            (SITE + FORWARD, "face away"),
            (FORWARD, "reverse primer does not bind"),
        ]:
            self.fails(0, cause, "pcr", *PAIR, stdin=fasta(r=target))
            self.assertEqual(self.call("pcr", *PAIR, "-q", stdin=fasta(r=target)).stderr, "")
        self.assertEqual(self.call("pcr", *PAIR, stdin=fasta(r=PRODUCT)).stderr, "")
