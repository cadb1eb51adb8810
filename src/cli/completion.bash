# shellcheck shell=bash
# Bash completion for oligrep. With no match, bash falls back to file names.

_oligrep_options() {
    local search='--files-from --mismatches --edits --clamp --anneal --max-ambiguous --max-hits
        --strand --circular --count --require-all'
    local results='--region --format --flank --color --report'
    echo --probe --probes --output --threads --no-header --quiet --verbose --help --version
    case $1 in
    find) echo "$search $results" ;;
    pcr) echo "$search $results" --forward --reverse --min-size --max-size --pairing --trim-primers ;;
    filter) echo "$search" --invert --mate --mate-output ;;
    probes) echo --forward --reverse --format ;;
    esac
}

_oligrep() {
    local current=${COMP_WORDS[COMP_CWORD]} words=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --format) words='tsv csv jsonl bed gff3 fasta align' ;;
    --strand) words='both + -' ;;
    --pairing) words='assay strict pool' ;;
    --color) words='auto always never' ;;
    *)
        if ((COMP_CWORD == 1)); then
            words='find pcr filter probes --help --version'
        elif [[ $current == -* ]]; then
            words=$(_oligrep_options "${COMP_WORDS[1]}")
        fi
        ;;
    esac
    # shellcheck disable=SC2207 # The words have no spaces, and bash 3 has no mapfile.
    COMPREPLY=($(compgen -W "$words" -- "$current" || true))
}

complete -o default -F _oligrep oligrep
