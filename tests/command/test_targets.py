import bz2
import gzip
import http.server
import io
import lzma
import os
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor

from support import CommandTest, bgzf_block, dna, fasta, fastq, needs

CLEAN = b">one first\nTTAACC\nGATT\n>two\nCGGTTA\n"
HITS = ["one 3 +", "two 1 -"]
SEARCH = ["find", "-p", "AACCG"]
SAM = (
    "@HD\tVN:1.6\n@SQ\tSN:c\tLN:99\n"
    "one\t0\tc\t1\t9\t10M\t*\t0\t0\tTTAACCGATT\tABCDEFGHIJ\n"
    "one\t256\tc\t5\t9\t10M\t*\t0\t0\tTTAACCGATT\t*\n"
    "one\t2048\tc\t9\t9\t5M\t*\t0\t0\tAACCG\t*\n"
    "two\t16\tc\t1\t9\t6M\t*\t0\t0\tTAACCG\tABCDEF\n"
)
END_BLOCK = bgzf_block(b"")

AS_THE_CLEAN_FILE = {
    "CRLF": CLEAN.replace(b"\n", b"\r\n"),
    "CR": CLEAN.replace(b"\n", b"\r"),
    "byte-order mark": b"\xef\xbb\xbf" + CLEAN,
    "UTF-16": CLEAN.decode().encode("utf-16"),
    "UTF-16 big-endian": ("\ufeff" + CLEAN.decode()).encode("utf-16-be"),
    "blank lines": b"\n\n" + CLEAN.replace(b"\n", b"\n \n"),
    "comments": b";top\n" + CLEAN.replace(b"GATT", b";note\nGATT"),
    "no final newline": CLEAN[:-1],
    "space before the name": CLEAN.replace(b">", b"> "),
    "position numbers": b">one\n  1 ttaac cgatt 10\n>two\n1 CGGUUA\n",
    "empty records": b">e\n" + CLEAN + b">f\n\n",
    "FASTQ": fastq([("one x", "TTAACCGATT"), ("e", ""), ("two", "CGGTTA")]),
    "wrapped FASTQ": "@one\nTTAACC\nGATT\n+one\n@IIIII\n@III\n@two\nCGGTTA\n+\n+IIIII",
    "SAM": SAM,
    "SAM with no header": SAM.split("99\n")[1],
    "gzipped SAM": gzip.compress(SAM.encode()),
    "gzip members": b"".join(gzip.compress(bytes([byte])) for byte in CLEAN),
    "gzip twice": gzip.compress(gzip.compress(CLEAN)),
    "BGZF": bgzf_block(CLEAN[:15]) + END_BLOCK + bgzf_block(CLEAN[15:]) + END_BLOCK,
    "BGZF, then gzip": bgzf_block(CLEAN[:15]) + END_BLOCK + gzip.compress(CLEAN[15:]),
}


def tar_of(content):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz") as tar:
        entry = tarfile.TarInfo("a.fa")
        entry.size = len(content)
        tar.addfile(entry, io.BytesIO(content))
    return archive.getvalue()


def flipped(content, at):
    changed = bytearray(content)
    changed[at] ^= 0x55
    return bytes(changed)


