load("//ci/bazel:defs.bzl", "c_binary")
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
    name = "runtime",
    base = ":program",
    files = dict(
        CHECK.items() + REPLAY.items() + TARGETS.items() + [
            ("//corpus", "share/iterhash/corpus/"),
        ],
    ),
)

c_binary(
    name = "libiterhash.so.0",
    features = ["legacy_whole_archive"],
    linkopts = ["-Wl,-soname,libiterhash.so.0"],
    linkshared = True,
    deps = ["//core"],
)

filegroup(
    name = "static_library",
    srcs = ["//core"],
    output_group = "archive",
)

genrule(
    name = "generated_help",
    srcs = ["//cli:iterhash"],
    outs = [
        "iterhash.1",
        "completion.bash",
    ],
    cmd = "$< help --man >$(location iterhash.1) && $< help --completion >$(location completion.bash)",
)

genrule(
    name = "pkg_config",
    srcs = [
        "ci/packaging/iterhash.pc.in",
        "//cli:iterhash",
    ],
    outs = ["iterhash.pc"],
    cmd = """version=$$($(location //cli:iterhash) --version)
        sed "s/@VERSION@/$${version#* }/" $(location ci/packaging/iterhash.pc.in) >$@""",
)

filegroup(
    name = "manual",
    srcs = ["README.md"] + glob(["docs/**"]),
)

# All that ci/install copies.
install_tree(
    name = "installation",
    base = ":runtime",
    files = {
        ":completion.bash": "share/bash-completion/completions/iterhash",
        ":iterhash.1": "share/man/man1/iterhash.1",
        ":iterhash.pc": "lib/pkgconfig/iterhash.pc",
        ":libiterhash.so.0": "lib/libiterhash.so.0",
        ":manual": "share/doc/iterhash/",
        ":static_library": "lib/libiterhash.a",
        "//core:public_headers": "",
    },
)
