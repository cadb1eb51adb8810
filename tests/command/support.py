"""What the command tests share: running oligrep, scratch files, and small targets."""

import gzip
import os
import random
import resource
import shutil
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OLIGREP = os.path.abspath(os.environ.get("OLIGREP", ROOT / "build" / "oligrep"))
LAMBDA = str(ROOT / "data" / "lambda.fa.gz")
PRIMERS = str(ROOT / "data" / "primers.tsv")

FORWARD = "GACCCCAAAATCAGCGAAAT"
REVERSE = "TCTGGTTACTGCCAGTTGAATCTG"
PROBE = "ACCCCGCATTACGTTTGGTGGACC"

measures_memory = unittest.skipIf(os.environ.get("OLIGREP_SANITIZED"), "sanitizers use memory")


def needs(*tools):
    """Skips without the tools, except in CI, where their absence is a failure."""
    missing = [tool for tool in tools if not shutil.which(tool)]
    return unittest.skipIf(missing and not os.environ.get("CI"), f"needs {missing}")


def revcomp(bases):
    return bases[::-1].translate(str.maketrans("ACGTRYKMBVDH", "TGCAYRMKVBHD"))


def dna(length, seed=1):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def mutated(bases, *places):
    return "".join(revcomp(base) if i in places else base for i, base in enumerate(bases))


def fasta(**records):
    return "".join(f">{name}\n{bases}\n" for name, bases in records.items())


def fastq(records):
    return "".join(f"@{name}\n{bases}\n+\n{'I' * len(bases)}\n" for name, bases in records)


def lambda_bases():
    return "".join(gzip.decompress(Path(LAMBDA).read_bytes()).decode().split("\n")[1:])


def bgzf_block(data):
    body = gzip.compress(data)[10:-8]
    header = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(body) + 25)
    return header + body + struct.pack("<II", zlib.crc32(data), len(data))


def as_bytes(content):
    return content.encode(errors="surrogateescape") if isinstance(content, str) else content


class CommandTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)

    def write(self, name, content):
        (self.dir / name).write_bytes(as_bytes(content))
        return name

    def read(self, name):
        return (self.dir / name).read_bytes()

    def call(self, *args, stdin="", env=None, limits=None, **options):
        def set_limits():
            for kind, value in limits.items():
                resource.setrlimit(kind, (value, value))

        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [OLIGREP, *map(str, args)],
            input=as_bytes(stdin),
            stderr=subprocess.PIPE,
            cwd=self.dir,
            env={**os.environ, **(env or {})},
            preexec_fn=set_limits if limits else None,
            timeout=120,
            check=False,
            **options,
        )
        done.stdout = (done.stdout or b"").decode(errors="surrogateescape")
        done.stderr = done.stderr.decode(errors="replace")
        self.assertIn(done.returncode, (0, 1, 2, 3), done.stderr)
        return done

    def output(self, *args, **options):
        done = self.call(*args, **options)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def rows(self, columns, *args, **options):
        """The named columns of each row, joined by spaces."""
        header, *rows = (
            line.split("\t") for line in self.output(*args, **options).split("\n")[:-1]
        )
        return [" ".join(row[header.index(name)] for name in columns.split()) for row in rows]

    def fails(self, code, words, *args, **options):
        done = self.call(*args, **options)
        self.assertEqual(done.returncode, code, done.stderr + done.stdout)
        for word in [words] if isinstance(words, str) else words:
            self.assertIn(word, done.stderr)
        return done

    def tool(self, *args, stdin=b""):
        done = subprocess.run(
            args, input=as_bytes(stdin), capture_output=True, cwd=self.dir, check=False
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def shell(self, script):
        """Runs bash, with the oligrep under test on its path."""
        path = f"{os.path.dirname(OLIGREP)}:{os.environ['PATH']}"
        return self.tool("env", f"PATH={path}", "bash", "-euo", "pipefail", "-c", script).decode()
