#!/bin/sh
# Rebuilds the Go files in this folder from Qasm.g4 with a pinned ANTLR.
set -eu
version=4.13.2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mvn --quiet --batch-mode dependency:copy \
  -Dartifact="org.antlr:antlr4:$version:jar:complete" -DoutputDirectory="$work"
java -jar "$work/antlr4-$version-complete.jar" -Werror -Dlanguage=Go \
  -package grammar -no-listener -no-visitor -o "$work" Qasm.g4
# ANTLR ends each rule with an unreachable goto, which go vet rejects in a rule
# that needs its label anyway. Guarding it keeps the label in use.
for file in qasm_lexer.go qasm_parser.go; do
  sed -e '/goto errorExit \/\/ Trick/d' -e 's/^errorExit:$/if false { goto errorExit }\
errorExit:/' "$work/$file" | gofmt > "$file"
done
