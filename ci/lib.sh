# shellcheck shell=bash
# What the launcher and the scripts in ci/ share. Messages go to standard error.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

say() {
  printf 'iterhash: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 2
}

# For --help, prints the comment that opens the calling script.
help_if_asked() {
  [[ ${1-} == --help || ${1-} == -h ]] || return 0
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
  exit 0
}

# build TARGET...: the outputs appear under .build/bazel-bin. Off a terminal, it shows only errors.
build() {
  local options=('--ui_event_filters=-info' --show_result=0)
  [[ -t 2 ]] || options+=(--noshow_progress)
  (cd "$root" && bazel build "${options[@]}" "$@" >&2 </dev/null) || die "the build failed"
}

# copy_built_tree NAME FOLDER: copies the files of //:NAME, and none left over from earlier builds.
copy_built_tree() {
  local built=$root/.build/bazel-bin
  tar -C "$built/dist" --verbatim-files-from -T "$built/$1.files" --mode=u+w,go+rX -cf - |
    tar -C "$2" --no-same-owner -xf - || die "cannot copy the build to $2"
}
