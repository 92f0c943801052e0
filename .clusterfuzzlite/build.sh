#!/bin/sh
exec "$SRC/iterhash/ci/oss-fuzz"
