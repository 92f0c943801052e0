FROM gcr.io/oss-fuzz-base/base-builder
RUN apt-get update && apt-get install -y --no-install-recommends libflint-dev libgmp-dev libjansson-dev
COPY . $SRC/iterhash
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/iterhash
