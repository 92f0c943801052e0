load("//ci/bazel:tree.bzl", "install_tree")
load("//fuzz/check:installed.bzl", CHECK = "INSTALLED")
load("//fuzz/replay:installed.bzl", REPLAY = "INSTALLED")
load("//fuzz/targets:installed.bzl", TARGETS = "INSTALLED")

package(default_visibility = [":internal"])

# The layers above the two implementations, which may not see each other.
package_group(
    name = "internal",
    packages = [
        "//",
        "//cli/...",
        "//fuzz/...",
        "//tests/...",
    ],
)

# Enough for every command that starts no engine.
install_tree(
    name = "program",
    files = {"//cli:iterhash": "bin/iterhash"},
)

install_tree(
    name = "fuzzers",
    files = dict(
        CHECK.items() + REPLAY.items() + TARGETS.items() +
        [("//corpus", "share/iterhash/corpus/")],
    ),
)

filegroup(
    name = "runtime",
    srcs = [
        ":fuzzers",
        ":program",
    ],
)