REFUSED = {
    "bad checksum": (flipped(gzip.compress(CLEAN), -6), ["corrupt"]),
    "bad BGZF checksum": (flipped(bgzf_block(CLEAN), -6) + END_BLOCK, ["corrupt"]),
    "member after junk": (gzip.compress(CLEAN) + b"junk" + gzip.compress(CLEAN), ["corrupt"]),
    "no quality": ("@a\nACGT\n+\nIIII\n@b\nAC", ["record b", "cut short"]),
    "short quality": ("@a\nACGT\n+\nII", ["record a", "cut short"]),
    "short quality, then a record": (
        "@a\nACGT\n+\nII\n@next\nAC\n+\nII\n",
        ["record a", "differ in length"],
    ),
    "long quality": ("@a\nACGT\n+\nIIIII\n", ["line 4", "differ in length"]),
    "cut SAM": (SAM[:-4], ["line 6", "cut short"]),
    "protein": (">p53\nMEEPQSDPSV\n", ["line 2", "protein"]),
    "joined without a newline": (CLEAN[:-1] + CLEAN, ["line 5", "'>'"]),
    "NUL bytes": (CLEAN + b"\0\0\0\0", ["line 6", "0x00"]),
    "bare bases": ("ACGT\n", ["'>name'"]),
    "GenBank": ("LOCUS       X 4 bp\n", ["GenBank", "FASTA"]),
    "EMBL": ("ID   X; SV 1\n", ["EMBL", "FASTA"]),
    "2bit": (b"\x43\x27\x41\x1a" + bytes(12), ["2bit", "twoBitToFa"]),
    "CRAM": (b"CRAM\3\0" + bytes(20), ["CRAM", "samtools"]),
    "zip": (b"PK\3\4" + bytes(20), ["zip", "unzip"]),
    "tar": (tar_of(CLEAN), ["tar"]),
    "HTML": ("\n<!DOCTYPE html><title>404</title>", ["HTML", "download"]),
    "htsget ticket": ('{"htsget":{"urls":[]}}', ["JSON"]),
}


class Targets(CommandTest):
    def hits(self, *args, **options):
        return self.rows("record start strand", *SEARCH, *args, **options)

    def test_reads_as_the_clean_file(self):
        for form, content in AS_THE_CLEAN_FILE.items():
            with self.subTest(form=form):
                self.assertEqual(self.hits("-t1", self.write("t", content)), HITS)
                self.assertEqual(self.hits("-t3", stdin=content), HITS)
                self.assertEqual(self.call(*SEARCH, "t").stderr, "")

    def test_refused_with_the_cause(self):
        for fault, (content, words) in REFUSED.items():
            for threads in (1, 3):
                with self.subTest(fault=fault, threads=threads):
                    self.fails(
                        1,
                        ["bad.fa: ", *words],
                        *SEARCH,
                        "-t",
                        threads,
                        self.write("bad.fa", content),
                    )
        self.fails(1, "directory", *SEARCH, ".")
        self.assertEqual(
            self.fails(1, "absent.fa: cannot open", *SEARCH, "bad.fa", "absent.fa").stdout, ""
        )

    def test_all_hits_and_a_warning(self):
        for content in (
            gzip.compress(CLEAN) + bytes(500),
            gzip.compress(CLEAN) + b"junk",
            bgzf_block(CLEAN),
            bgzf_block(CLEAN) + END_BLOCK + bytes(9),
        ):
            for threads in ("-t1", "-t3"):
                self.assertEqual(self.hits(threads, self.write("t", content)), HITS)
                self.fails(0, "warning: t: ", *SEARCH, threads, "t")
                self.assertEqual(self.call(*SEARCH, threads, "-q", "t").stderr, "")

    def test_empty_input_has_no_hits(self):
        for content in (b"", b"\n", b">only", gzip.compress(b""), END_BLOCK):
            self.assertEqual(self.hits(stdin=content), [])

    def test_one_huge_line_and_the_longest_header(self):
        name = "n" * (1 << 20)
        self.assertEqual(self.hits(stdin=f">{name}\n{'T' * 3_000_000}AACCG"), [f"{name} 3000001 +"])
        self.fails(1, "1 MiB", *SEARCH, stdin=f">{name}n\nA\n")

    def test_gzip_headers_split_between_buffers(self):
        member = b"\x1f\x8b\x08\x08\0\0\0\0\0\3" + b"n" * 3001 + b"\0" + gzip.compress(CLEAN)[10:]
        self.assertEqual(self.hits(stdin=member * 400), HITS * 400)

    def test_odd_paths_are_only_paths(self):
        for name in ("data:,ACGT", "preload:x", "a##idx##b", "-dash"):
            self.assertEqual(self.hits("--", self.write(name, CLEAN)), HITS)

    def test_files_from(self):
        self.write("a b.fa", CLEAN)
        self.write("c.fa", ">three\nAACCG\n")
        listed = "\ufeffc.fa\r\n\r\na b.fa"
        self.assertEqual(
            self.hits("--files-from", self.write("list", listed)), ["three 1 +", *HITS]
        )
        self.assertEqual(
            self.hits("a b.fa", "--files-from", "-", stdin="c.fa\n"), [*HITS, "three 1 +"]
        )
        self.assertEqual(self.hits("--files-from", self.write("list", ""), stdin=CLEAN), [])

    def test_a_bad_file_stops_the_run_after_the_files_before_it(self):
        files = [
            self.write(f"{i}.gz", gzip.compress(CLEAN)[: -5 if i == 7 else None]) for i in range(20)
        ]
        done = self.fails(1, "7.gz", *SEARCH, "-t4", "--no-header", *files)
        self.assertEqual(
            [line.split("\t")[0] for line in done.stdout.splitlines()], sorted(files[:7] * 2)
        )


