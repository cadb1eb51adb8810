import gzip
import itertools
import resource

from support import FORWARD as F
from support import PROBE as P
from support import REVERSE as R
from support import CommandTest, measures_memory


def triplets(bases):
    return " ".join(bases[i : i + 3] for i in range(0, len(bases), 3))


PAIR = [f"a_F a forward . {F}", f"a_R a reverse . {R}"]
TRIO = [*PAIR, f"a_P a probe . {P}"]
POOLED = [f"s_1_LEFT s_1 forward 1 {F}", f"s_1_RIGHT_alt2 s_1 reverse 1 {R}"]
DESIGNED = [
    f"g_0_F g_0 forward . {F}",
    f"g_0_R g_0 reverse . {R}",
    f"g_0_P g_0 probe . {P}",
    f"g_1_F g_1 forward . {P}",
    f"g_1_R g_1 reverse . {F}",
]

LAYOUTS = {
    "fasta": (f">a_F note\n{F[:9]}\n{F[9:]}\n\n; comment\n> a_R\n{R.lower()}", PAIR),
    "one a line": (f"{F}\n", [f"{F} . . . {F}"]),
    "one a line, in triplets": (f"{triplets(F)}\n", [f"{triplets(F)} . . . {F}"]),
    "one a line, with a header": (f"Primer\n{F}\n", [f"{F} . . . {F}"]),
    "name and sequence": (f"a_F {F}\na_R   {R}  # note\n", PAIR),
    "sequence and name": (f"{F}\ta_F\n{R}\ta_R\n", PAIR),
    "tabs and spaces mixed": (f"a_F\t{F}\na_R {R}\n", PAIR),
    "spaces and triplets": (f"a_F 5' {triplets(F)} 3'\na_R {triplets(R)} 55.1\n", PAIR),
    "names with spaces": (f"my first oligo {F}\n", [f"my first oligo . . . {F}"]),
    "short pairs": ("a ACGTAC GGTCA\n", ["a_F a forward . ACGTAC", "a_R a reverse . GGTCA"]),
    "short sites": ("EcoRI GAATTC\n", ["EcoRI . . . GAATTC"]),
    "names like DNA": (
        f"CAT {F}\n16S {R}\nGATA {P}\n",
        [f"CAT . . . {F}", f"16S . . . {R}", f"GATA . . . {P}"],
    ),
    "one name like DNA": (f"GATTACA,{F}\n", [f"GATTACA . . . {F}"]),
    "short name and site": ("CAT GAATTC\n", ["CAT . . . GAATTC"]),
    "plate with no header": (f"A1,a_F,{F},STD\nA2,a_R,{R},STD\n", PAIR),
    "order sheet": (
        f"Name,Sequence,Scale,Purification\na_F,{triplets(F)},25nm,STD\na_R,{R},25nm,STD\n"
        f"a_P,/56-FAM/{P[:9]}/ZEN/{P[9:]}/3IABkFQ/,100nm,HPLC\n",
        TRIO,
    ),
    "plate sheet": (
        f"Well Position;Sequence Name;Sequence;Tm\nA1;a_F;{F};53,6\nA2;a_R;{R};57,2\n",
        PAIR,
    ),
    "header in spaces": (f"Oligo name Sequence (5'-3')\na_F {F}\na_R {R}\n", PAIR),
    "primer as the name": (f"Primer,Sequence\na_F,{F}\na_R,{R}\n", PAIR),
    "primer as the sequence": (f"ID,Primer\na_F,{F}\na_R,{R}\n", PAIR),
    "direction column": (f"Assay,Direction,Sequence\na,Forward,{F}\na,Reverse,{R}\n", PAIR),
    "sep line": (f"sep=|\nseq|name\n{F}|a_F\n{R}|a_R\n", PAIR),
    "quotes": (f'"name","note","seq"\n"x, ""y""","two\nlines","{F}"\n', [f'x, "y" . . . {F}']),
    "artic tsv": (
        f"name\tpool\tseq\tlength\ns_1_LEFT\t1\t{F}\t20\ns_1_RIGHT_alt2\t1\t{R}\t24\n",
        POOLED,
    ),
    "primer.bed": (
        f"# v3\nc\t1\t21\ts_1_LEFT\t1\t+\t{F}\nc\t50\t74\ts_1_RIGHT_alt2\t1\t-\t{R}\tpw=2\n",
        POOLED,
    ),
    "pairs": (f"a\t{F}\t{R}\n", PAIR),
    "pairs with a probe": (f"a {F} {R} {P}\n", TRIO),
    "pairs with and without": (
        f"a {F} {R} {P}\nb {R} {F}\n",
        [*TRIO, f"b_F b forward . {R}", f"b_R b reverse . {F}"],
    ),
    "pairs with sizes": (f"a {F} {R} 50 100\n", PAIR),
    "pairs with a header": (
        f"Reverse primer,Gene,Forward primer,Probe,Amplicon sequence\n{R},a,{F},{P},{F}{P}\n",
        TRIO,
    ),
    "pairs with names": (f"Assay,Forward,Sequence,Reverse,Sequence\na,a_F,{F},a_R,{R}\n", PAIR),
    "primer3 tags": (
        f"SEQUENCE_ID=g\nSEQUENCE_TEMPLATE={F * 60000}\nPRIMER_PAIR_NUM_RETURNED=2\n"
        f"PRIMER_LEFT_0_SEQUENCE={F}\nPRIMER_RIGHT_0_SEQUENCE={R}\nPRIMER_INTERNAL_0_SEQUENCE={P}\n"
        f"PRIMER_LEFT_0=1,20\nPRIMER_LEFT_1_SEQUENCE={P}\nPRIMER_RIGHT_1_SEQUENCE={F}\n=\n",
        DESIGNED,
    ),
    "primer3 report": (
        "PRIMER PICKING RESULTS FOR g\n\nOLIGO   start  len   tm  gc%  seq\n"
        f"LEFT PRIMER  1 20 60.0 50.0 {F}\nRIGHT PRIMER 99 24 60.0 50.0 {R}\n"
        f"INTERNAL OLIGO 30 24 60.0 50.0 {P}\n    1 {F}{P}\nADDITIONAL OLIGOS\n"
        f" 1 LEFT PRIMER 5 24 59.0 50.0 {P}\n   RIGHT PRIMER 90 20 59.0 50.0 {F}\n"
        "Left   100  0  0\n",
        DESIGNED,
    ),
}

