#include "suites.h"

int main(void) {
    Suite *const suites[] = {oligo_suite(), search_suite(), pairing_suite()};
    return run_suites(suites, COUNT_OF(suites));
}
