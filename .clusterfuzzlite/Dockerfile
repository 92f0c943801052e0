# The untagged image is Ubuntu 20.04, whose FLINT is too old. project.yaml names the same system.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends libflint-dev libgmp-dev libjansson-dev
COPY . $SRC/iterhash
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/iterhash
