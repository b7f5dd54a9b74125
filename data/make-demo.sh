#!/usr/bin/env bash
# Synthesises data/demo. Needs espeak-ng and sox.
set -euo pipefail
cd "$(dirname "$0")"
rm -rf demo

say() { # set, word, voice, words a minute
    mkdir -p "demo/$1/$2"
    espeak-ng -v "$3" -s "$4" --stdout "$2" |
        sox -R -t wav - -b 16 "demo/$1/$2/${3/+/-}-$4.wav" gain -6 rate 16k reverse silence 1 0.01 0.05% reverse pad 0.05 0.05
}

for word in "lights on" "lights off" play stop next louder; do
    say enroll "$word" en-us+m1 150
    say enroll "$word" en-us+f2 170
    say enroll "$word" en-us+m3 200
    say enroll "$word" en-us+f4 185
    say test "$word" en-us+m2 175
    say test "$word" en-us+f3 160
done

say unknown banana en-us+m2 175
say unknown window en-us+f3 160
