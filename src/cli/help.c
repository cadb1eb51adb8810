#include "cli/help.h"

#define PROBE_HELP                                                                                 \
    "  -p, --probe [NAME=]SEQ  a probe, 5' to 3', IUPAC codes allowed; repeatable\n"               \
    "  -f, --probes FILE       FASTA, table, CSV, primer.bed or Primer3 output\n"

#define MATCH_HELP                                                                                 \
    "  -m, --mismatches N      allow N substitutions [0]\n"                                        \
    "  -e, --edits N           allow N substitutions, insertions and deletions\n"                  \
    "      --clamp N           allow no error in the N bases at the 3' end\n"                      \
    "      --anneal N          use only the N bases at the 3' end\n"                               \
    "      --max-ambiguous N   let N ambiguous target bases match for free [0]\n"                  \
    "      --strand both|+|-   --circular   --max-hits N   --require-all\n"

#define RESULT_HELP                                                                                \
    "      --region REC[:FROM-TO]  search only there\n"                                            \
    "      --format FORMAT     tsv, csv, jsonl, bed, gff3, fasta or align [tsv]\n"                 \
    "      --flank N           with fasta: N more bases either side\n"                             \
    "  -c, --count             print only the totals of each\n"                                    \
    "      --report FILE.html  also write a page with dropouts and mismatches\n"

#define COMMON_HELP                                                                                \
    "  -o, --output FILE       appears whole or not at all; .gz gives BGZF\n"                      \
    "  -t, --threads N   --files-from LIST   -q, --quiet   --verbose\n"

const char *help_text(Command command) {
    static const char *const texts[COMMAND_COUNT + 1] = {
        [COMMAND_FIND] =
            "Examples:\n"
            "  oligrep find -p GTGYCAGCMGCCGCGGTAA -m 2 genome.fa.gz\n"
            "  oligrep find -f panel.csv -m 3 --format bed *.fna.gz\n"
            "\n"
            "Usage: oligrep find [OPTION...] [FILE...]    Where does each probe bind?\n" PROBE_HELP
                MATCH_HELP RESULT_HELP COMMON_HELP
            "      --no-header   --color auto|always|never      More: man oligrep\n",
        [COMMAND_PCR] =
            "Examples:\n"
            "  oligrep pcr -F AGAGTTTGATCMTGGCTCAG -R TACGGYTACCTTGTTACGACTT genome.fa.gz\n"
            "  oligrep pcr -f scheme.primer.bed -m 1 --report scheme.html genomes.fa.gz\n"
            "\n"
            "Usage: oligrep pcr [OPTION...] [FILE...]    What would be amplified?\n"
            "  -F, --forward SEQ  -R, --reverse SEQ  [-p, --probe SEQ]   all 5' to 3'\n"
            "  -f, --probes FILE       assays: pair table, primer.bed, or X_F and X_R names\n"
            "      --min-size N  --max-size N   product size, primers included [0, 4000]\n"
            "      --pairing assay|strict|pool  which primers may pair [assay]\n"
            "      --trim-primers      with fasta: print only the inserts\n" MATCH_HELP RESULT_HELP
                COMMON_HELP
            "      --no-header   --color auto|always|never      More: man oligrep\n",
        [COMMAND_FILTER] =
            "Examples:\n"
            "  oligrep filter -f barcodes.fa -e 2 reads.fq.gz -o hits.fq.gz\n"
            "  oligrep filter -p ACGTTGCA r1.fq --mate r2.fq -o h1.fq --mate-output h2.fq\n"
            "\n"
            "Usage: oligrep filter [OPTION...] [FILE...]    Which records have a hit?\n" PROBE_HELP
                MATCH_HELP "  -v, --invert            print the records with no hit\n"
            "  -c, --count             print only their number\n"
            "      --mate FILE  --mate-output FILE   a pair passes if either read "
            "does\n" COMMON_HELP "More: man oligrep\n",
        [COMMAND_PROBES] = "Examples:\n"
                           "  oligrep probes -f order-sheet.csv --verbose\n"
                           "  oligrep probes -p \"5'-FAM-ACC CCG CAT TAC-BHQ1-3'\"\n"
                           "\n"
                           "Usage: oligrep probes [OPTION...]    Print the probes as they are "
                           "understood.\n" PROBE_HELP
                           "  -F, --forward SEQ  -R, --reverse SEQ   a pair of primers\n"
                           "      --format FORMAT     tsv, csv or jsonl [tsv]\n"
                           "      --verbose           say which layout was read\n"
                           "  -o, --output FILE   --no-header      More: man oligrep\n",
        [COMMAND_COUNT] =
            "Examples:\n"
            "  oligrep find   -p GTGYCAGCMGCCGCGGTAA -m 2 genome.fa.gz\n"
            "  oligrep pcr    -f scheme.primer.bed -m 1 genomes.fa.gz\n"
            "  oligrep filter -f barcodes.fa -e 2 reads.fq.gz -o hits.fq.gz\n"
            "\n"
            "oligrep finds primers and probes in genomes and reads: every hit, no index.\n"
            "\n"
            "Usage: oligrep COMMAND [OPTION...] [FILE...]\n"
            "  find     where does each probe bind?\n"
            "  pcr      what would be amplified?\n"
            "  filter   which records have a hit?\n"
            "  probes   how is my probe file read?\n"
            "\n"
            "FILE is FASTA, FASTQ, SAM or BAM: plain, gzip, BGZF, xz, bzip2 or zstd.\n"
            "With - or no FILE, oligrep reads standard input.\n"
            "\n"
            "Exit: 0 finished, 1 bad input or failed write, 2 usage, 3 --require-all unmet.\n"
            "More: oligrep COMMAND --help, oligrep --version, man oligrep\n",
    };
    return texts[command];
}
