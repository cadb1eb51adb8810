#ifndef OLIGREP_TESTS_SUITES_H
#define OLIGREP_TESTS_SUITES_H

#include "cases.h"
#include "search/search.h"

Suite *oligo_suite(void);
Suite *search_suite(void);
Suite *pairing_suite(void);

/* Writes the records as FASTA or FASTQ, in random lines and letter case, to one or more files, and
 * searches them in chunks of a random size on a random number of threads. */
void search_through_files(Case *search, const Matcher *matcher, Sink sink, void *context);

#endif
