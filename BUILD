load("//ci/bazel:defs.bzl", "c_binary")
load("//ci/bazel:tree.bzl", "install_tree")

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
    files = {
        "//corpus": "share/iterhash/corpus/",
        "//fuzz/cases/case:reserve_source": "share/iterhash/calling/fuzz/cases/case/",
        "//fuzz/check:calling_source": "share/iterhash/calling/fuzz/check/",
        "//fuzz/check:sealed_driver": "libexec/iterhash/check-driver.o",
        "//fuzz/check:sealed_harness": "libexec/iterhash/check-harness.o",
        "//fuzz/check:suites": "share/iterhash/",
        "//fuzz/programs:replay_asan": "libexec/iterhash/replay",
        "//fuzz/programs:replay_msan": "libexec/iterhash/replay-msan",
        "//fuzz/programs:worker": "libexec/iterhash/replay-plain",
        "//fuzz/programs:enumerate": "libexec/iterhash/enumerate",
        "//fuzz/programs:fuzz-afl": "libexec/iterhash/fuzz-afl",
        "//fuzz/programs:fuzz-libfuzzer": "libexec/iterhash/fuzz-libfuzzer",
        "//fuzz/programs:fuzz-msan": "libexec/iterhash/fuzz-msan",
    },
)

c_binary(
    name = "libiterhash.so.0",
    additional_linker_inputs = [":static_library"],
    linkopts = [
        "-Wl,-soname,libiterhash.so.0",
        # Nothing here refers to the core, so as a plain dependency it would be left out.
        "-Wl,--whole-archive,$(location :static_library),--no-whole-archive",
        # Bazel adds the C++ and maths libraries to every link.
        "-Wl,--as-needed",
    ],
    linkshared = True,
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
