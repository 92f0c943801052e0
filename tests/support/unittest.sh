#!/bin/sh
# Runs one unittest module from the root of the runfiles, with the system's Python.
set -eu
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH="$PWD" LC_ALL=C.UTF-8
export HOME="$TEST_TMPDIR" TMPDIR="$TEST_TMPDIR"
exec /usr/bin/python3 -m unittest -v "$@"
