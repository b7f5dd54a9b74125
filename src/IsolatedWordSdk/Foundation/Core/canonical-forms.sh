#!/usr/bin/env bash
# Writes canonical-forms.txt from the Unicode Character Database, which is Debian's unicode-data.
set -euo pipefail
database=${1:-/usr/share/unicode}
awk -F' *[;#] *' '
    FNR == 1 && NR == 1 {
        print "# An extract of the Unicode Character Database (" $2 "). See NOTICE."
        print "# A code point, its combining class, and any decomposition:",
            "after = if it composes again, or else after >."
    }
    NR == FNR {
        if ($2 == "Full_Composition_Exclusion") {
            ends = split($1, range, /\.\./)
            for (point = hex(range[1]); point <= hex(range[ends]); point++) excluded[point] = 1
        }
        next
    }
    $6 ~ /^[0-9A-F]/ { print $1, $4, (hex($1) in excluded ? ">" : "="), $6; next }
    $4 != 0 { print $1, $4 }
    function hex(digits,    value, i) {
        for (i = 1; i <= length(digits); i++) value = 16 * value + index("123456789ABCDEF", substr(digits, i, 1))
        return value + 0
    }
' "$database/DerivedNormalizationProps.txt" "$database/UnicodeData.txt" >"$(dirname "$0")/canonical-forms.txt"