REFUSED = {
    "empty": ("# nothing\n", ["no probes"]),
    "bad letter": (f"a\t{F}\nb\t{R[:5]}J{R[5:]}\n", ["line 2", "'J'"]),
    "bad letter in the first row": (f"a,{F}!\nb,{R}\n", ["line 1", "'!'"]),
    "bad short first row": (f"a_F,ZZ\nb,{R}\n", ["line 1", "'Z'"]),
    "bad letter in fasta": (f">a\n{F}\n{F}é\n", ["line 3", "'é'"]),
    "bad triplet": (f"x GAC CCC AZA ATC AGC GAA\nz {triplets(R)}\n", ["line 1", "'Z'"]),
    "bad last triplet": (f"x {triplets(F[:18])} AZ\n", ["line 1", "'Z'"]),
    "short name or base": (f"a {triplets(F)}\n", ["line 1", "cannot tell"]),
    "word or last triplet": (f"x {triplets(R)} STD\n", ["line 1", "cannot tell"]),
    "split sequence": (f"a {F} AT\n", ["line 1", '"AT"']),
    "empty record": (f">a\n>b\n{F}\n", ["line 1", "no sequence"]),
    "empty cell": (f"name,seq\na,{F}\nb,\n", ["line 3", "no sequence"]),
    "first sequence missing": (f"primer_x,\nb,{F}\n", ["line 1", "no sequence"]),
    "shifted row": (f"name,seq\na,{F}\nb,CAT,{R}\n", ["line 3", "outside"]),
    "late extra column": (f"a,{F}\n" * 300 + f"b,{F},{R}\n", ["line 301", "outside"]),
    "two in one cell": (f"a\t{F} {R}\nb\t{F}\nc\t{R}\nd\t{P}\n", ["line 1", "one sequence or two"]),
    "name or triplet": (f"x1 {triplets(F)}\nCAT {triplets(R)}\n", ["line 2", "cannot tell"]),
    "two sequence columns": (f"name,seq,Sequence\na,{F},{R}\n", ["line 1", "forward and reverse"]),
    "bad sizes": (f"a {F} {R} 500 100\n", ["line 1", "500 and 100"]),
    "bed with no sequences": ("c\t1\t21\ts_1_LEFT\t1\t+\n" * 60, ["bedtools getfasta -s"]),
    "primer3 failure": ("SEQUENCE_ID=g\nPRIMER_ERROR=no template\n=\n", ["line 2", "no template"]),
    "xlsx": (b"PK\3\4rest", ["save as CSV"]),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ["save as CSV"]),
    "binary": (b"ACGT\n\x01\x02\x03\x00\x04", ["line 2", "NUL"]),
    "cut gzip": (gzip.compress(f"a {F}\n".encode())[:-3], ["cut"]),
}