class Codecs(CommandTest):
    TEXT = fasta(a="AACCG" + dna(60), b=dna(40, 2) + "CGGTT").encode()

    def check_every_cut(self, members, warns=False):
        whole = b"".join(members)
        if "this build lacks lib" in self.call(*SEARCH, stdin=whole).stderr:
            self.assertTrue(not os.environ.get("CI") or os.environ.get("OLIGREP_MINIMAL"))
            self.skipTest("built without the library, and says so")
        self.assertEqual(self.rows("record", *SEARCH, stdin=whole), ["a", "b"])
        between = {len(b"".join(members[:count])) for count in range(1, len(members))}

        def check(task):
            cut, threads = task
            done = self.call(*SEARCH, "-t", threads, stdin=whole[:cut])
            self.assertEqual(
                done.returncode, 0 if cut in between else 1, (cut, threads, done.stderr)
            )
            self.assertEqual("standard input" in done.stderr, warns or cut not in between, cut)

        with ThreadPoolExecutor(4) as pool:
            list(
                pool.map(
                    check, [(cut, threads) for cut in range(1, len(whole)) for threads in (1, 3)]
                )
            )

    def halves(self, compress):
        return [compress(self.TEXT[:50]), compress(self.TEXT[50:])]

    def test_gzip(self):
        self.check_every_cut(self.halves(gzip.compress))

    def test_bgzf(self):
        self.check_every_cut([*self.halves(bgzf_block), END_BLOCK], warns=True)

    def test_xz(self):
        self.check_every_cut(self.halves(lzma.compress))

    def test_bzip2(self):
        self.check_every_cut(self.halves(bz2.compress))

    @needs("zstd")
    def test_zstd(self):
        self.check_every_cut(self.halves(lambda text: self.tool("zstd", "-c", stdin=text)))

    @needs("samtools")
    def test_bam(self):
        sam = SAM.replace("one\t", "a\t").replace("two\t", "b\t")
        bam = self.tool("samtools", "view", "-b", "--no-PG", "-", stdin=sam)
        blocks = []
        while bam:
            size = int.from_bytes(bam[16:18], "little") + 1
            blocks.append(bam[:size])
            bam = bam[size:]
        self.check_every_cut(blocks, warns=True)


class Served(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path == "/absent.fa":
            self.send_error(404)
            return
        body = gzip.compress(CLEAN) if self.path.endswith(".gz") else CLEAN
        self.send_response(200)
        self.send_header("Content-Length", str(len(body) + 1000 * (self.path == "/broken.fa")))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Urls(CommandTest):
    def test_whole_absent_and_broken_off(self):
        server = http.server.HTTPServer(("127.0.0.1", 0), Served)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        site = f"http://127.0.0.1:{server.server_port}"
        env = {"no_proxy": "127.0.0.1"}
        self.assertEqual(
            self.rows("record start strand", *SEARCH, f"{site}/whole.fa.gz", env=env), HITS
        )
        self.fails(1, ["absent.fa", "404"], *SEARCH, f"{site}/absent.fa", env=env)
        self.fails(1, ["broken.fa", "broke off"], *SEARCH, f"{site}/broken.fa", env=env)
