#!/bin/sh
# Starts the native program for the widest vectors that this processor has, or else the one that needs .NET.
script=$(readlink -f "$0")
folder=${script%/*}

# The system's loader lists the levels that both the processor and the kernel support.
levels=$(LC_ALL=C /lib64/ld-linux-x86-64.so.2 --help 2>/dev/null)
for level in x86-64-v4 x86-64-v3; do
    case $levels in
        *"$level (supported"*) exec "$folder/$level/isoword" "$@" ;;
    esac
done

exec "$folder/isoword" "$@"
