#!/bin/sh
# Prints C source with each file given as a NUL-terminated array: page.html as embedded_page_html.
set -eu
echo '#include "report/template.h"'
for file in "$@"; do
    echo "const unsigned char embedded_$(basename "$file" | tr . _)[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
