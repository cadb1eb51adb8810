import gzip
import subprocess

from support import OLIGREP, ROOT, CommandTest, dna, fasta, needs


@needs("snakemake")
class Workflow(CommandTest):
    def setUp(self):
        super().setUp()
        self.files = [f"genome {i}.fa.gz" for i in range(7)]
        for i, name in enumerate(self.files):
            self.write(name, gzip.compress(fasta(a=dna(3000, i), b=dna(900, 10 + i)).encode()))
        self.write("list", "\n".join(self.files))
        self.write(
            "panel",
            "a ACGTAC GGTCA\nb TTGACC CATGG\nb GGGGGGGGGGGG CCCCCCCCCCCA\nc AGGTCA TTAGCC\n",
        )

    def snakemake(self, **config):
        settings = {"oligrep": OLIGREP, "files": "list", "files_per_shard": 3, **config}
        return subprocess.run(
            [
                "snakemake",
                "-s",
                ROOT / "workflow/Snakefile",
                "-c2",
                "--keep-going",
                "--config",
                *(f"{key}={value}" for key, value in settings.items()),
            ],
            cwd=self.dir,
            capture_output=True,
            text=True,
            check=False,
        )

    def expect_as_one_run(self, command, options, form="tsv"):
        done = self.snakemake(command=command, options=options, format=form)
        self.assertEqual(done.returncode, 0, done.stderr)
        single = [command, *options.split(), *self.files]
        hits = self.output(*single, "--format", form)
        self.assertGreater(hits.count("\n"), 10)
        self.assertEqual(self.read(f"results/hits.{form}").decode(), hits)
        self.assertEqual(self.read("results/counts.tsv").decode(), self.output(*single, "-c"))

    def test_cross_products_merge_in_order(self):
        self.expect_as_one_run("pcr", "-f panel --pairing pool --max-size 300", "gff3")

    def test_a_failed_shard_is_resumed_alone(self):
        whole = self.read(self.files[4])
        self.write(self.files[4], whole[:-9])
        self.assertNotEqual(self.snakemake(command="find", options="-f panel").returncode, 0)
        self.assertIn(self.files[4], self.read("results/shards/1.tsv.log").decode())
        self.assertFalse((self.dir / "results/hits.tsv").exists())
        finished = self.dir / "results/shards/2.tsv"
        written = finished.stat().st_mtime_ns
        self.write(self.files[4], whole)
        self.expect_as_one_run("find", "-f panel")
        self.assertEqual(finished.stat().st_mtime_ns, written)
        self.expect_as_one_run("find", "-f panel -m 1")

    def test_refuses_options_that_depend_on_other_shards(self):
        done = self.snakemake(command="find", options="-f panel --max-hits=1")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("--max-hits", done.stdout + done.stderr)
