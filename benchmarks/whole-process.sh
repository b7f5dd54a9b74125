#!/usr/bin/env bash
# Times the tool as a whole process, against pocketsphinx and against an empty .NET program.
# Usage: whole-process.sh CORPORA [ISOWORD...]. Needs sox, pocketsphinx and pocketsphinx-en-us.
set -euo pipefail
digits=$(realpath "$1")/digits
shift
tools=("${@:-isoword}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The least of some runs, in milliseconds.
measure() {
    local runs=$1 start
    shift
    for _ in $(seq "$runs"); do
        start=$(date +%s%N)
        "$@" >output.txt 2>errors.txt
        echo $((($(date +%s%N) - start) / 1000000))
    done | sort -n | sed -n 1p
}
ratio() { awk "BEGIN { printf \"%.1f\", $1 / $2 }"; }

dotnet new console -o empty >/dev/null
echo 'return;' >empty/Program.cs
dotnet build empty -c Release -o empty/out >/dev/null

# The peer's model needs 16 kHz. The conversion is not timed.
tail -n +2 "$digits/index.csv" | cut -d, -f1 | sed 's/\.wav$//' >clips.txt
cut -d/ -f1 clips.txt | sort -u | xargs mkdir
xargs -P "$(nproc)" -I{} sox -V1 "$digits/{}.wav" -r 16000 {}.raw <clips.txt
echo '#JSGF V1.0; grammar digits; public <digit> = zero | one | two | three | four | five | six | seven | eight | nine;' >digits.gram
model=/usr/share/pocketsphinx/model/en-us
grep -E '^(zero|one|two|three|four|five|six|seven|eight|nine)[ (]' $model/cmudict-en-us.dict >digits.dict
peer=$(measure 1 pocketsphinx_batch -hmm $model/en-us -dict digits.dict -jsgf digits.gram -adcin yes -cepdir . -cepext .raw -ctl clips.txt -hyp heard.txt)
echo "pocketsphinx_batch: $peer ms, $(grep -cE '^([a-z]+) \([a-z]+/\1_' heard.txt) of $(wc -l <clips.txt) right"

awk -F, -v folder="$digits" 'NR == 1 { print "path,word" } NR == 2 { first = $3 } $3 == first && $4 < 3 { print folder "/" $1 "," $2 }' "$digits/index.csv" >takes.csv
for tool in "${tools[@]}"; do
    "$tool" train takes.csv -o digits.isw >/dev/null
    all=$(measure 3 "$tool" recognize digits.isw "$digits/index.csv")
    one=$(measure 9 "$tool" recognize digits.isw "$digits/$(head -1 clips.txt).wav")
    empty=$(measure 9 empty/out/empty)
    echo "$tool: all clips $all ms, $(ratio "$peer" "$all") times as fast; one clip $one ms, $(ratio "$one" "$empty") times an empty program"

    alone=$(DOTNET_PROCESSOR_COUNT=1 measure 3 "$tool" recognize digits.isw "$digits/index.csv")
    training=$(measure 1 "$tool" train "$digits/index.csv" -o many.isw)
    training_alone=$(DOTNET_PROCESSOR_COUNT=1 measure 1 "$tool" train "$digits/index.csv" -o alone.isw)
    cmp many.isw alone.isw
    echo "$tool: all cores against one: $(ratio "$alone" "$all") for the clips, $(ratio "$training_alone" "$training") for training on them"
done
