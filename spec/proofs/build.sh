#!/usr/bin/env bash
# Checks the proofs, and compiles the extracted checker to FOLDER/checker. Usage: build.sh FOLDER
set -euo pipefail
fail() { echo "spec/proofs: $*" >&2; exit 1; }

if ! command -v coqc >/dev/null || ! command -v ocamlopt >/dev/null; then
    fail "this needs Coq 8.16 and OCaml. On Debian 12: apt-get install coq"
fi

sources=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:?which folder?}"
cd "$1"
rm -f checker ./*.v ./*.vo
cp "$sources"/{*.v,_CoqProject,driver.ml} .

files=$(grep '\.v$' _CoqProject)
diff <(sort <<<"$files") <(ls ./*.v | cut -c3- | sort) || fail "_CoqProject must list every file"
if grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjectures?' ./*.v; then
    fail "nothing may be assumed"
fi

for file in $files; do
    echo "coqc $file"
    coqc -q -Q . CountCert "$file" >"$file.out" || { cat "$file.out"; fail "$file does not check"; }
done

# Each theorem must have its Print Assumptions, and each of those must print this line alone.
theorems=$(sed -nE 's/^Theorem (\w+).*/\1/p' Theorems.v)
diff <(echo "$theorems") <(sed -nE 's/^Print Assumptions (\w+)\.$/\1/p' Theorems.v) ||
    fail "each theorem needs its Print Assumptions"
diff <(sed 's/.*/Closed under the global context/' <<<"$theorems") Theorems.v.out ||
    fail "a theorem rests on an assumption"
echo "Closed under the global context:" $theorems

ocamlopt -w -a -o checker proved.mli proved.ml driver.ml
