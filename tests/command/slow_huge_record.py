from support import FORWARD, REVERSE, CommandTest, revcomp


class HugeRecord(CommandTest):
    def test_positions_past_2_to_the_32_in_little_memory(self):
        lines = 5_000_000_000 // 100
        record = f"{{ echo '>huge'; (yes {'ACCT' * 25} || true) | head -n {lines}; echo {FORWARD}{revcomp(REVERSE)}; }}"
        for search, end in (
            (f"find -p {FORWARD} -m 1", 20),
            (f"pcr -F {FORWARD} -R {REVERSE}", 44),
        ):
            bed = self.shell(f"{record} | env time -o peak -f %M oligrep {search} --format bed")
            self.assertEqual(bed.split()[:3], ["huge", "5000000000", str(5_000_000_000 + end)])
            self.assertEqual(bed.count("\n"), 1)
            self.assertLess(int(self.read("peak")), 64_000)
