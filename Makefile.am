AM_CPPFLAGS = -I$(srcdir)/src -D_XOPEN_SOURCE=700 -DHTS_ALLOW_UNALIGNED=0 $(CHECK_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wformat=2 $(WERROR)
LDADD = liboligrep.a
ARFLAGS = cr

bin_PROGRAMS = oligrep
noinst_LIBRARIES = liboligrep.a

oligrep_SOURCES = \
    src/cli/environment.c src/cli/environment.h src/cli/files.c src/cli/files.h src/cli/filter.c \
    src/cli/find.c src/cli/help.c src/cli/help.h src/cli/main.c src/cli/messages.c \
    src/cli/messages.h src/cli/oligos.c src/cli/oligos.h src/cli/options.c src/cli/options.h \
    src/cli/pcr.c src/cli/probes.c src/cli/results.c src/cli/results.h src/cli/run.c \
    src/cli/run.h

liboligrep_a_SOURCES = \
    src/base/arena.c src/base/arena.h src/base/array.c src/base/array.h src/base/clock.h \
    src/base/error.c src/base/error.h src/base/numbering.c src/base/numbering.h src/base/pages.c \
    src/base/pages.h src/base/span.c src/base/span.h \
    src/input/alignments.c src/input/alignments.h src/input/bgzf_blocks.c \
    src/input/bgzf_blocks.h src/input/chunker.c src/input/chunker.h src/input/codec.c \
    src/input/codec.h src/input/codec_gzip.c src/input/decoder.c src/input/decoder.h \
    src/input/fastx.c src/input/fastx.h src/input/read_ahead.c src/input/read_ahead.h \
    src/input/records.c src/input/records.h src/input/region.c src/input/region.h \
    src/input/sniff.c src/input/sniff.h src/input/source.c src/input/source.h src/input/stream.c \
    src/input/stream.h src/input/utf16.c src/input/utf16.h \
    src/match/align.c src/match/align.h src/match/filter.c src/match/filter.h src/match/hit.h \
    src/match/kernels.h src/match/keys.c src/match/keys.h src/match/matcher.c \
    src/match/matcher.h src/match/options.h src/match/pattern.c src/match/pattern.h \
    src/match/pieces.c src/match/pieces.h src/match/plan.c src/match/plan.h \
    src/match/scan_list.c src/match/scan_list.h src/match/seed_table.c src/match/seed_table.h \
    src/match/shape.c src/match/shape.h src/match/suspects.c src/match/suspects.h \
    src/match/verify.c src/match/verify.h src/match/verify_edits.c \
    src/match/word_order.c src/match/word_order.h \
    src/match/kernels/avx2.c src/match/kernels/avx512.c src/match/kernels/gapped.h \
    src/match/kernels/hash.h src/match/kernels/myers.h src/match/kernels/portable.c \
    src/match/kernels/seeds.h src/match/kernels/sliced.h src/match/kernels/vector.h \
    src/output/align.c src/output/bed.c src/output/csv.c src/output/fasta.c src/output/finding.c \
    src/output/finding.h src/output/format.c src/output/format.h src/output/gff3.c \
    src/output/jsonl.c src/output/tsv.c src/output/writer.c src/output/writer.h \
    src/pcr/clues.c src/pcr/clues.h src/pcr/pairer.c src/pcr/pairer.h \
    src/probe/assays.c src/probe/assays.h src/probe/columns.c src/probe/columns.h \
    src/probe/headings.c src/probe/headings.h src/probe/labels.c src/probe/labels.h \
    src/probe/layout_fasta.c src/probe/layout_primer3.c src/probe/layout_table.c \
    src/probe/layouts.h src/probe/oligo.c src/probe/oligo.h src/probe/probe_set.c \
    src/probe/probe_set.h src/probe/rows.c src/probe/rows.h src/probe/sheet.c src/probe/sheet.h \
    src/probe/sheet_text.c src/probe/sheet_text.h \
    src/report/items.c src/report/map.c src/report/oligos.c src/report/report.c \
    src/report/report.h src/report/summary.c src/report/summary.h src/report/template.c \
    src/report/template.h \
    src/search/search.c src/search/search.h src/search/tally.h \
    src/seq/chunk.c src/seq/chunk.h src/seq/iupac.c src/seq/iupac.h src/seq/pack_kernels.c \
    src/seq/pack_kernels.h src/seq/packed.c src/seq/packed.h src/seq/simd.c src/seq/simd.h

report_files = $(srcdir)/src/report/page.html $(srcdir)/src/report/style.css
nodist_liboligrep_a_SOURCES = embedded.c
embedded.c: $(srcdir)/src/report/embed.sh $(report_files)
	$(AM_V_GEN)$(SHELL) $(srcdir)/src/report/embed.sh $(report_files) >$@.tmp && mv $@.tmp $@
CLEANFILES = embedded.c

test_cases = tests/unit/cases.c tests/unit/cases.h tests/unit/naive.c
tests_matcher_tests_SOURCES = $(test_cases) tests/unit/matcher_tests.c
tests_matcher_tests_LDADD = $(LDADD) $(CHECK_LIBS)
tests_unit_tests_SOURCES = $(test_cases) tests/unit/oligo_suite.c tests/unit/pairing_suite.c \
    tests/unit/search_suite.c tests/unit/suites.h tests/unit/unit_tests.c
tests_unit_tests_LDADD = $(LDADD) $(CHECK_LIBS)

command_tests = OLIGREP=$(abs_builddir)/oligrep $(PYTHON) -B $(srcdir)/tests/command/run.py

if HAVE_CHECK
check_PROGRAMS = tests/matcher-tests tests/unit-tests

# COMMAND_TESTS may name modules of tests/command.
check-local: $(check_PROGRAMS) oligrep
	tests/matcher-tests
	tests/unit-tests
	$(command_tests) $(COMMAND_TESTS)
else
check-local:
	@echo 'The tests need Check: install check and pkg-config, and configure again.' >&2; false
endif

check-slow: oligrep
	$(command_tests) slow_huge_record

installcheck-local:
	test "$$($(DESTDIR)$(bindir)/oligrep find -p GAATTC --no-header $(srcdir)/data/lambda.fa.gz | wc -l)" -eq 10
	test -s $(DESTDIR)$(mandir)/man1/oligrep.1

completiondir = $(datadir)/bash-completion/completions
install-data-local:
	$(MKDIR_P) $(DESTDIR)$(completiondir)
	$(INSTALL_DATA) $(srcdir)/src/cli/completion.bash $(DESTDIR)$(completiondir)/oligrep
uninstall-local:
	rm -f $(DESTDIR)$(completiondir)/oligrep

dist_man_MANS = docs/oligrep.1
dist_doc_DATA = docs/architecture.md docs/cluster.md docs/cookbook.md docs/development.md \
    docs/performance.md docs/probe-count.svg
nobase_dist_pkgdata_DATA = data/README.md data/lambda.fa.gz data/primers.tsv \
    workflow/Snakefile workflow/shards.py

EXTRA_DIST = README README.md bootstrap bench/agreement.py bench/chart.py bench/make-workloads \
    bench/make_probes.py bench/measure.py bench/naive.c bench/peers.py bench/run bench/sweeps.py \
    src/cli/completion.bash src/report/embed.sh src/report/page.html src/report/style.css \
    tests/aarch64 tests/command tests/fuzz

dist-hook:
	find $(distdir) -name __pycache__ -prune -exec rm -r {} +

.PHONY: check-slow
