import gzip
import os
import pty
import resource
import signal
import subprocess
import time

from support import LAMBDA, OLIGREP, CommandTest, bgzf_block

DENSE = ["find", "-p", "AC", LAMBDA]


class Output(CommandTest):
    def listing(self):
        return sorted(os.listdir(self.dir))

    def test_gz_is_bgzf_on_any_threads(self):
        self.output(*DENSE, "-t1", "-o", "1.gz")
        self.output(*DENSE, "-t4", "-o", "4.gz")
        self.assertEqual(self.read("1.gz"), self.read("4.gz"))
        self.assertEqual(gzip.decompress(self.read("4.gz")).decode(), self.output(*DENSE))
        self.assertTrue(self.read("4.gz").endswith(bgzf_block(b"")))

    def test_bad_input_leaves_the_old_file(self):
        self.write("out", "old")
        self.fails(1, "protein", *DENSE, "-", "-o", "out", "--report", "r.html", stdin=">p\nMEEP\n")
        self.assertEqual((self.listing(), self.read("out")), (["out"], b"old"))

    def test_a_full_disk_leaves_nothing(self):
        for name, threads in (("out", 2), ("out.gz", 1), ("out.gz", 3)):
            self.fails(
                1,
                f"{name}: cannot write",
                *DENSE,
                "-t",
                threads,
                "-o",
                name,
                limits={resource.RLIMIT_FSIZE: 2000},
                env={"LSAN_OPTIONS": "detect_leaks=0"},  # htslib's bgzf_close leaks when it fails
            )
            self.assertEqual(self.listing(), [])
        with open("/dev/full", "w") as full:
            self.fails(1, "standard output: cannot write: No space", "find", "-p", "A", stdout=full)
        self.fails(1, "nowhere/out: cannot write", *DENSE, "-o", "nowhere/out")

    def test_a_signal_leaves_nothing(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen(
                [OLIGREP, *DENSE, "-", "-o", "out"],
                stdin=subprocess.PIPE,
                cwd=self.dir,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                while not any(path.stat().st_size for path in self.dir.iterdir()):
                    self.assertIsNone(process.poll())
                    time.sleep(0.01)
                process.send_signal(number)
                self.assertEqual(process.wait(20), -number)
            self.assertEqual(self.listing(), [])

    def test_never_replaces_an_input(self):
        self.write("t.fa", ">r\nACGT\n")
        self.write("p.txt", "ACGT\n")
        os.symlink("t.fa", self.dir / "link")
        for flag, name in (("-o", "./t.fa"), ("-o", "link"), ("-o", "p.txt"), ("--report", "t.fa")):
            self.fails(2, "both an input and an output", "find", "-f", "p.txt", "t.fa", flag, name)
        self.assertEqual((self.read("t.fa"), self.read("p.txt")), (b">r\nACGT\n", b"ACGT\n"))

    def test_links_modes_and_pipes_stay(self):
        (self.dir / self.write("real", "old")).chmod(0o640)
        os.symlink("real", self.dir / "link")
        self.output(*DENSE, "-o", "link")
        expected = self.output(*DENSE)
        self.assertEqual(
            (self.read("real").decode(), (self.dir / "real").stat().st_mode & 0o777),
            (expected, 0o640),
        )
        self.assertEqual(
            self.shell(f"mkfifo pipe; cat pipe & oligrep {' '.join(DENSE)} -o pipe; wait"), expected
        )
        self.assertEqual(self.output(*DENSE, "-o", "/dev/stdout"), expected)

    def test_a_closed_pipe_is_silent(self):
        self.shell(f"(oligrep find -p A {LAMBDA} --report r.html 2>errors || true) | head -1")
        self.assertEqual((self.listing(), self.read("errors")), (["errors"], b""))

    def on_a_terminal(self, script):
        controller, terminal = pty.openpty()
        shown = b""
        with subprocess.Popen(["bash", "-c", script, OLIGREP], stdout=terminal, stderr=terminal):
            os.close(terminal)
            try:
                while part := os.read(controller, 4096):
                    shown += part
            except OSError:
                pass
        os.close(controller)
        return shown

    def test_progress_and_colour_on_a_terminal(self):
        slow = "{ echo '>r'; sleep 1.5; echo ACGT; } | \"$0\" find -p ACGT -c"
        self.assertRegex(self.on_a_terminal(slow), rb"Mb/s  2 hits  standard input\r\x1b\[K")
        self.assertNotIn(b"Mb/s", self.on_a_terminal(slow + " -q"))
        align = f'"$0" find -p GAATTC --format align {LAMBDA}'
        self.assertIn(b"\x1b[1m", self.on_a_terminal("NO_COLOR= " + align))
        self.assertNotIn(b"\x1b[1m", self.on_a_terminal("NO_COLOR=1 " + align))
