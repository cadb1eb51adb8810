/* The notation of one oligo, and of its name. */
#include "probe/headings.h"
#include "probe/oligo.h"
#include "suites.h"

static const struct {
    const char *typed, *bases;
} readable[] = {
    {"acguRyi", "ACGTRYN"},
    {"GAC CCC AAA AT", "GACCCCAAAAT"},
    {"GAC-CCC-AAA-AT", "GACCCCAAAAT"},
    {"GAC\u00a0CCC", "GACCCC"},
    {"5'-ACGT-3'", "ACGT"},
    {"5’ ACGT 3’", "ACGT"},
    {"5′–ACGT–3′", "ACGT"},
    {"5-ACGT-3", "ACGT"},
    {"/56-FAM/ACC/ZEN/GGT/3IABkFQ/", "ACCGGT"},
    {"/5Phos/ACGT/3InvdT/", "ACGT"},
    {"/5Cy5/ACGT/TAO/AC/3IAbRQSp/", "ACGTAC"},
    {"AC/ideoxyI/G/ideoxyU/T/iMe-dC/A", "ACNGTTCA"},
    {"/5deoxyU/ACG/iFluorT/A/3ddC/", "TACGTAC"},
    {"AC/iSp18/GT", "ACGT"},
    {"FAM-ACGTAC-BHQ1", "ACGTAC"},
    {"5'-6-FAM-ACG TAC-BHQ-1-3'", "ACGTAC"},
    {"VIC-ACGTAC-TAMRA", "ACGTAC"},
    {"ABY-ACG TAC GGA TTC-MGB", "ACGTACGGATTC"},
    {"SUN-ACGTACGT-MGB-NFQ", "ACGTACGT"},
    {"VIC ACGTACGT MGB", "ACGTACGT"},
    {"Cy5.5-ACGTAC-ZEN-GGATTC-BBQ", "ACGTACGGATTC"},
    {"[6FAM]AC[+G]T[FAM-dT]A[BHQ1]", "ACGTTA"},
    {"(VIC)ACGT(TAMRA)", "ACGT"},
    {"AC(A/G)T[C/T]", "ACRTY"},
    {"A*C*G+T+A", "ACGTA"},
    {"ACATrGrGrG", "ACATGGG"},
    {"GTGyCAGCmGCCrT", "GTGYCAGCMGCCRT"},
    {"NNNN-ACGTACGT", "NNNNACGTACGT"},
    {"GGN MGB TAY GCN", "GGNMGBTAYGCN"},
};

static const struct {
    const char *typed, *cause;
} refused[] = {
    {"", "no bases"},
    {"FAM-BHQ1", "no bases"},
    {"ACGXT", "'X'"},
    {"ACG1T", "'1'"},
    {"ACGТ", "'Т'"},
    {"ACG\xffT", "0xFF"},
    {"ACGTEACGT-ACGTACGT", "'E'"},
    {"(T)20", "'2'"},
    {"ACGT...", "'.'"},
    {"ACGT+", "'+'"},
    {"3'-ACGT-5'", "3' to 5'"},
    {"AC/iOdd/GT", "/iOdd/"},
    {"AC/ZEN", "never closed"},
    {"AC[AG]T", "[AG]"},
    {"ACGTACGTACGTTAMRA", "could be a dye"},
    {"VICACGTACGTACGT", "could be a dye"},
    {"ACG TAC GGA TTC MGB", "could be a dye"},
    {"SIMA-ACGTACGT", "could be a dye"},
};

static const struct {
    const char *name, *assay;
    Role role;
} names[] = {
    {"nCoV_7_LEFT", "nCoV_7", ROLE_FORWARD},
    {"nCoV_7_RIGHT_alt5", "nCoV_7", ROLE_REVERSE},
    {"s_7_PROBE_1", "s_7", ROLE_PROBE},
    {"N1-f", "N1", ROLE_FORWARD},
    {"N1_Reverse", "N1", ROLE_REVERSE},
    {"RdRp-P2", "RdRp", ROLE_PROBE},
    {"N1 forward primer", "N1", ROLE_FORWARD},
    {"x_LEFT::chr:1-9(+)", "x", ROLE_FORWARD},
    {"27F", "", ROLE_NONE},
    {"F", "", ROLE_NONE},
    {"p_12", "", ROLE_NONE},
};

START_TEST(reads_notation) {
    Text bases = {0};
    Error error;
    ck_assert_msg(oligo_read(span_of(readable[_i].typed), &bases, &error), "%s", error.message);
    ck_assert(text_append(&bases, "", 0));
    ck_assert_str_eq(bases.items, readable[_i].bases);
    ARRAY_FREE(&bases);
}

START_TEST(refuses_with_the_cause) {
    Text bases = {0};
    Error error;
    ck_assert_msg(!oligo_read(span_of(refused[_i].typed), &bases, &error), "read %s",
                  refused[_i].typed);
    ck_assert_msg(strstr(error.message, refused[_i].cause), "%s", error.message);
    ARRAY_FREE(&bases);
}

START_TEST(reads_roles_from_names) {
    Span assay;
    ck_assert_int_eq(role_of_name(span_of(names[_i].name), &assay), names[_i].role);
    ck_assert(names[_i].role == ROLE_NONE || span_equals(assay, span_of(names[_i].assay)));
}

Suite *oligo_suite(void) {
    Suite *suite = suite_create("oligo");
    TCase *tests = tcase_create("tables");
    tcase_add_loop_test(tests, reads_notation, 0, COUNT_OF(readable));
    tcase_add_loop_test(tests, refuses_with_the_cause, 0, COUNT_OF(refused));
    tcase_add_loop_test(tests, reads_roles_from_names, 0, COUNT_OF(names));
    suite_add_tcase(suite, tests);
    return suite;
}
