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

# Bazel cannot work where a path has spaces. There it gets a private folder without any, holding its
# output and a workspace of links into the checkout.
run_bazel() (
  if [[ $root${HOME-} != *[[:space:]]* ]]; then
    cd "$root" && exec bazel "$@"
  fi
  local private=/var/tmp/iterhash-bazel-$EUID workspace
  mkdir -m 700 "$private" 2>/dev/null || [[ -O $private && ! -L $private ]] ||
    die "Bazel needs a path without spaces, and $private is not yours"
  workspace=$private/workspace-$(sha256sum <<<"$root" | cut -c1-16)
  mkdir -p "$workspace" "$root/.build"
  ln -sfn -t "$workspace" "$root"/* "$root"/.{bazelrc,bazelignore,build}
  cd "$workspace" && exec bazel --output_user_root="$private/output" "$@"
)

# build TARGET...: the outputs appear under .build/bazel-bin. Off a terminal, it shows only errors.
build() {
  local options=('--ui_event_filters=-info' --show_result=0)
  [[ -t 2 ]] || options+=(--noshow_progress)
  run_bazel build "${options[@]}" "$@" >&2 </dev/null || die "the build failed"
}

# copy_built_tree NAME FOLDER: copies the files of //:NAME, and none left over from earlier builds.
copy_built_tree() {
  local built=$root/.build/bazel-bin
  tar -C "$built/dist" --verbatim-files-from -T "$built/$1.files" --mode=u+w,go+rX -cf - |
    tar -C "$2" --no-same-owner -xf - || die "cannot copy the build to $2"
}
