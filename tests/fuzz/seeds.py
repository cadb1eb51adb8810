"""Writes the inputs of the command tests as starting corpora, under the folder given."""

import bz2
import lzma
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "command"))
import test_probes
import test_targets
from support import as_bytes


def piped(command, text):
    return subprocess.run(command, input=as_bytes(text), capture_output=True, check=True).stdout


clean = test_targets.CLEAN
targets = [
    *test_targets.AS_THE_CLEAN_FILE.values(),
    *(case[0] for case in test_targets.REFUSED.values()),
]
bam = piped(["samtools", "view", "-b", "-"], test_targets.SAM)
corpora = {
    "records": [*targets, bam, piped(["gzip", "-d"], bam)],
    "codecs": [
        *targets,
        lzma.compress(clean) * 2,
        bz2.compress(clean) * 2,
        piped(["zstd"], clean) * 2,
    ],
    "sheet": [case[0] for case in (*test_probes.LAYOUTS.values(), *test_probes.REFUSED.values())],
}
for target, inputs in corpora.items():
    folder = Path(sys.argv[1], target)
    folder.mkdir(parents=True, exist_ok=True)
    for number, content in enumerate(inputs):
        (folder / f"seed-{number}").write_bytes(as_bytes(content)[:4096])
