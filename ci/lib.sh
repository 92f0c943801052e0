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

# The major version of a Bazel, or nothing if it will not say. For Debian's, the package says.
bazel_version() {
  local said
  said=$(cd "$root" && "$1" --version 2>/dev/null) || true
  [[ $said != *no_version* ]] || said="bazel $(dpkg-query -Wf '${Version}' bazel-bootstrap 2>/dev/null)" || true
  sed -n 's/^bazel \([0-9]*\).*/\1/p' <<<"$said"
}

# Sets $bazel, $bazel_major and $bazel_options. Versions 4 and 7 have been run, and need no network
# with WORKSPACE, so the system's own is preferred to any other.
choose_bazel() {
  bazel=${BAZEL:-bazel} bazel_options=()
  bazel_major=$(bazel_version "$bazel")
  if [[ -z ${BAZEL-} && $bazel_major != [4-7] && $(command -v bazel) != /usr/bin/bazel && -x /usr/bin/bazel ]]; then
    bazel=/usr/bin/bazel bazel_major=$(bazel_version /usr/bin/bazel)
  fi
  [[ $bazel_major != 7 ]] ||
    bazel_options+=(--noenable_bzlmod --override_repository=rules_java_builtin=%workspace%/ci/bazel/offline/rules_java)
  [[ $bazel_major == [4-7] ]] ||
    say "Bazel ${bazel_major:-of an unknown version} has never been tried here, and may need the network; set BAZEL to one from 4 to 7 if it fails"
  [[ -z ${ITERHASH_STRICT-} ]] || bazel_options+=(--config=strict)
}

# run_bazel COMMAND ARGUMENT...
#
# Bazel cannot work where a path has spaces. There it gets a private folder without any, holding its
# output and a workspace of links into the checkout.
run_bazel() (
  choose_bazel
  set -- "$1" "${bazel_options[@]}" "${@:2}"
  if [[ $root${HOME-} != *[[:space:]]* ]]; then
    cd "$root" && exec "$bazel" "$@"
  fi
  local private=/var/tmp/iterhash-bazel-$EUID workspace
  mkdir -m 700 "$private" 2>/dev/null || [[ -O $private && ! -L $private ]] ||
    die "Bazel needs a path without spaces, and $private is not yours"
  workspace=$private/workspace-$(sha256sum <<<"$root" | cut -c1-16)
  mkdir -p "$workspace" "$root/.build"
  ln -sfn -t "$workspace" "$root"/* "$root"/.{bazelrc,bazelignore,bazeliskrc,build}
  cd "$workspace" && exec "$bazel" --output_user_root="$private/output" "$@"
)

# build TARGET...: the outputs appear under .build/bazel-bin. Off a terminal, it shows only errors.
build() {
  local options=('--ui_event_filters=-info' --show_result=0)
  [[ -t 2 ]] || options+=(--noshow_progress)
  run_bazel build "${options[@]}" "$@" >&2 </dev/null || die "the build failed"
}

# copy_built_tree NAME FOLDER: copies the files of //:NAME, and none left over from earlier builds.
# Bazel marks every file executable, which only the programs should be.
copy_built_tree() {
  local built=$root/.build/bazel-bin programs='^(bin|libexec)/[^.]*$' mode choice=()
  for mode in 755 644; do
    { grep -E "${choice[@]}" "$programs" "$built/$1.files" || true; } |
      tar -C "$built/dist" --verbatim-files-from -T - --mode="$mode" -cf - |
      tar -C "$2" --no-same-owner -xf - || die "cannot copy the build to $2"
    choice=(-v)
  done
}

# install_packages NAME..., where GCC in a name stands for the system's version of gcc.
install_packages() {
  grep -sqE '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release ||
    die "this is not Debian or Ubuntu, so please install the equivalents of: ${*//-GCC/}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300) log gcc
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "there is no sudo, so please run as root: apt-get install ${*//GCC/$(gcc_version)}"
    apt=(sudo "${apt[@]}")
  fi
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update >&2 </dev/null || say "apt-get update failed; trying the lists at hand"
  gcc=$(gcc_version)
  set -- "${@//GCC/$gcc}"
  say "installing $*"
  log=$("${apt[@]}" install --no-install-recommends "$@" 2>&1 </dev/null) ||
    die "apt-get could not install $*"$'\n'"$(tail -n 20 <<<"$log")"
}

gcc_version() {
  apt-cache depends gcc 2>/dev/null | sed -n 's/.*Depends: gcc-\([0-9]*\)$/\1/p' || true
}