class Sheets(CommandTest):
    def understood(self, content):
        return self.rows(
            "probe assay role pool sequence", "probes", "-f", self.write("sheet", content)
        )

    def test_layouts(self):
        for layout, (text, expected) in LAYOUTS.items():
            with self.subTest(layout=layout):
                self.assertEqual(self.understood(text), expected)
                self.assertEqual(self.understood(self.output("probes", "-f", "sheet")), expected)

    def test_refusals_name_the_file_the_place_and_the_cause(self):
        for fault, (content, words) in REFUSED.items():
            with self.subTest(fault=fault):
                self.fails(1, ["sheet: ", *words], "probes", "-f", self.write("sheet", content))

    def test_any_way_of_saving_reads_the_same(self):
        table = [
            ["Name", "Sequence (5’–3’)", "Tm °C"],
            ["ä_F", f"5’-{F}-3’", "53"],
            ["ä_R", R[:3] + "\xa0" + R[3:], "57"],
        ]
        expected = [f"ä_F ä forward . {F}", f"ä_R ä reverse . {R}"]
        encodings = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
        for encoding, separator, line_end, is_messy in itertools.product(
            encodings, "\t,;", ("\n", "\r\n", "\r"), (0, 1)
        ):
            lines = [separator.join(row) for row in table]
            if is_messy:
                lines = [separator.join(f'"{cell}"' for cell in row) + separator for row in table]
                lines = [
                    "Primer sequences, 2024" + separator,
                    "",
                    lines[0].upper(),
                    lines[1],
                    3 * separator,
                    "# note",
                    lines[2],
                    "",
                ]
            with self.subTest(
                encoding=encoding, separator=separator, line_end=line_end, is_messy=is_messy
            ):
                self.assertEqual(self.understood(line_end.join(lines).encode(encoding)), expected)

    def test_a_guessed_code_page_warns_if_it_touches_a_name(self):
        self.fails(0, "Windows-1252", "probes", "-f", self.write("s", f"Зонд,{F}".encode("cp1251")))
        self.assertEqual(
            self.call("probes", "-f", self.write("s", f"x,{F},5 °C".encode("cp1252"))).stderr, ""
        )

    def test_sources_combine_in_order(self):
        self.write("1.gz", gzip.compress(f"a_F {F}\nb_F {P}\n".encode()))
        args = ["probes", "-p", "first=acgu", "-f", "1.gz", "-f", "-"]
        self.assertEqual(
            self.rows("probe assay length", *args, stdin=f"a_R {R}\nb_R {R}\n"),
            ["first . 4", "a_F a 20", "b_F b 24", "a_R a 24", "b_R b 24"],
        )

    def test_verbose_names_the_layout(self):
        self.fails(
            0,
            "layout: primer.bed",
            "probes",
            "--verbose",
            "-f",
            self.write("s", LAYOUTS["primer.bed"][0]),
        )

    @measures_memory
    def test_limits_are_refused_in_little_memory(self):
        limits = {resource.RLIMIT_AS: 150 << 20}
        for content, limit in [
            ("A" * 100_001, "100,000 bases"),
            (">chromosome\n" + ("ACGT" * 15 + "\n") * 3_000_000, "100,000 bases"),
            (">" + "n" * (2 << 20) + "\nACGT\n", "1 MiB"),
            ("ACGTACGTACGTACGTACGT\n" * 10_000_001, "10 million"),
            (">p\nACGT\n" * 10_000_001, "10 million"),
        ]:
            with self.subTest(content=content[:20]):
                self.fails(1, limit, "probes", "-f", self.write("big", content), limits=limits)
        self.fails(
            1, "1 MiB", "find", "-p", "A", self.write("big", ">" + "n" * (200 << 20)), limits=limits
        )
