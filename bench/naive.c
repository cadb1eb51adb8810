/* The textbook search, as a baseline: every probe and its reverse complement at every position.
 * Prints probe, record, start and strand. Usage: naive PROBES.fa TARGET.fa */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <htslib/kstring.h>

typedef struct {
    kstring_t name, bases;
} Record;

static void require(int condition) {
    if (!condition) {
        perror("naive");
        exit(EXIT_FAILURE);
    }
}

static int read_record(FILE *file, Record *record) {
    record->name.l = record->bases.l = 0;
    int c = getc(file);
    if (c == EOF)
        return 0;
    while ((c = getc(file)) != EOF && !isspace(c))
        require(kputc(c, &record->name) >= 0);
    while (c != EOF && c != '\n')
        c = getc(file);
    while ((c = getc(file)) != EOF && c != '>')
        require(isspace(c) || kputc(toupper(c), &record->bases) >= 0);
    require(c == EOF || ungetc(c, file) == c);
    return 1;
}

static void search(const Record *probe, const Record *target, char strand) {
    for (size_t start = 0; start + probe->bases.l <= target->bases.l; start++) {
        size_t same = 0;
        while (same < probe->bases.l && target->bases.s[start + same] == probe->bases.s[same])
            same++;
        if (same == probe->bases.l)
            printf("%s\t%s\t%zu\t%c\n", probe->name.s, target->name.s, start + 1, strand);
    }
}

static char complement(char base) {
    return "TGAC"[base >> 1 & 3];
}

static void turn_over(kstring_t *bases) {
    for (size_t left = 0; 2 * left < bases->l; left++) {
        char held = bases->s[left];
        bases->s[left] = complement(bases->s[bases->l - 1 - left]);
        bases->s[bases->l - 1 - left] = complement(held);
    }
}

int main(int argc, char **argv) {
    require(argc == 3);
    FILE *probes = fopen(argv[1], "r");
    FILE *targets = fopen(argv[2], "r");
    require(probes && targets);
    Record probe = {0};
    Record target = {0};
    while (read_record(targets, &target)) {
        require(fseek(probes, 0, SEEK_SET) == 0);
        while (read_record(probes, &probe)) {
            search(&probe, &target, '+');
            turn_over(&probe.bases);
            search(&probe, &target, '-');
        }
    }
    require(!ferror(probes) && !ferror(targets) && fclose(probes) == 0 && fclose(targets) == 0);
    ks_free(&probe.name);
    ks_free(&probe.bases);
    ks_free(&target.name);
    ks_free(&target.bases);
    return fflush(stdout) != 0;
}
